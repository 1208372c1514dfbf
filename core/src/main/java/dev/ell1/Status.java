package dev.ell1;

import java.util.Locale;

/** How a solve ended. Later releases may add constants. */
public enum Status {
  /** The gap and the infeasibility are within the tolerance, at the returned x and y. */
  OPTIMAL,
  /**
   * The penalty is not convex, and x is proved optimal under its tangent at x. A better x may lie
   * elsewhere.
   */
  STATIONARY,
  /** A stopping rule that the caller chose was met. The certificate gives the true gap. */
  STOPPED,
  /** The limit on iterations was reached. */
  ITERATION_LIMIT,
  /** The limit on time was reached. */
  TIME_LIMIT,
  /** The thread was interrupted. Its interrupt flag stays set. */
  CANCELLED,
  /** The solver can get no closer, most often because the tolerance is below the rounding. */
  STALLED,
  /** A product or a step gave NaN or an infinity. */
  NUMERICAL_FAILURE,
  /** No x fits. The returned y is the proof: Aᴴy ≈ 0 and Re⟨b,y⟩ &gt; ε‖y‖. */
  INFEASIBLE,
  /**
   * The objective falls for ever towards a limit that no x reaches, as for separable classes
   * without a penalty. The unpenalised part of the returned x is a direction that shows it.
   */
  NO_OPTIMUM;

  /** Returns true if the solve ended as the caller asked: optimal, stationary or stopped. */
  public boolean isSuccess() {
    return this == OPTIMAL || this == STATIONARY || this == STOPPED;
  }

  /**
   * Returns the status of an answer whose certified error is the one given: optimal if that is
   * within the tolerance, and else this one, or stalled in place of optimal. Nothing else grants
   * optimal.
   */
  public Status withError(double error, double tolerance) {
    if (error <= tolerance) {
      return OPTIMAL;
    }
    return this == OPTIMAL ? STALLED : this;
  }

  /** Returns the name that reports use, such as {@code iteration_limit}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
