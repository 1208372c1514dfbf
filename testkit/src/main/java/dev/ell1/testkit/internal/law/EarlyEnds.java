package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Conduct.FEW_STEPS;
import static dev.ell1.testkit.internal.law.Violation.require;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.testkit.internal.linear.CountingOperator;
import java.time.Duration;
import java.util.Arrays;

/** The laws on solves that are cut short. Work is measured in products, never by a clock. */
public final class EarlyEnds {
  /** After the cut: a last certificate, and whatever reading x and y takes. */
  private static final int CLOSING_PRODUCTS = 20;

  /** With unpenalised entries that certificate also projects y, in at most this many an entry. */
  private static final int PROJECTION_PRODUCTS = 100;

  private static final Duration TIME_LIMIT = Duration.ofMillis(10);

  private EarlyEnds() {}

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
      Conduct.requireTrueFigures(trial, solution);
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
    CountingOperator broken =
        new CountingOperator(
            trial.planted.matrix(),
            trial.planted.matrix().hasColumns(),
            (out, number) -> {
              if (number >= moment) {
                Arrays.fill(out, Double.NaN);
              }
            });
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
    Conduct.requireTrueFigures(trial, solution);
  }
}
