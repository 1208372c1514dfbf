package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Violation.require;
import static dev.ell1.testkit.internal.law.Violation.requireAtMost;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.linear.CountingOperator;
import dev.ell1.testkit.internal.linear.Matrices;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** The laws on how a solver behaves, whether or not it converges. */
public final class Conduct {
  /** A few steps show a breach of these laws, so they do not wait for a slow solver. */
  public static final Settings FEW_STEPS = Trial.SETTINGS.withMaxIterations(200);

  /** How far the reported figures may be from those computed here. */
  private static final double ROUNDING = 1e-11;

  /** How long a solve waits for another. It is bounded, since the solver may hold a lock. */
  private static final long HOLD_MILLIS = 500;

  private Conduct() {}

  public static void reportsTheTruth(Trial trial) {
    CountingOperator watched = new CountingOperator(trial.planted.matrix());
    AtomicLong heard = new AtomicLong();
    Settings settings =
        FEW_STEPS
            .withMaxIterations(1 + trial.random.nextInt(trial.random.nextBoolean() ? 10 : 400))
            .withListener(
                progress ->
                    require(
                        Double.isFinite(trial.oracle.objective(progress.x()))
                            && progress.iterations() == heard.incrementAndGet(),
                        "After step %s, x is not finite, or negative or nonzero where it must not be.",
                        progress.iterations()));
    Solution solution = trial.solve(trial.on(watched), settings);
    // A heuristic may diverge on a matrix that it is not meant for.
    boolean diverged =
        solution.status() == Status.NUMERICAL_FAILURE
            && trial.capabilities().heuristicFor().isPresent();
    require(
        (diverged
                || EnumSet.of(Status.OPTIMAL, Status.ITERATION_LIMIT, Status.STALLED)
                    .contains(solution.status()))
            && solution.iterations() == heard.get(),
        "After %s steps on a sound problem, it ended as %s.",
        heard.get(),
        solution);
    require(
        solution.products() * trial.width() >= watched.products(),
        "It took %s products but reported %s. Take them from the context.",
        watched.products(),
        solution.products());
    requireTrueFigures(trial, solution);
    if (solution.status() == Status.OPTIMAL) {
      trial.requireOptimum(solution, Trial.TOLERANCE, "Called optimal");
    }
  }

  /** Requires that what a solution reports holds at its x, whatever its status. */
  public static void requireTrueFigures(Trial trial, Solution solution) {
    Soundness.requireTrueClaims(trial.planted, solution, Trial.TOLERANCE);
    double[] x = solution.x();
    Certificate reported = solution.certificate();
    double objective = trial.oracle.objective(x);
    boolean unjudged =
        solution.status() == Status.NUMERICAL_FAILURE && Double.isNaN(reported.objective());
    if (unjudged || !Double.isFinite(objective)) {
      return;
    }
    requireAtMost(
        Math.abs(reported.objective() - objective),
        trial.oracle.slack(ROUNDING, objective, solution.y()) + trial.slack(ROUNDING),
        "The error of the reported objective");
    double infeasibility = trial.oracle.infeasibility(x);
    requireAtMost(
        infeasibility - reported.infeasibility(),
        ROUNDING * (1 + infeasibility),
        "The shortfall of the reported infeasibility");
  }

  public static void leavesInputsAlone(Trial trial) {
    CountingOperator watched = new CountingOperator(trial.planted.matrix());
    Problem problem = trial.on(watched);
    double[][] columns = Matrices.columnsOf(trial.planted.matrix());
    double[] adjointOfData = trial.oracle.a.applyAdjoint(trial.oracle.b);
    RecordingSolver spy = new RecordingSolver(trial.solver);
    trial.offer(problem, FEW_STEPS);
    spy.solver.solve(problem, FEW_STEPS);
    require(
        Arrays.deepEquals(columns, Matrices.columnsOf(trial.planted.matrix()))
            && (spy.columns == null || !spy.columns.haveChanged()),
        "The entries of A have changed. A dense column is lent without a copy.");
    requireAtMost(
        PlainVectors.distance(
            Objects.requireNonNullElse(spy.adjointOfData, adjointOfData), adjointOfData),
        ROUNDING * PlainVectors.norm(adjointOfData),
        "The change in the array of Context.adjointOfData(), which is lent without a copy,");
    require(watched.leftOpen() == 0, "The operator was left open %s times.", watched.leftOpen());
  }

  public static void repeats(Trial trial) {
    Settings settings = FEW_STEPS.withThreads(2);
    Solution first = trial.solve(settings);
    requireSame(first, trial.solve(settings), "A second solve");
    trial.solve(trial.sibling(), settings);
    requireSame(first, trial.solve(settings), "A solve after another problem");
  }

  /**
   * One solve waits inside a product while the other runs, so a shared buffer is always
   * overwritten.
   */
  public static void sharesNothingBetweenThreads(Trial trial) {
    Problem other = trial.sibling();
    CountingOperator counted = new CountingOperator(trial.planted.matrix());
    Solution alone = trial.solve(trial.on(counted), FEW_STEPS);
    Solution otherAlone = trial.solve(other, FEW_STEPS);
    int moment = 1 + trial.random.nextInt(counted.products());
    CompletableFuture<Solution> meanwhile = new CompletableFuture<>();
    CountingOperator held =
        trial.withEvent(
            moment,
            () ->
                meanwhile
                    .completeAsync(
                        () -> trial.solver.solve(other, FEW_STEPS),
                        task -> Watchdog.daemon(task).start())
                    .handle((solution, failure) -> true)
                    .completeOnTimeout(false, HOLD_MILLIS, TimeUnit.MILLISECONDS)
                    .join());
    requireSame(alone, trial.solve(trial.on(held), FEW_STEPS), "A solve that another overtook");
    require(held.products() >= moment, "A second solve took fewer products than the first.");
    requireSame(otherAlone, meanwhile.join(), "A solve in the middle of another");
  }

  private static void requireSame(Solution expected, Solution actual, String what) {
    require(
        Arrays.equals(expected.x(), actual.x())
            && Arrays.equals(expected.y(), actual.y())
            && expected.status() == actual.status()
            && expected.iterations() == actual.iterations()
            && expected.products() == actual.products(),
        "%s differs by %s in x. It gave %s; the first gave %s.",
        what,
        PlainVectors.distance(expected.x(), actual.x()),
        actual,
        expected);
  }
}
