package dev.ell1.frontend.internal.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.frontend.internal.arguments.Arguments;
import dev.ell1.frontend.internal.arguments.Flag;
import dev.ell1.frontend.internal.arguments.Host;
import dev.ell1.frontend.internal.problem.LabelCodes;
import dev.ell1.io.DataArray;
import dev.ell1.io.ReadOptions;
import dev.ell1.linear.Field;
import dev.ell1.regression.Dataset;
import dev.ell1.regression.Regression;
import dev.ell1.table.Table;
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
          "The penalty weight of each feature, column or group: 0 for none, inf to leave it out.");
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
          "Penalise the features as they are, not scaled by their standard deviation.");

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

  /** Returns the regression that these flags give. Their files are read without the table flags. */
  static Regression load(Arguments given, Host host) {
    given.refuseTogether(List.of(NONNEG), List.of(LOWER));
    Regression regression =
        Regression.defaults()
            .withL1Ratio(given.get(L1_RATIO, 1.0))
            .withCategoryGroups(given.isOn(GROUP_CATEGORIES))
            .withJointClasses(given.isOn(JOINT))
            .withIntercept(!given.isOn(NO_INTERCEPT))
            .withStandardizing(!given.isOn(NO_STANDARDIZE));
    ReadOptions options = host.reading(ReadOptions.defaults());
    if (given.has(WEIGHTS)) {
      regression = regression.withPenaltyWeights(given.array(WEIGHTS, options).toWeights());
    }
    if (given.isOn(NONNEG) || given.has(LOWER)) {
      regression =
          regression.withLowerBounds(
              given.has(LOWER) ? bounds(given, LOWER, options) : new double[1]);
    }
    return given.has(UPPER)
        ? regression.withUpperBounds(bounds(given, UPPER, options))
        : regression;
  }

  static boolean hasGroups(Arguments given) {
    return given.has(GROUPS) || given.isOn(GROUP_CATEGORIES) || given.isOn(JOINT);
  }

  /** Adds the groups. The expected number of labels decides whether the file has a heading. */
  static Regression withGroups(Regression regression, Arguments given, Host host, Dataset data) {
    if (!given.has(GROUPS)) {
      return regression;
    }
    ReadOptions options = host.reading(ReadOptions.defaults());
    int features = data.featureNames().size();
    Table labels = given.table(GROUPS, options.withExpectedRows(features));
    if (labels.rowCount() != features && data.columnCount() != features) {
      labels = given.table(GROUPS, options.withExpectedRows(data.columnCount()));
    }
    return regression.withGroups(LabelCodes.ofCells(labels).codes().toArray());
  }

  private static double[] bounds(Arguments given, Flag<Object> flag, ReadOptions options) {
    OptionalDouble number = given.number(flag);
    if (number.isPresent()) {
      return new double[] {number.getAsDouble()};
    }
    DataArray array = given.array(flag, options);
    check(array.field() == Field.REAL, "%s is complex, but bounds must be real.", array.source());
    return array.values();
  }
}
