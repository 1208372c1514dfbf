package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Trial.SETTINGS;
import static dev.ell1.testkit.internal.law.Trial.TOLERANCE;
import static dev.ell1.testkit.internal.law.Violation.require;
import static dev.ell1.testkit.internal.law.Violation.requireAtMost;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.Steps;
import dev.ell1.linear.Field;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Need;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Signal;
import dev.ell1.stop.StoppingRule;
import dev.ell1.testkit.internal.linear.Matrices;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.planted.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;

/** The laws that hold a solver to a promise of its own choosing. */
public final class Promises {
  /** Enough for 1/k and 1/k² to differ by two orders of magnitude. */
  private static final int WATCHED_STEPS = 400;

  /** The relative rounding of an objective, with room for sums of some dozens of terms. */
  private static final double ROUNDING = 1e-13;

  /** How small Aᴴy must be in a proof, as a share of ‖A‖‖y‖. */
  private static final double PROOF_ZERO = 1e-10;

  private Promises() {}

  public static boolean includeARate(Capabilities capabilities) {
    return capabilities.promises().contains(Promise.RATE_1_OVER_K)
        || capabilities.promises().contains(Promise.RATE_1_OVER_K_SQUARED);
  }

  /** With orthonormal rows only the sign of x can make a problem inconsistent. */
  public static boolean allowInconsistency(Capabilities capabilities) {
    return capabilities.need() != Need.ORTHONORMAL_ROWS
        && capabilities.models().stream().anyMatch(Promises::constrainsResidual);
  }

  /**
   * An iterate must become feasible. The solve is then repeated under the default stop, which may
   * return an earlier point in place of the last, and must not trade a feasible one for another.
   */
  public static void becomesFeasible(Trial trial) {
    Model model = trial.problem.model();
    require(
        constrainsResidual(model),
        "It promises only a feasible point for %s, where x = 0 is one. Promise an optimum.",
        model);
    StoppingRule feasible = progress -> trial.oracle.infeasibility(progress.x()) <= TOLERANCE;
    Solution first = trial.solve(SETTINGS.withStop(feasible));
    requireAtMost(
        trial.oracle.infeasibility(first.x()),
        2 * TOLERANCE,
        "It ended as " + first.status() + " without a feasible iterate, and the infeasibility");
    AtomicReference<double[]> last = new AtomicReference<>(first.x());
    Settings longer = SETTINGS.withMaxIterations(first.iterations() + WATCHED_STEPS);
    Solution answer = trial.solve(longer.withListener(now -> last.set(now.x())));
    if (trial.oracle.infeasibility(Objects.requireNonNull(last.get())) <= TOLERANCE) {
      requireAtMost(
          trial.oracle.infeasibility(answer.x()),
          2 * TOLERANCE,
          "Its last iterate was feasible, but the infeasibility of the answer");
    }
  }

  public static void descends(Trial trial) {
    List<double[]> iterates = iterates(trial, trial.problem);
    double before = trial.oracle.objective(iterates.get(0));
    double rounding = trial.slack(ROUNDING) + ROUNDING * before;
    for (int k = 1; k < iterates.size(); k++) {
      double after = trial.oracle.objective(iterates.get(k));
      requireAtMost(after - before, rounding, "The rise of the objective in step " + k);
      before = after;
    }
  }

  /** The operator declares its exact norm, so that no safety margin slows the solver. */
  public static void keepsItsRate(Trial trial) {
    double norm = trial.conditioning.get().norm() * (1 + ROUNDING);
    // For real x the operator's norm may be below the matrix's, so the bound is declared on it.
    Operator bounded = trial.oracle.a.withNormBound(norm);
    List<double[]> iterates = iterates(trial, trial.problem.withSystem(bounded, trial.oracle.b));
    double start = Math.pow(norm * PlainVectors.distance(iterates.get(0), trial.planted.x()), 2);
    Set<Promise> promises = trial.capabilities().promises();
    for (int k = 1; k < iterates.size(); k++) {
      double excess = trial.oracle.objective(iterates.get(k)) - trial.planted.objective();
      String what = "After step " + k + ", the excess of the objective";
      if (promises.contains(Promise.RATE_1_OVER_K)) {
        requireAtMost(excess, start / (2 * k) + trial.slack(ROUNDING), what);
      }
      if (promises.contains(Promise.RATE_1_OVER_K_SQUARED)) {
        requireAtMost(excess, 2 * start / Math.pow(k + 1, 2) + trial.slack(ROUNDING), what);
      }
    }
  }

