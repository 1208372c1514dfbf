package dev.ell1.auto.internal.activeset.interior;

import dev.ell1.Steps;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Variables with the cost Σ cₖ|vₖ|. A subclass holds their cones. An unpenalised variable that may
 * take either sign has no cone, since its dual has no interior, and is treated here as if it lay
 * deep inside one.
 */
abstract class NormVariables extends VariableBlock {
  /** An unconstrained variable counts as this many times its size away from any bound. */
  private static final double FREE_DISTANCE = 10;

  /** The weight of a proximal term, in units in which the objective and each size are 1. */
  private static final double PROXIMAL = 1e-8;

  final double[] costs;
  final double[] sizes;

  /** The entries that have cones. */
  final int[] bounded;

  /** The change of each value along the direction. */
  final double[] changes;

  private final int width;
  private final int[] free;

  /** The weight of a proximal term on each value, which bounds how far the weights spread. */
  private final double[] proximals;

  /** The share of each weight that the proximal term leaves, and dz less that term's part. */
  private final double[] shares;

  private final double[] netDz;

  /**
   * The constants of a set of variables.
   *
   * @param sizes for each entry, ‖b‖ over the norm of its column
   * @param scale the size of the objective
   */
  @SuppressWarnings("ArrayRecordComponent") // Terms are never compared.
  record Term(Field field, boolean nonnegative, double[] costs, double[] sizes, double scale) {
    /** Starts near the given values and dual products, with about the given mean of u·s. */
    NormVariables start(double[] values, double[] z, double mean) {
      return field == Field.REAL
          ? new SplitVariables(this, values, z, mean)
          : new SecondOrderCones(this, values, z, mean);
    }
  }

  NormVariables(Term term, double[] values) {
    super(term.field, values);
    this.costs = term.costs;
    this.sizes = term.sizes;

    this.width = term.field.width();
    IntPredicate hasCone = k -> term.costs[k] > 0 || term.nonnegative;
    this.bounded = IntStream.range(0, costs.length).filter(hasCone).toArray();
    this.free = IntStream.range(0, values.length).filter(p -> !hasCone.test(p / width)).toArray();
    this.changes = new double[values.length];
    this.shares = new double[values.length];
    this.netDz = new double[values.length];
    this.proximals = new double[values.length];
    Arrays.setAll(proximals, p -> PROXIMAL * term.scale / sizes[p / width] / sizes[p / width]);
  }

  @Override
  final void weigh(double[] z, double mean) {
    weighCones(z);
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
  final void setOffsets(double[] z, double target) {
    setConeOffsets(target);
    weights.rotate(offsets, -1);
    Vectors.multiply(shares, offsets, offsets);
    weights.rotate(offsets, 1);
    for (int p : free) {
      offsets[p] = weights.gains[p] * z[p];
    }
  }

  @Override
  final Steps direct(double[] dz) {
    weights.apply(dz, changes);
    Vectors.axpy(1, offsets, changes);
    for (int p = 0; p < values.length; p++) {
      netDz[p] = dz[p] - proximals[p] * changes[p];
    }
    return directCones(netDz);
  }

  /** As {@link #weigh}, for the entries that have cones and without the proximal term. */
  abstract void weighCones(double[] z);

  /** As {@link #setOffsets}, in the same way. */
  abstract void setConeOffsets(double target);

  /** As {@link #direct}, for the entries that have cones. */
  abstract Steps directCones(double[] dz);

  @Override
  void advance(Steps steps) {
    for (int p : free) {
      values[p] += steps.primal() * changes[p];
    }
  }
}
