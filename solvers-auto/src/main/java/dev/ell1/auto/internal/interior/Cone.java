package dev.ell1.auto.internal.interior;

import org.jspecify.annotations.Nullable;

/**
 * Slacks that keep a vector w inside a convex set, each paired with a multiplier. The multipliers
 * add up to a force v, which at the optimum is an outward normal of the set at w. So w may be a
 * dual point and v the residual of a norm, or w a bounded variable and v its dual.
 *
 * <p>Newton's equations for the pairs reduce to v + dv = force + G·dw, where {@link #aim} gives the
 * force, and each cone has its own way to read the positive definite gain G.
 */
public interface Cone {
  /** Returns the number of products of a slack and a multiplier, all equal on the central path. */
  double degree();

  /** Returns the sum of those products after a step along the last direction. */
  double complementarity(StepLengths lengths);

  /** Computes G at the current point. */
  void linearise();

  /** Has the next direction also bring the slacks to those of w, from which they may differ. */
  void track(double[] w);

  /**
   * Aims each product at a target, and adds the force to a vector.
   *
   * @param corrected true to correct for the second-order term of the last direction
   */
  void aim(double target, boolean corrected, double[] force);

  /**
   * Completes the direction, and returns the steps at which it leaves the cone.
   *
   * @param next v + dv, if the caller knows it better than G·dw gives it where G is huge
   */
  StepLengths follow(double[] dw, double @Nullable [] next);

  /** Moves along the last direction. */
  void advance(StepLengths lengths);

  /**
   * Sets to 0 each part of a force whose multiplier the last step shrank more than its slack. This
   * is the indicator of A. S. El-Bakry, R. A. Tapia and Y. Zhang, "A study of indicators for
   * identifying zero variables in interior-point methods", SIAM Review 36(1), 1994.
   */
  void roundForce(double[] v);
}
