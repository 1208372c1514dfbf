package dev.ell1.auto.internal.analysis;

import dev.ell1.auto.internal.progress.StallDetector;

/**
 * When the primal-dual method asks for a certificate, which costs it about twenty steps. It has a
 * cheap estimate of the gap, and each certificate shows by what factor that is too hopeful.
 */
final class CheckTiming {
  /** After a certificate that fails, at least this share of the steps so far passes. */
  private static final double LEAST_WAIT = 0.125;

  /**
   * Whatever the estimate says, a certificate comes after this many steps, and then at doublings.
   */
  private static final long LONGEST_WAIT = 400;

  /** The method gives up once it has taken this many times the steps that last halved the error. */
  private static final int PATIENCE = 8;

  private final double tolerance;
  private double gapPerEstimate;
  private long checkedAt;
  private final StallDetector stall = new StallDetector(PATIENCE * LONGEST_WAIT, PATIENCE - 1);

  /** Starts from a guess at the true gap over the estimate. */
  CheckTiming(double tolerance, double gapPerEstimate) {
    this.tolerance = tolerance;
    this.gapPerEstimate = gapPerEstimate;
  }

  boolean isDue(long steps, double estimate) {
    long waited = steps - checkedAt;
    return waited >= Math.max(LONGEST_WAIT, checkedAt)
        || (waited >= LEAST_WAIT * checkedAt && !(gapPerEstimate * estimate > tolerance));
  }

  /** Takes note of a certificate, and returns true if the method has stalled. */
  boolean hasStalled(long steps, double estimate, double error) {
    checkedAt = steps;
    gapPerEstimate = estimate > 0 ? Math.min(error, 1) / estimate : gapPerEstimate;
    return stall.hasStalled(steps, error);
  }
}
