package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Violation.require;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.problem.Problem;
import dev.ell1.stop.Progress;
import dev.ell1.stop.StoppingRule;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Tells a wrong solver from a slow one, on problems where no budget is fair to all. A solver fails
 * only on evidence: it gives up or breaks down away from the optimum, or it stops getting nearer.
 *
 * <p>Three errors are followed: the distances of x and of y from the planted ones, and that of the
 * certificate. A solver that is not done after a first stretch of work has until {@link #PATIENCE}
 * times that to improve on the best value of any one of them.
 */
final class Convergence {

  /** Loose enough that the rounding of an ill-conditioned problem is no obstacle. */
  private static final double ACCURACY = 1e-6;

  private static final int PATIENCE = 5;

  /** The share by which an error must fall on a well-conditioned problem. */
  private static final double GAIN = 0.01;

  /**
   * Past this κ the errors of a correct primal-dual method may not fall for longer than the laws
   * can wait. It is then enough that x and y are not caught at a point or in a short cycle, and do
   * not diverge.
   */
  private static final double MOST_CONDITION = 30;

  /** The looks in a row at which they must be away from where the first stretch left them. */
  private static final int LOOKS_AWAY = 20;

  /** A relative distance below this is no movement. */
  private static final double STILL = 1e-12;

  /** An x that is this many times too long has diverged. */
  private static final double DIVERGED = 1e10;

  /** The work between two looks at the iterate, each of which costs about as much as a step. */
  private static final int SAMPLING = 10;

  /** The work for which a solver is followed from an optimal start. */
  private static final int RESTING_WORK = 50;

  /**
   * The time by the clock after which a solver passes unfinished, even inside a step that polls.
   */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(5);

  private final double[][] optimum;
  private final long stretch;
  private final double condition;
  private final BooleanSupplier outOfTime;
  private final double[] least = new double[3];
  private double[][] afterStretch = {};
  private long nextLook;
  private int looksAway;
  private boolean passed;

  private Convergence(Trial trial, long stretch, double condition) {
    optimum = new double[][] {trial.planted.x(), trial.planted.y()};
    outOfTime = trial.watchdog.start();
    this.stretch = stretch;
    this.condition = condition;
    Arrays.fill(least, Double.POSITIVE_INFINITY);
  }

  /**
   * Requires that the solver reaches the planted optimum, or is still on its way there.
   *
   * @param problem the planted problem, perhaps with A stored in another way
   * @param settings if they have a tolerance, a near x is not enough: y must nearly prove it
   * @param stretch the first stretch of work, in steps or in pairs of products
   * @param condition κ
   * @return the status, which is {@link Status#STOPPED} if it passed unfinished
   */
  static Status requireProgress(
      Trial trial,
      Problem problem,
      Settings settings,
      long stretch,
      double condition,
      String when) {
    Convergence watch = new Convergence(trial, stretch, condition);
    Solution solution = trial.solve(problem, until(watch::isMet, settings));
    boolean proved = settings.tolerance().isEmpty() || trial.oracle.isProved(solution, ACCURACY);
    boolean waited = watch.passed || solution.status() == Status.TIME_LIMIT;
    String how = solution.status() == Status.STOPPED ? "stopped getting nearer" : "ended early";
    require(
        waited || (proved && isNear(trial, solution.x())),
        "%s, it %s, where the optimum is %s: %s.",
        when,
        how,
        trial.planted.objective(),
        solution);
    return solution.status();
  }

  /** Requires that a solver that starts at the optimum does not leave it. No speed is needed. */
  static void requireRest(Trial trial, Problem problem, Settings settings, String when) {
    AtomicReference<double[]> last = new AtomicReference<>(trial.planted.x());
    Settings resting = until(progress -> work(progress) >= RESTING_WORK, trial.atOptimum(settings));
    Solution solution = trial.solve(problem, resting.withListener(now -> last.set(now.x())));
    require(
        solution.status() == Status.OPTIMAL
            || solution.status() == Status.TIME_LIMIT
            || isNear(trial, Objects.requireNonNull(last.get())),
        "%s, it left an optimal start, where the objective was %s: %s.",
        when,
        trial.planted.objective(),
        solution);
  }

  private static Settings until(StoppingRule rule, Settings settings) {
    Settings limited =
        settings.withTimeLimit(TIME_LIMIT).withStop(StoppingRule.certified().or(rule));
    return limited.withTolerance(settings.tolerance().orElse(ACCURACY));
  }

  private static boolean isNear(Trial trial, double[] x) {
    double error = Math.abs(trial.oracle.objective(x) - trial.planted.objective());
    return (error <= trial.slack(ACCURACY) && trial.oracle.infeasibility(x) <= 2 * ACCURACY)
        || trial.isExactFit(x, ACCURACY);
  }

  private static long work(Progress progress) {
    return Math.max(progress.iterations(), progress.products() / 2);
  }

  private boolean isMet(Progress progress) {
    long work = work(progress);
    if (work < nextLook) {
      return false;
    }
    double[][] point = {progress.x(), progress.y()};
    double[] errors = {
      PlainVectors.distance(point[0], optimum[0]),
      PlainVectors.distance(point[1], optimum[1]),
      progress.certificate().map(Certificate::error).orElse(Double.POSITIVE_INFINITY)
    };
    if (nextLook <= stretch) {
      Arrays.setAll(least, k -> errors[k] < least[k] ? errors[k] : least[k]);
      afterStretch = point;
    } else {
      // Thousands of steps must together gain the share 1/κ² that one gradient step would.
      double gain = Math.min(GAIN, 1 / (condition * condition));
      boolean still = isStill(point[0], afterStretch[0]) && isStill(point[1], afterStretch[1]);
      looksAway = still || errors[0] > DIVERGED * PlainVectors.norm(optimum[0]) ? 0 : looksAway + 1;
      passed =
          IntStream.range(0, errors.length).anyMatch(k -> errors[k] < (1 - gain) * least[k])
              || (condition > MOST_CONDITION && looksAway >= LOOKS_AWAY);
    }
    passed |= outOfTime.getAsBoolean(); // No solver fails for being slow.
    nextLook = work + SAMPLING;
    // A step may be a long inner loop, so the solver also gets a fair number of steps.
    return passed || (work >= PATIENCE * stretch && progress.iterations() >= stretch / SAMPLING);
  }

  private static boolean isStill(double[] now, double[] before) {
    return PlainVectors.distance(now, before) <= STILL * PlainVectors.norm(now);
  }
}
