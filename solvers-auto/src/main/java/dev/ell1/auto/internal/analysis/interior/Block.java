package dev.ell1.auto.internal.analysis.interior;

import dev.ell1.operators.internal.analysis.DirectSystem;

/**
 * A term on a residual r, with its dual y and the slack variables of its cones. Newton's equations
 * for it reduce to dy = c + H·dr, for a positive definite H and an offset c.
 */
public interface Block extends DirectSystem.Weights {
  /** Returns the number of complementary pairs, each of which the central path holds at μ. */
  double degree();

  /** Returns the sum of the pairs' products after a step of the given length. */
  double complementarity(double length);

  /** Computes H at the current point, for which the mean product is μ. */
  void linearise(double mu);

  /**
   * Computes c for the residual r and a target for μ.
   *
   * @param corrected whether to add Mehrotra's second-order term of the last direction
   */
  void offset(double[] r, double target, boolean corrected, double[] c);

  /** Computes dy ← dy + H·dr. */
  void addResponse(double[] dr, double[] dy);

  /** Completes a direction, and returns the step at which it leaves the cones. */
  double direct(double[] r, double[] dr, double[] dy);

  /** Moves the slack variables along the last direction. The caller moves y. */
  void advance(double length);

  /** Returns v if H has a part vvᵀ that the weights leave out, and otherwise an empty array. */
  default double[] rankOnePart() {
    return new double[0];
  }
}
