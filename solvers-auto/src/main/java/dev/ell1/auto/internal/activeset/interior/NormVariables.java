package dev.ell1.auto.internal.activeset.interior;

import dev.ell1.auto.internal.interior.Cone;
import dev.ell1.auto.internal.interior.LinearCone;
import dev.ell1.auto.internal.interior.SecondOrderCones;
import dev.ell1.auto.internal.interior.StepLengths;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Variables v with the cost Σ cₖ|vₖ|, which are the force of the cone |zₖ| ≤ cₖ. An unpenalised
 * variable that may take either sign has no cone, since its dual has no interior, and is treated
 * here as if it lay deep inside one.
 */
final class NormVariables extends VariableBlock {
  /** An unconstrained variable counts as this many times its size away from any bound. */
  private static final double FREE_DISTANCE = 10;

  /** The weight of a proximal term, in units in which the objective and each size are 1. */
  private static final double PROXIMAL = 1e-8;

  /**
   * The constants of a set of variables.
   *
   * @param sizes for each entry, ‖b‖ over the norm of its column
   * @param scale the size of the objective
   */
  @SuppressWarnings("ArrayRecordComponent") // Terms are never compared.
  record Term(Field field, boolean nonnegative, double[] costs, double[] sizes, double scale) {}

  private final double[] sizes;
  private final int width;
  private final int[] bounded;
  private final int[] free;
  private final Cone cone;

  /** The weight of a proximal term on each value, which bounds how far the weights spread. */
  private final double[] proximals;

  /** The share of each weight that the proximal term leaves. */
  private final double[] shares = new double[values.length];

  /** dz less the proximal term's part, and the values after a full step. */
  private final double[] netDz = new double[values.length];

  private final double[] next = new double[values.length];

  /** Starts near the given values and dual products, with about the given mean product. */
  NormVariables(Term term, double[] values, double[] z, double mean) {
    super(term.field, values);
    this.sizes = term.sizes;
    this.width = term.field.width();
    IntPredicate hasCone = k -> term.costs[k] > 0 || term.nonnegative;
    this.bounded = Indices.where(sizes.length, hasCone);
    this.free = Indices.where(values.length, p -> !hasCone.test(p / width));
    this.proximals =
        Vectors.of(values.length, p -> PROXIMAL * term.scale / sizes[p / width] / sizes[p / width]);
    this.cone = width == 1 ? intervals(term, z, mean) : discs(term.costs, z, mean);
  }

  private Cone intervals(Term term, double[] z, double mean) {
    double[] costs = term.costs;
    double[] lower =
        Vectors.of(costs.length, k -> term.nonnegative ? Double.NEGATIVE_INFINITY : -costs[k]);
    LinearCone intervals =
        new LinearCone(
            lower,
            costs,
            z,
            (k, side, distance) -> {
              double part = Math.max(0, side * values[k]);
              return Math.max(
                  distance, mean / (costs[k] > 0 ? part + 2 * mean / costs[k] : sizes[k]));
            },
            // At a cold start both parts get the same margin, which keeps their difference.
            (k, side, slack) ->
                z[k] == 0 && !term.nonnegative
                    ? Math.max(0, side * values[k]) + mean / costs[k]
                    : Math.max(side * values[k], mean / slack));
    intervals.force(values);
    return intervals;
  }

  private Cone discs(double[] costs, double[] z, double mean) {
    List<int[]> groups =
        Arrays.stream(bounded).mapToObj(k -> new int[] {2 * k, 2 * k + 1}).toList();
    SecondOrderCones discs = new SecondOrderCones(groups, g -> costs[bounded[g]], values, mean, 1);
    discs.startNear(z, mean);
    return discs;
  }

  @Override
  List<Cone> cones() {
    return List.of(cone);
  }

  @Override
  void weigh(double[] z, double mean) {
    cone.track(z);
    Arrays.fill(weights.gains, 0);
    if (cone instanceof LinearCone intervals) {
      intervals.addGains(weights.gains);
    } else if (cone instanceof SecondOrderCones discs) {
      discs.axes(weights.phases);
      for (int g = 0; g < bounded.length; g++) {
        weights.gains[2 * bounded[g]] = discs.gainAlong(g);
        weights.gains[2 * bounded[g] + 1] = discs.gainAcross(g);
      }
    }
    for (int p : free) {
      double distance = FREE_DISTANCE * Math.max(sizes[p / width], Math.abs(values[p]));
      weights.gains[p] = distance * distance / mean;
    }
    for (int p = 0; p < values.length; p++) {
      shares[p] = 1 / (1 + proximals[p] * weights.gains[p]);
      weights.gains[p] *= shares[p];
    }
  }

  @Override
  void setOffsets(double[] z, double target, boolean corrected) {
    Vectors.scale(-1, values, offsets);
    cone.aim(target, corrected, offsets);
    weights.rotate(offsets, -1);
    Vectors.multiply(shares, offsets, offsets);
    weights.rotate(offsets, 1);
    for (int p : free) {
      offsets[p] = weights.gains[p] * z[p];
    }
  }

  @Override
  StepLengths direct(double[] dz) {
    weights.apply(dz, changes);
    Vectors.axpy(1, offsets, changes);
    for (int p = 0; p < values.length; p++) {
      netDz[p] = dz[p] - proximals[p] * changes[p];
    }
    Vectors.combine(1, values, 1, changes, next);
    return cone.follow(netDz, next);
  }

  @Override
  void advance(double length) {
    super.advance(length);
    if (cone instanceof LinearCone intervals) {
      // Rounding must not make a nonnegative variable negative.
      intervals.force(values);
    }
  }
}
