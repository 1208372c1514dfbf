package dev.ell1;

/** When the driver certifies an iteration that does not ask, and when it gives up on one. */
final class CheckSchedule {
  /** Checks take at most a tenth of the work, so nine times their cost lies between two. */
  private static final int WORK_PER_CHECK = 9;

  /** Late in a long solve checks thin out, at the price of overshooting by 1/32 at most. */
  private static final int OVERSHOOT = 32;

  /** Below this error, a solve that has long stopped improving has hit the rounding. */
  private static final double ROUNDING_LEVEL = 1e-12;

  private static final int PATIENCE = 2000;

  private final Meter meter;
  private long due;
  private long improvedAt;
  private double bestError = Double.POSITIVE_INFINITY;

  CheckSchedule(Meter meter) {
    this.meter = meter;
    this.due = work() + 2 * WORK_PER_CHECK;
  }

  boolean isDue() {
    return work() >= due;
  }

  void checked(long cost, double error) {
    due = work() + Math.max(WORK_PER_CHECK * cost, work() / OVERSHOOT);
    if (error < bestError / 2) {
      bestError = error;
      improvedAt = work();
    }
  }

  boolean hasStalled() {
    return bestError < ROUNDING_LEVEL && work() > 2 * improvedAt + PATIENCE;
  }

  /** Iterations count too, so that a solver that takes no products is still checked. */
  private long work() {
    return Math.max(meter.products(), meter.iterations());
  }
}
