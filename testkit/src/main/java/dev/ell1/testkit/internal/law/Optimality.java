package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Trial.SETTINGS;
import static dev.ell1.testkit.internal.law.Trial.TOLERANCE;
import static dev.ell1.testkit.internal.law.Violation.requireAtMost;

import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.stop.Progress;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.internal.oracle.Oracle;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The laws of a solver that promises an optimum. */
public final class Optimality {
  /** The steps t of the fixed-point equations, in units that make both of their terms alike. */
  private static final double[] STEPS = {0.1, 1, 10};

  private static final double[] TOLERANCES = {1e-3, 1e-6, 1e-10};

  /** A change of b by this share of ‖r‖ moves the optimum but keeps its support, and so its κ. */
  private static final double PERTURBATION = 0.01;

  private Optimality() {}

  /**
   * The duality gap is the sum of two Fenchel-Young gaps f(v) + f*(u) − ⟨u,v⟩, one for each term,
   * and such a gap is at least ‖v − prox(v + tu)‖²/t for every t &gt; 0. So a gap G allows a misfit
   * of √(tG), plus what moving to a feasible point would add.
   */
  public static void isFixedPoint(Trial trial) {
    Solution solution = trial.solve(SETTINGS);
    Oracle oracle = trial.oracle;
    double[] x = solution.x();
    // An objective of 0 is optimal whatever y came with it, and then y = 0 is the dual optimum.
    double[] y = PlainVectors.times(oracle.objective(x) == 0 ? 0 : 1, solution.y());
    double[] z = oracle.a.applyAdjoint(y);
    double[] r = oracle.residual(x);
    double gap = oracle.slack(TOLERANCE, trial.planted.objective(), y) + trial.slack(0);
    double size = oracle.size(trial.planted.x());
    double norm = trial.conditioning.get().norm();
    for (double step : STEPS) {
      double s = step * (PlainVectors.norm(y) > 0 ? size / PlainVectors.norm(y) : 1);
      double t = s / (norm * norm);
      String when = "It ended as " + solution.status() + ", and ";
      requireAtMost(
          PlainVectors.distance(x, oracle.proxOfPenalty(PlainVectors.plus(x, t, z), t)),
          Math.sqrt(t * gap) + 4 * TOLERANCE * (PlainVectors.norm(x) + size / norm),
          when + "|x - prox(x + t A'y)|");
      requireAtMost(
          PlainVectors.distance(r, oracle.proxOfFidelity(PlainVectors.plus(r, s, y), s)),
          Math.sqrt(s * gap) + 4 * TOLERANCE * size,
          when + "|r - prox(r + t y)|");
    }
  }

  public static void reachesOptimum(Trial trial) {
    trial.requireOptimum(trial.solve(SETTINGS), TOLERANCE, "With default settings");
  }

  /** Each answer is within its own tolerance, so a tighter one is no worse than that allows. */
  public static void tightens(Trial trial) {
    for (double tolerance : TOLERANCES) {
      Solution solution = trial.solve(SETTINGS.withTolerance(tolerance));
      trial.requireOptimum(solution, tolerance, "At a tolerance of " + tolerance);
    }
  }

  public static void staysAtOptimum(Trial trial) {
    double[] x = trial.planted.x();
    double reach = trial.radius(TOLERANCE);
    Consumer<Progress> stays =
        now -> {
          String what = "After step " + now.iterations() + ", the distance from the optimal start";
          requireAtMost(PlainVectors.distance(now.x(), x), reach, what);
        };
    Solution solution = trial.solve(trial.atOptimum(SETTINGS).withListener(stays));
    trial.requireOptimum(solution, TOLERANCE, "From an optimal start");
  }

  public static void convergesFromElsewhere(Trial trial) {
    int given = trial.random.nextInt(3);
    Settings settings =
        given == 0 ? SETTINGS : SETTINGS.withStart(noise(trial, trial.planted.x(), 1));
    settings = given == 1 ? settings : settings.withDualStart(noise(trial, trial.planted.y(), 1));
    String start = "From a random " + List.of("y", "x", "x and y").get(given);
    trial.requireOptimum(trial.solve(settings), TOLERANCE, start);

    Problem problem = trial.problem;
    boolean alongPath = problem.hasLambda() && (trial.isComposite() || trial.random.nextBoolean());
    Problem before =
        alongPath
            ? problem.withLambda(1.25 * problem.lambda())
            : problem.withData(PlainVectors.times(0.8, problem.response()));
    trial.offer(before, SETTINGS);
    try (Series series = trial.solver.series(SETTINGS)) {
      series.solve(before);
      String when = "In a series, after another " + (alongPath ? "lambda" : "b");
      trial.requireOptimum(series.solve(problem), TOLERANCE, when);
    }
  }

  /**
   * Only certified answers are compared with, so that one wrong solver does not fail the others.
   */
  public static void agreesWithPeers(Trial trial) {
    Oracle planted = trial.oracle;
    // In l1l1 a dense change of b would change the support; in bp the residual is 0.
    double share = Set.of(Model.L1L1, Model.BP).contains(trial.problem.model()) ? 0 : PERTURBATION;
    double[] change = noise(trial, planted.residual(trial.planted.x()), share);
    Problem problem =
        trial.isComposite()
            ? trial.problem
            : trial.problem.withData(PlainVectors.plus(planted.b, 1, change));
    Oracle oracle = Oracle.of(problem);
    double own = oracle.objective(trial.solve(problem, SETTINGS).x());
    for (Solver peer : trial.peers) {
      Optional<Solution> certified = proof(peer, problem);
      if (certified.isPresent()) {
        double other = oracle.objective(certified.get().x());
        requireAtMost(
            Math.abs(own - other),
            2 * oracle.slack(TOLERANCE, other, certified.get().y()) + trial.slack(0),
            "The difference from the objective of " + peer.name());
      }
    }
  }

  private static Optional<Solution> proof(Solver peer, Problem problem) {
    try {
      return Optional.of(peer.solve(problem, SETTINGS)).filter(s -> s.status() == Status.OPTIMAL);
    } catch (RuntimeException | LinkageError refusedOrBroken) {
      // The peer's own laws report this fault.
      return Optional.empty();
    }
  }

  /** Returns a random vector whose norm is the given share of another's. */
  private static double[] noise(Trial trial, double[] like, double share) {
    double[] noise = PlainVectors.gaussian(trial.random, like.length);
    return PlainVectors.times(share * PlainVectors.norm(like) / PlainVectors.norm(noise), noise);
  }
}
