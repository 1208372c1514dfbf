package dev.ell1.certificate.internal;

import org.jspecify.annotations.Nullable;

/**
 * A fast way to make the dual point of a problem on the stacked operator [A; K] orthogonal to all
 * of its columns. The certificate verifies the result, so a wrong repair gives no false bound.
 */
public interface DualRepair {
  /**
   * Moves y, in place, to a nearby point at which the stacked adjoint is a target, or else 0, to
   * rounding.
   */
  void repair(double[] y, double @Nullable [] target);

  /** Subtracts from b, in place, its least-squares fit by Ax among the x that K ignores. */
  void removeNullSpaceFit(double[] b);
}
