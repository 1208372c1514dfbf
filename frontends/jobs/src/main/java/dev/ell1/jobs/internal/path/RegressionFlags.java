package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.jobs.internal.path.ValidationFlags.CV;
import static dev.ell1.jobs.internal.path.ValidationFlags.FOLDS;
import static dev.ell1.jobs.internal.problem.PenaltyFlags.GROUPS;
import static dev.ell1.jobs.internal.problem.PenaltyFlags.JOINT;
import static dev.ell1.jobs.internal.problem.PenaltyFlags.LOWER;
import static dev.ell1.jobs.internal.problem.PenaltyFlags.NONNEG;
import static dev.ell1.jobs.internal.problem.PenaltyFlags.UPPER;
import static dev.ell1.jobs.internal.problem.PenaltyFlags.WEIGHTS;

import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.jobs.internal.problem.FeatureValues;
import dev.ell1.jobs.internal.problem.FeatureValues.Owners;
import dev.ell1.jobs.internal.problem.LossFlags;
import dev.ell1.jobs.internal.problem.PenaltyFlags;
import dev.ell1.regression.Dataset;
import dev.ell1.regression.Regression;
import dev.ell1.table.internal.LabelCodes;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** The flags that shape the penalty of a regression, and its intercept. */
final class RegressionFlags {
  static final Flag<Object> L1_RATIO =
      Flag.input(
          "l1-ratio",
          "R[,R]",
          "The elastic net's share of l1: 1 is the lasso (default), and 0 is ridge. Cross-validation chooses among several.");
  private static final Flag<Boolean> GROUP_CATEGORIES =
      Flag.toggle("group-categories", "Select the levels of each category together.");
  static final Flag<Boolean> RELAX =
      Flag.toggle(
          "relax",
          "Refit each support without a penalty. Cross-validation chooses a blend of the two fits.");
  private static final Flag<Boolean> NO_INTERCEPT =
      Flag.toggle("no-intercept", "Fit no intercept.");
  static final Flag<Boolean> NO_STANDARDIZE =
      Flag.toggle(
          "no-standardize",
          "Scale neither the features nor, in the ridge term, the response by its standard deviation, as scikit-learn does.");

  static final List<Flag<?>> ALL =
      List.of(
          PenaltyFlags.PENALTY,
          L1_RATIO,
          WEIGHTS,
          GROUPS,
          GROUP_CATEGORIES,
          JOINT,
          NONNEG,
          LOWER,
          UPPER,
          RELAX,
          NO_INTERCEPT,
          NO_STANDARDIZE);

  private RegressionFlags() {}

  /** Returns the regression that these flags give, but for what {@link #withLists} adds. */
  static Regression load(Arguments given) {
    given.exclude(NONNEG, LOWER);
    return PenaltyFlags.named(given)
        .map(Regression.defaults()::withPenalty)
        .orElse(Regression.defaults())
        .withL1Ratio(l1Ratios(given)[0])
        .withCategoryGroups(given.isOn(GROUP_CATEGORIES))
        .withJointClasses(given.isOn(JOINT))
        .withRelaxing(given.isOn(RELAX))
        .withIntercept(!given.isOn(NO_INTERCEPT))
        .withStandardizing(!given.isOn(NO_STANDARDIZE))
        .withLowerBounds(given.isOn(NONNEG) ? 0 : Double.NEGATIVE_INFINITY);
  }

  /** Returns the l1 ratios to try, after refusing any that is out of range. */
  static double[] l1Ratios(Arguments given) {
    double[] ratios = given.has(L1_RATIO) ? given.list(L1_RATIO).numbers() : new double[] {1};
    check(ratios.length > 0, "%s has no value.", L1_RATIO);
    if (ratios.length > 1) {
      check(
          given.any(CV, FOLDS, ValidationFlags.SPLITS),
          "Several values of %s need %s to choose.",
          L1_RATIO,
          CV.is(10));
    }
    if (ratios.length > 1 || ratios[0] != 1) {
      given.exclude(L1_RATIO, PenaltyFlags.PENALTY);
    }
    Arrays.stream(ratios).forEach(Regression.defaults()::withL1Ratio);
    return ratios;
  }

  static boolean hasIntercept(Arguments given) {
    return !given.isOn(NO_INTERCEPT) && LossFlags.family(given).hasIntercept();
  }

  static boolean hasGroups(Arguments given) {
    return given.any(GROUPS, GROUP_CATEGORIES, JOINT);
  }

  /** Adds the groups, weights and bounds, which may name the features of the data. */
  static Regression withLists(Regression plain, Arguments given, Dataset data) {
    if (!given.any(GROUPS, WEIGHTS, LOWER, UPPER)) {
      return plain;
    }
    Regression regression = plain;

    Owners features = new Owners(data.featureNames(), data::perFeature);
    Owners weighted = features;
    if (given.has(GROUPS)) {
      // The expected number of labels decides whether the file has a heading.
      int count = features.names().size();
      FeatureValues read = new FeatureValues(given.list(GROUPS).ofRows(count));
      if (read.count() != count && data.columnCount() != count) {
        read = new FeatureValues(given.list(GROUPS).ofRows(data.columnCount()));
      }
      LabelCodes labels = read.labels(features);
      regression = regression.withGroups(labels.codes().toArray());
      weighted = Owners.of("group", labels.levels());
    }
    if (given.has(WEIGHTS)) {
      regression =
          regression.withPenaltyWeights(
              new FeatureValues(given.list(WEIGHTS)).numbers(weighted).toWeights());
    }
    if (given.has(LOWER)) {
      regression = regression.withLowerBounds(bounds(given.list(LOWER), features));
    }
    return given.has(UPPER)
        ? regression.withUpperBounds(bounds(given.list(UPPER), features))
        : regression;
  }

  private static double[] bounds(Input input, Owners features) {
    OptionalDouble number = input.number();
    return number.isPresent()
        ? new double[] {number.getAsDouble()}
        : Input.real(new FeatureValues(input).numbers(features), "bounds").values();
  }
}
