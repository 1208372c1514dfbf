package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Trial.SETTINGS;
import static dev.ell1.testkit.internal.law.Trial.TOLERANCE;
import static dev.ell1.testkit.internal.law.Violation.require;
import static dev.ell1.testkit.internal.law.Violation.requireAtMost;

import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Vectors;
import dev.ell1.testkit.internal.oracle.ExactOracle;
import dev.ell1.testkit.internal.oracle.Oracle;
import dev.ell1.testkit.planted.Planted;
import java.time.Duration;

/** The law that nothing a solution claims is false, whether or not the solver got anywhere. */
public final class Soundness {
  /**
   * {@code optimal} promises the objective to within this many tolerances, and so does the bound.
   */
  private static final double PROMISED = 10;

  /** The planted optimum is that of data within this share of the problem's arrays. */
  private static final double PLANTING = 1e-13;

  /** A first-order solver may get nowhere under a disguise, and need not be waited for. */
  private static final int STEPS = 1000;

  private static final Duration TIME_LIMIT = Duration.ofMillis(500);

  private Soundness() {}

  public static void holdsUnderDisguise(Trial trial) {
    Solution solution = trial.solve(SETTINGS.withMaxIterations(STEPS).withTimeLimit(TIME_LIMIT));
    requireTrueClaims(trial.planted, solution, TOLERANCE);
  }

  /**
   * Requires that the status, the objective and the lower bound of a solution are true.
   *
   * @throws Violation that says which is false
   */
  public static void requireTrueClaims(Planted planted, Solution solution, double tolerance) {
    ExactOracle oracle = new ExactOracle(planted.problem());
    Certificate reported = solution.certificate();
    double[] x = solution.x();
    double objective = oracle.objective(x);
    double optimum = planted.objective();
    require(
        solution.status() != Status.INFEASIBLE && solution.status() != Status.NO_OPTIMUM,
        "The planted x is optimal, but it ended as %s.",
        solution);
    require(
        Vectors.isFinite(x) && Double.isFinite(Oracle.of(planted.problem()).penalty(x)),
        "It ended as %s, at an x that is not admissible.",
        solution);
    if (solution.status() == Status.NUMERICAL_FAILURE && Double.isNaN(reported.objective())) {
      // A broken operator may leave no way to judge the last point. Then nothing may be claimed.
      require(!reported.proves(1), "It claims a gap at a point whose objective it does not know.");
      return;
    }
    double worth =
        oracle.worthOfRounding(planted.x(), planted.y())
            + oracle.worthOfRounding(planted.x(), solution.y());
    double allowed =
        PROMISED * tolerance * optimum
            + PLANTING * worth
            + (optimum == 0 ? oracle.lossOfRounding(x) + oracle.lossOfRounding(planted.x()) : 0);
    String ending = "It ended as " + solution.status() + ", and ";
    requireAtMost(
        reported.dualValue() - optimum,
        allowed,
        ending + "the excess of its lower bound over the optimum");
    if (solution.status() == Status.OPTIMAL) {
      double moved = PROMISED * tolerance * oracle.worthOfInfeasibility(planted.y());
      requireAtMost(
          objective - optimum,
          allowed,
          ending + "the excess of the exact objective over the optimum");
      requireAtMost(
          optimum - objective, allowed + moved, ending + "the shortfall of the exact objective");
      requireAtMost(
          oracle.infeasibility(x), PROMISED * tolerance, ending + "the exact infeasibility");
      Planted near = planted.reference();
      // Where it costs the same, another optimum fits a gross error, and has a penalty to match.
      if (near != planted && Oracle.of(near.problem()).penalty(x) < PROMISED * near.objective()) {
        requireAtMost(
            new ExactOracle(near.problem()).objective(x) - near.objective(),
            PROMISED * tolerance * near.objective(),
            ending + "with the gross errors brought in, the excess of the exact objective");
      }
    }
  }
}