  public static void provesInfeasibility(Trial trial) {
    if (!constrainsResidual(trial.problem.model())) {
      throw new Trial.NotApplicable();
    }
    Problem problem = inconsistent(trial);
    Solution solution = trial.solve(problem, SETTINGS);
    require(solution.status() == Status.INFEASIBLE, "With row 0 spoilt, it ended as %s.", solution);
    double[] y = solution.y();
    double[] z = Operators.of(problem.operator()).applyAdjoint(y);
    double margin = PlainVectors.dot(problem.data(), y) - problem.epsilon() * PlainVectors.norm(y);
    require(margin > 0, "In the proof, <b,y> - epsilon |y| is %s, which is not positive.", margin);
    for (int j = 0; j < problem.operator().columnCount(); j++) {
      if (!problem.penalty().isFixed(j)) {
        double reach = problem.norm().isNonnegative() ? z[j] : problem.norm().field().modulus(z, j);
        double allowed = PROOF_ZERO * trial.conditioning.get().norm() * PlainVectors.norm(y);
        requireAtMost(reach, allowed, "In the proof, entry " + j + " of A'y");
      }
    }
  }

  public static void meetsPublishedRule(Trial trial) {
    Solution solution = trial.solve(Declarations.PUBLISHED);
    // A solve that runs into the limit may still be optimal, but then the rule was never met.
    require(
        solution.status().isSuccess() && solution.iterations() < SETTINGS.maxIterations(),
        "Under the published stop, it ended as %s.",
        solution);
    Conduct.requireTrueFigures(trial, solution);
  }

  /** Row 0 comes to contradict row 1 or, for nonnegative x, to need a negative sum. */
  private static Problem inconsistent(Trial trial) {
    Problem problem = trial.problem;
    Field field = problem.operator().range();
    double[][] columns = Matrices.columnsOf(problem.operator());
    double[] b = PlainVectors.widen(problem.data(), field);
    double miss = PlainVectors.norm(b) + 2 * problem.epsilon();
    boolean bySign = problem.norm().isNonnegative() && trial.random.nextBoolean();
    for (double[] column : columns) {
      if (bySign) {
        column[0] = Math.abs(column[0]);
      } else {
        PlainVectors.copyEntry(column, 1, 0);
      }
    }
    PlainVectors.copyEntry(b, 1, 0);
    b[0] = bySign ? -miss : b[0] + miss;
    Operator a = Matrices.of(columns, field, trial.get(Trait.STORAGE), false);
    return problem.withSystem(a, PlainVectors.narrow(b, field));
  }

  /** Returns x₀, x₁, …, until the solver stalls or the optimum is reached. */
  private static List<double[]> iterates(Trial trial, Problem problem) {
    List<double[]> iterates = new ArrayList<>();
    trial.offerToStep(problem);
    try (Steps steps = trial.solver.steps(problem, SETTINGS)) {
      iterates.add(steps.x());
      for (boolean more = true; more && iterates.size() <= WATCHED_STEPS; ) {
        more = steps.step() != Signal.STALLED;
        double[] x = steps.x();
        iterates.add(x);
        more &= PlainVectors.distance(x, trial.planted.x()) > ROUNDING * PlainVectors.norm(x);
      }
    }
    return iterates;
  }

  private static boolean constrainsResidual(Model model) {
    return model == Model.BP || model == Model.BPDN;
  }
}
