package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.DataArray;
import dev.ell1.io.ReadOptions;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.FeatureValues;
import dev.ell1.jobs.internal.problem.FeatureValues.Owners;
import dev.ell1.jobs.internal.problem.LabelCodes;
import dev.ell1.linear.Field;
import dev.ell1.regression.Dataset;
import dev.ell1.regression.Regression;
import java.util.List;
import java.util.OptionalDouble;

/** The flags that shape the penalty of a regression, and its intercept. */
final class RegressionFlags {
  static final Flag<Double> L1_RATIO =
      Flag.number(
          "l1-ratio",
          "R",
          "The elastic net's share of l1: 1 is the lasso (default), and 0 is ridge.");
  private static final Flag<Object> WEIGHTS =
      Flag.input(
          "weights",
          "FILE",
          "The penalty weight of each feature, column or group, by name or in order: 0 for none, inf to leave it out.");
  private static final Flag<Object> GROUPS =
      Flag.input(
          "groups",
          "FILE",
          "One label a feature or column. Those of one label are selected together.");
  private static final Flag<Boolean> GROUP_CATEGORIES =
      Flag.toggle("group-categories", "Select the levels of each category together.");
  private static final Flag<Boolean> JOINT =
      Flag.toggle("joint", "Select each feature for all multinomial classes together.");
  private static final Flag<Boolean> NONNEG =
      Flag.toggle("nonneg", "Keep every coefficient at 0 or above.");
  private static final Flag<Object> LOWER =
      Flag.input(
          "lower",
          "NUMBER|FILE",
          "The lower bound on the coefficients in the data's units, 0 or less.");
  private static final Flag<Object> UPPER =
      Flag.input("upper", "NUMBER|FILE", "Their upper bound, 0 or more.");
  static final Flag<Boolean> NO_INTERCEPT = Flag.toggle("no-intercept", "Fit no intercept.");
  static final Flag<Boolean> NO_STANDARDIZE =
      Flag.toggle(
          "no-standardize",
          "Scale neither the features nor, in the ridge term, the response by its standard deviation, as scikit-learn does.");

  static final List<Flag<?>> ALL =
      List.of(
          L1_RATIO,
          WEIGHTS,
          GROUPS,
          GROUP_CATEGORIES,
          JOINT,
          NONNEG,
          LOWER,
          UPPER,
          NO_INTERCEPT,
          NO_STANDARDIZE);

  private RegressionFlags() {}

  /** Returns the regression that these flags give, but for what {@link #withLists} adds. */
  static Regression load(Arguments given) {
    given.refuseTogether(List.of(NONNEG), List.of(LOWER));
    return Regression.defaults()
        .withL1Ratio(given.get(L1_RATIO, 1.0))
        .withCategoryGroups(given.isOn(GROUP_CATEGORIES))
        .withJointClasses(given.isOn(JOINT))
        .withIntercept(!given.isOn(NO_INTERCEPT))
        .withStandardizing(!given.isOn(NO_STANDARDIZE))
        .withLowerBounds(given.isOn(NONNEG) ? 0 : Double.NEGATIVE_INFINITY);
  }

  static boolean hasGroups(Arguments given) {
    return given.has(GROUPS) || given.isOn(GROUP_CATEGORIES) || given.isOn(JOINT);
  }

  /** Adds the groups, weights and bounds, which may name the features of the data. */
  static Regression withLists(Regression plain, Arguments given, Host host, Dataset data) {
    if (given.given(GROUPS, WEIGHTS, LOWER, UPPER).isEmpty()) {
      return plain;
    }
    Regression regression = plain;
    ReadOptions options = host.reading(TableFlags.forLists(given));
    Owners features = new Owners(data.featureNames(), data::perFeature);
    Owners weighted = features;
    if (given.has(GROUPS)) {
      // The expected number of labels decides whether the file has a heading.
      int count = features.names().size();
      FeatureValues read = new FeatureValues(given, GROUPS, options.withExpectedRows(count));
      if (read.count() != count && data.columnCount() != count) {
        read = new FeatureValues(given, GROUPS, options.withExpectedRows(data.columnCount()));
      }
      LabelCodes labels = read.labels(features);
      regression = regression.withGroups(labels.codes().toArray());
      weighted = Owners.of("group", labels.levels());
    }
    if (given.has(WEIGHTS)) {
      regression =
          regression.withPenaltyWeights(
              new FeatureValues(given, WEIGHTS, options).numbers(weighted).toWeights());
    }
    if (given.has(LOWER)) {
      regression = regression.withLowerBounds(bounds(given, LOWER, options, features));
    }
    return given.has(UPPER)
        ? regression.withUpperBounds(bounds(given, UPPER, options, features))
        : regression;
  }

  private static double[] bounds(
      Arguments given, Flag<Object> flag, ReadOptions options, Owners features) {
    OptionalDouble number = given.number(flag);
    if (number.isPresent()) {
      return new double[] {number.getAsDouble()};
    }
    DataArray array = new FeatureValues(given, flag, options).numbers(features);
    check(array.field() == Field.REAL, "%s is complex, but bounds must be real.", array.source());
    return array.values();
  }
}
