package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Violation.require;
import static dev.ell1.testkit.internal.law.Violation.requireAtMost;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Problem;
import dev.ell1.stop.Progress;
import dev.ell1.testkit.internal.linear.CountingOperator;
import dev.ell1.testkit.internal.linear.Matrices;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;

/**
 * The laws on how a solver behaves, whether or not it converges, and when it is cut short. Work is
 * measured in products, never by a clock.
 */
public final class Conduct {
  /** A few steps show a breach of these laws, so they do not wait for a slow solver. */
  public static final Settings FEW_STEPS = Trial.SETTINGS.withMaxIterations(200);

  /** How far the reported figures may be from those computed here. */
  private static final double ROUNDING = 1e-11;

  /** How long a solve waits for another. It is bounded, since the solver may hold a lock. */
  private static final long HOLD_MILLIS = 500;

  /** After the cut: a last certificate, and whatever reading x and y takes. */
  private static final int CLOSING_PRODUCTS = 20;

  /** With unpenalised entries that certificate also projects y, in at most this many an entry. */
  private static final int PROJECTION_PRODUCTS = 100;

  private static final Duration TIME_LIMIT = Duration.ofMillis(10);

  private Conduct() {}

  public static void reportsTheTruth(Trial trial) {
    CountingOperator watched = new CountingOperator(trial.planted.matrix());
    AtomicLong heard = new AtomicLong();
    Consumer<Progress> admissible =
        now ->
            require(
                Double.isFinite(trial.oracle.objective(now.x()))
                    && now.iterations() == heard.incrementAndGet(),
                "After step %s, x is not finite, or negative or nonzero where it must not be.",
                now.iterations());
    int limit = 1 + trial.random.nextInt(trial.random.nextBoolean() ? 10 : 400);
    Settings settings = FEW_STEPS.withMaxIterations(limit).withListener(admissible);
    Solution solution = trial.solve(trial.on(watched), settings);
    // A heuristic may diverge on a matrix that it is not meant for.
    boolean diverged =
        solution.status() == Status.NUMERICAL_FAILURE
            && trial.capabilities().heuristicFor().isPresent();
    Set<Status> sound = EnumSet.of(Status.OPTIMAL, Status.ITERATION_LIMIT, Status.STALLED);
    require(
        (diverged || sound.contains(solution.status())) && solution.iterations() == heard.get(),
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
    Solution alone = trial.solve(trial.on(new CountingOperator(trial.planted.matrix())), FEW_STEPS);
    Solution otherAlone = trial.solve(other, FEW_STEPS);
    int moment = moment(trial);
    CompletableFuture<Solution> meanwhile = new CompletableFuture<>();
    Runnable overtake =
        () -> {
          meanwhile.completeAsync(
              () -> trial.solver.solve(other, FEW_STEPS), task -> Watchdog.daemon(task).start());
          meanwhile
              .handle((x, e) -> 0)
              .completeOnTimeout(0, HOLD_MILLIS, TimeUnit.MILLISECONDS)
              .join();
        };
    CountingOperator held = trial.withEvent(moment, overtake);
    requireSame(alone, trial.solve(trial.on(held), FEW_STEPS), "A solve that another overtook");
    require(held.products() >= moment, "A second solve took fewer products than the first.");
    requireSame(otherAlone, meanwhile.join(), "A solve in the middle of another");
  }

  private static void requireSame(Solution expected, Solution actual, String what) {
    Function<Solution, Object[]> bits =
        s -> new Object[] {s.x(), s.y(), s.status(), s.iterations(), s.products()};
    require(
        Arrays.deepEquals(bits.apply(expected), bits.apply(actual)),
        "%s differs by %s in x. It gave %s; the first gave %s.",
        what,
        PlainVectors.distance(expected.x(), actual.x()),
        actual,
        expected);
  }

  public static void obeysLimits(Trial trial) {
    for (int limit : new int[] {0, 1, 2 + trial.random.nextInt(20)}) {
      Solution solution = trial.solve(FEW_STEPS.withMaxIterations(limit));
      require(
          solution.status() == Status.ITERATION_LIMIT
              ? solution.iterations() == limit
              : solution.iterations() <= limit,
          "With a limit of %s iterations, it ended as %s.",
          limit,
          solution);
      requireTrueFigures(trial, solution);
    }
    // On a busy machine the time runs out before a late product, so earlier ones are tried.
    for (int moment = moment(trial); moment > 0; ) {
      CountingOperator slow =
          trial.withEvent(moment, () -> Uninterruptibles.sleepUninterruptibly(TIME_LIMIT));
      Solution solution = trial.solve(trial.on(slow), FEW_STEPS.withTimeLimit(TIME_LIMIT));
      requireEnd(trial, solution, Status.TIME_LIMIT, slow.products() - moment, "the time ran out");
      moment = slow.products() < moment ? moment / 2 : 0;
    }
  }

  public static void obeysInterruption(Trial trial) {
    int moment = moment(trial);
    Thread solving = Thread.currentThread();
    CountingOperator watched = trial.withEvent(moment, solving::interrupt);
    Solution solution = trial.solve(trial.on(watched), FEW_STEPS);
    boolean flagged = Thread.interrupted();
    requireEnd(trial, solution, Status.CANCELLED, watched.products() - moment, "an interrupt");
    require(flagged || watched.products() < moment, "The thread's interrupt flag was cleared.");
  }

  public static void survivesBreakdown(Trial trial) {
    int moment = moment(trial);
    ObjIntConsumer<double[]> spoil =
        (out, k) -> Arrays.fill(out, 0, k < moment ? 0 : out.length, Double.NaN);
    LinearOperator a = trial.planted.matrix();
    CountingOperator broken = new CountingOperator(a, a.hasColumns(), spoil);
    Solution solution = trial.solve(trial.on(broken), FEW_STEPS);
    requireEnd(trial, solution, Status.NUMERICAL_FAILURE, broken.products() - moment, "a NaN");
  }

  /** Returns the number of a product that an undisturbed solve takes. */
  private static int moment(Trial trial) {
    CountingOperator counted = new CountingOperator(trial.planted.matrix());
    trial.solve(trial.on(counted), FEW_STEPS);
    return 1 + trial.random.nextInt(counted.products());
  }

  /** A solve that was over anyway, or has its proof, need not have noticed. */
  private static void requireEnd(
      Trial trial, Solution solution, Status expected, int productsAfter, String event) {
    require(
        solution.status() == expected || solution.status() == Status.OPTIMAL || productsAfter <= 0,
        "After %s it should end as %s, but ended as %s.",
        event,
        expected,
        solution);
    int allowed = CLOSING_PRODUCTS + PROJECTION_PRODUCTS * trial.problem.penalty().freeCount();
    require(
        productsAfter <= allowed * trial.width(),
        "After %s it took %s more products. Let the exceptions of the context pass.",
        event,
        productsAfter);
    requireTrueFigures(trial, solution);
  }
}
