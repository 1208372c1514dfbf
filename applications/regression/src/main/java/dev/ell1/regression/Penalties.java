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
import dev.ell1.prox.Norm;
import dev.ell1.prox.Penalty;
import dev.ell1.regression.internal.CommonParameters;
import dev.ell1.regression.internal.design.Design;
import dev.ell1.regression.internal.encoding.Encoding;
import dev.ell1.term.NamedPenalty;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

  private final @Nullable NamedPenalty named;

  /**
   * The named penalty on the features alone, at λ = 1. Its norm, if it has one, serves every fit.
   */
  private final @Nullable Penalty onFeatures;

  Penalties(Regression spec, Encoding encoding, int outputs) {
    this.l1Ratio = spec.l1Ratio;
    this.outputs = outputs;
    this.named = spec.penalty;
    this.joint = spec.jointClasses && !(named != null && named.takesMatrix());
    check(
        !joint || outputs > 1,
        "%s groups the outputs of a feature, so it needs %s or several responses.",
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
    check(
        named == null || l1Ratio == 1,
        "The %s penalty takes no %s.",
        named,
        new Parameter("l1-ratio", "ridge term"));
    GroupPenalty usual = withBounds(layout(false).times(1), j -> 1);
    this.onFeatures = named == null ? null : named.on(usual, outputs, 1);
  }

  boolean isConvex() {
    return onFeatures == null || onFeatures.isConvex();
  }

  /** Returns true for a weighted l1 norm, perhaps of a nonnegative x. */
  boolean isL1Norm() {
    return named == null && l1Ratio == 1 && groups.isSingletons() && (!bounded || isNonnegative());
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
    Groups all = constantColumn ? groups.followedByFree(lower.length, 1) : groups;
    return outputs == 1 ? all : joint ? all.acrossColumns(outputs) : all.inEachColumn(outputs);
  }

  /** Returns the penalty on x, given the factors of its l1 and ridge parts. */
  Penalty on(Groups layout, Design design, double l1, double ridge) {
    Norm norm = onFeatures == null ? null : onFeatures.origin().orElse(null);
    if (norm != null) {
      int size = lower.length * outputs;
      return (layout.entryCount() > size ? norm.followedByFree(size, outputs) : norm).times(l1);
    }
    GroupPenalty sum = ridge == 0 ? new GroupNorm(layout, l1) : new ElasticNet(layout, l1, ridge);
    GroupPenalty usual = withBounds(sum, design::factor);
    return named == null ? usual : named.on(usual, outputs, design.rows().totalWeight());
  }

  /** Adds the bounds on x, if there are any, given each βⱼ/xⱼ. An intercept has none. */
  private GroupPenalty withBounds(GroupPenalty sum, IntToDoubleFunction factors) {
    if (!bounded) {
      return sum;
    }
    double[] least = Vectors.filled(sum.groups().entryCount(), -INFINITY);
    double[] most = Vectors.filled(least.length, INFINITY);
    for (int k = 0; k < lower.length * outputs; k++) {
      double factor = factors.applyAsDouble(k / outputs);
      least[k] = factor == 0 ? 0 : lower[k / outputs] / factor;
      most[k] = factor == 0 ? 0 : upper[k / outputs] / factor;
    }
    return new Bounded(sum, least, most);
  }

  /** Returns a C with Σ dⱼ|xⱼ| ≤ C·penalty(x) at λ = 1, which is infinite if there is none. */
  double sizePerPenalty(IntToDoubleFunction magnitudes) {
    if (named != null) {
      return INFINITY;
    }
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
