package dev.ell1;

import dev.ell1.certificate.Certificate;

/** When the driver certifies an iteration that does not ask, and when it gives up on one. */
final class CheckSchedule {
  /** Checks take at most a tenth of the work, so nine times their cost lies between two. */
  private static final int WORK_PER_CHECK = 9;

  /** A certificate takes one product with A and one with its adjoint. */
  private static final int PLAIN_COST = 2;

  /** Late in a long solve checks thin out, at the price of overshooting by 1/32 at most. */
  private static final int OVERSHOOT = 32;

  /** Below this error, a solve that has long stopped improving has hit the rounding. */
  private static final double ROUNDING_LEVEL = 1e-12;

  private static final int PATIENCE = 2000;

  /** Progress is a gain of this share in the error, the infeasibility or either end of the gap. */
  private static final double PROGRESS = 0.01;

  /** A solve has stalled at any error once its work has grown by this factor without progress. */
  private static final int IDLE_GROWTH = 4;

  /** Plateaus of some thousands of steps are normal early in a primal-dual method. */
  private static final int IDLE_WORK = 10_000;

  private final Meter meter;
  private long lastCost = PLAIN_COST;
  private long costBefore;
  private long due;
  private long improvedAt;
  private double bestError = Double.POSITIVE_INFINITY;
  private long progressedAt;
  private double leastError = Double.POSITIVE_INFINITY;
  private double leastInfeasibility = Double.POSITIVE_INFINITY;
  private double upper = Double.POSITIVE_INFINITY;
  private double lower;

  CheckSchedule(Meter meter) {
    this.meter = meter;
    this.due = work() + PLAIN_COST * WORK_PER_CHECK;
    // A solve that starts again on another problem has been idle only from here on.
    this.progressedAt = work();
  }

  boolean isDue() {
    return work() >= due;
  }

  void checked(long cost, Certificate certificate) {
    double error = certificate.error();
    // A cost above the last two may be for something that is kept, such as the norms of the rows.
    long recurring = Math.min(cost, Math.max(lastCost, costBefore));
    costBefore = lastCost;
    lastCost = cost;
    due = work() + Math.max(WORK_PER_CHECK * recurring, work() / OVERSHOOT);
    if (error < bestError / 2) {
      bestError = error;
      improvedAt = work();
    }
    double infeasibility = certificate.infeasibility();
    double objective = infeasibility == 0 ? certificate.objective() : Double.POSITIVE_INFINITY;
    double gain = PROGRESS * Math.abs(certificate.objective() - lower);
    if (error < (1 - PROGRESS) * leastError
        || infeasibility < (1 - PROGRESS) * leastInfeasibility
        || objective < upper - gain
        || certificate.dualValue() > lower + gain) {
      progressedAt = work();
      leastError = Math.min(leastError, error);
      leastInfeasibility = Math.min(leastInfeasibility, infeasibility);
      upper = Math.min(upper, objective);
      lower = Math.max(lower, certificate.dualValue());
    }
  }

  boolean hasStalled() {
    return (bestError < ROUNDING_LEVEL && work() > 2 * improvedAt + PATIENCE)
        || work() > IDLE_GROWTH * progressedAt + IDLE_WORK;
  }

  /** Iterations count too, so that a solver that takes no products is still checked. */
  private long work() {
    return Math.max(meter.products(), meter.iterations);
  }
}
