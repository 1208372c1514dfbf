package dev.ell1.auto.internal.composite.interior;

/** Some pairs of slacks and multipliers, whose products the interior point drives to 0 together. */
interface Barrier {
  /** Returns the number of pairs. */
  int degree();

  /** Returns the sum of the products after a step of the given length. */
  double complementarity(double length);

  /** Returns the longest step that keeps every slack and multiplier inside its cone. */
  double longestStep();

  /**
   * Aims each product at a target, and adds the resulting force on the variables to a vector.
   *
   * @param corrected true to correct for the second-order term of the last direction
   */
  void aim(double target, boolean corrected, double[] force);

  /** Completes the direction, given the move of the variables. */
  void follow(double[] move);

  /** Takes a step of the given length. */
  void advance(double length);
}
