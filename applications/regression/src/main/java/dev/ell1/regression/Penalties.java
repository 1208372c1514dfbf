package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.input.BadInputException;
import dev.ell1.input.Parameter;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Bounded;
import dev.ell1.prox.ElasticNet;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Groups;
import dev.ell1.regression.internal.CommonParameters;
import dev.ell1.regression.internal.design.Design;
import dev.ell1.regression.internal.encoding.Encoding;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The penalty λ Σ w_g (R‖x_g‖ + (1 − R)‖x_g‖²/2) of a regression, checked against its features. */
final class Penalties {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static final Parameter JOINT = new Parameter("joint", "withJointClasses");

  final double l1Ratio;
  private final Groups groups;
  private final int outputs;
  private final boolean joint;

  /** The bounds of each β, in the data's units. */
  private final double[] lower;

  private final double[] upper;
  private final boolean bounded;

  Penalties(Regression spec, Encoding encoding, int outputs) {
    this.l1Ratio = spec.l1Ratio;
    this.outputs = outputs;
    this.joint = spec.jointClasses;
    check(
        !joint || outputs > 1,
        "%s groups the classes of a feature, so it needs %s.",
        JOINT,
        CommonParameters.LOSS.is("multinomial"));
    this.groups = weighted(partition(spec, encoding), spec, encoding);
    this.lower = bounds(spec.lower, encoding, "lower bounds");
    this.upper = bounds(spec.upper, encoding, "upper bounds");

    for (int j = 0; j < lower.length; j++) {
      if (!(lower[j] <= 0 && upper[j] >= 0)) {
        throw BadInputException.refusal(
            "The feature %s has the bounds %s and %s; they must have lower <= 0 <= upper.",
            encoding.featureNames().get(j), lower[j], upper[j]);
      }
    }
    this.bounded = Arrays.stream(Doubles.concat(lower, upper)).anyMatch(Double::isFinite);
    check(
        !bounded || (groups.isSingletons() && !joint),
        "Bounds and %s do not go with groups or %s.",
        new Parameter("nonneg", "nonnegativity"),
        JOINT);
  }

  /** Returns true for a weighted l1 norm, perhaps of a nonnegative x. */
  boolean isL1Norm() {
    return l1Ratio == 1 && groups.isSingletons() && (!bounded || isNonnegative());
  }

  boolean isNonnegative() {
    return Arrays.stream(lower).allMatch(bound -> bound == 0)
        && Arrays.stream(upper).allMatch(bound -> bound == INFINITY);
  }

  /** Returns the weight of each entry of x, for an l1 norm. */
  double[] entryWeights(boolean constantColumn) {
    double[] weights = new double[lower.length + (constantColumn ? 1 : 0)];
    Arrays.setAll(weights, j -> j < lower.length ? groups.weight(groups.groupOf(j)) : 0);
    return weights;
  }

  /** Returns the groups of the entries of x, with an unpenalised one for each intercept. */
  Groups layout(boolean constantColumn) {
    Groups all = groups;
    if (constantColumn) {
      int[] labels = new int[lower.length + 1];
      Arrays.setAll(labels, j -> j < lower.length ? groups.groupOf(j) : groups.count());
      double[] weights = new double[groups.count() + 1];
      Arrays.setAll(weights, g -> g < groups.count() ? groups.weight(g) : 0);
      all = Groups.of(Field.REAL, labels).withWeights(weights);
    }
    return outputs == 1 ? all : joint ? all.acrossColumns(outputs) : all.inEachColumn(outputs);
  }

  /** Returns the penalty on x, given the factors of its l1 and ridge parts. */
  GroupPenalty on(Groups layout, Design design, double l1, double ridge) {
    GroupPenalty penalty =
        ridge == 0 ? new GroupNorm(layout, l1) : new ElasticNet(layout, l1, ridge);
    return bounded
        ? new Bounded(
            penalty,
            scaled(lower, -INFINITY, layout, design),
            scaled(upper, INFINITY, layout, design))
        : penalty;
  }

  /** Returns a C with Σ dⱼ|xⱼ| ≤ C·penalty(x) at λ = 1, which is infinite if there is none. */
  double sizePerPenalty(IntToDoubleFunction magnitudes) {
    double[] d = IntStream.range(0, lower.length).mapToDouble(magnitudes).toArray();
    double sizePerPenalty = 0;
    for (int g = 0; g < groups.count(); g++) {
      double norm = groups.norm(d, g);
      if (norm > 0 && groups.weight(g) < INFINITY) {
        sizePerPenalty = Math.max(sizePerPenalty, norm / (l1Ratio * groups.weight(g)));
      }
    }
    return sizePerPenalty;
  }

  /** Returns the β of an entry of x. An entry at its bound gives exactly the bound. */
  double inDataUnits(int feature, double x, double factor) {
    double bound = x < 0 ? lower[feature] : upper[feature];
    return bounded && (x == bound / factor || Math.abs(x * factor) > Math.abs(bound))
        ? bound
        : x * factor;
  }

  private double[] scaled(double[] bounds, double none, Groups layout, Design design) {
    double[] scaled = new double[layout.entryCount()];
    for (int entry = 0; entry < scaled.length; entry++) {
      int j = entry / outputs;
      scaled[entry] =
          j == bounds.length ? none : design.factor(j) == 0 ? 0 : bounds[j] / design.factor(j);
    }
    return scaled;
  }

  private static Groups partition(Regression spec, Encoding encoding) {
    if (spec.groups == null) {
      return spec.categoryGroups
          ? Groups.of(Field.REAL, encoding.variableOfFeature())
          : Groups.singletons(Field.REAL, encoding.featureCount());
    }
    check(
        !spec.categoryGroups,
        "%s and %s each give the groups. Keep one.",
        new Parameter("groups", "withGroups"),
        new Parameter("group-categories", "withCategoryGroups"));
    double[] labels =
        encoding.perFeature(Arrays.stream(spec.groups).asDoubleStream().toArray(), "group labels");
    return Groups.of(Field.REAL, Arrays.stream(labels).mapToInt(label -> (int) label).toArray());
  }

  private Groups weighted(Groups partition, Regression spec, Encoding encoding) {
    double[] given = spec.penaltyWeights;
    double[] weights = new double[partition.count()];
    if (given == null) {
      Arrays.setAll(weights, g -> Math.sqrt(partition.size(g) * (joint ? outputs : 1.0)));
    } else if (spec.groups != null || given.length == weights.length) {
      check(
          given.length == weights.length,
          "There are %s penalty weights, but %s groups. Give one for each.",
          given.length,
          weights.length);
      weights = given;
    } else {
      double[] each = encoding.perFeature(given, "penalty weights");
      for (int j = 0; j < each.length; j++) {
        int group = partition.groupOf(j);
        weights[group] = each[partition.entry(group, 0)];
        check(
            each[j] == weights[group],
            "The levels of a category are one group, so they need one penalty weight.");
      }
    }
    return partition.withWeights(weights);
  }

  private static double[] bounds(double[] given, Encoding encoding, String what) {
    return given.length == 1
        ? Vectors.filled(encoding.featureCount(), given[0])
        : encoding.perFeature(given, what);
  }
}
