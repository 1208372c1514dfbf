package dev.ell1.auto.internal.composite.newton;

/**
 * A first-order method on a {@link QuadraticModel}. Its progress is the squared length of a step in
 * the metric of the diagonal, which is 0 only at the minimum.
 */
interface Descent {
  /** Takes a first step, and returns its progress. */
  double start();

  /**
   * Takes a few steps, or fewer once the progress is at most the goal. Returns the last progress.
   */
  double cycle(double goal);
}
