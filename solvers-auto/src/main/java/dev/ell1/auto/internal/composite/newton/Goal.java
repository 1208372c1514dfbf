package dev.ell1.auto.internal.composite.newton;

/**
 * How far a subproblem is solved: to a relative gap, but by a factor within limits.
 *
 * @param tolerance the gap to reach, as a share of the objective
 * @param enough a gap this share of the first one is small enough in any case
 * @param needed a gap above this share of the first one is not, unless it is rounding
 */
public record Goal(double tolerance, double enough, double needed) {
  /** A smaller relative gap is rounding. */
  public static final double LEAST_TOLERANCE = 1e-15;

  /** Returns the gap at which a solve may end. */
  double gap(double firstGap, double objective) {
    double wanted = Math.min(tolerance * objective, needed * firstGap);
    double rough = enough * Math.min(firstGap, objective);
    return Math.max(Math.max(wanted, rough), LEAST_TOLERANCE * objective);
  }
}
