package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Trial.SETTINGS;
import static dev.ell1.testkit.internal.law.Violation.require;

import dev.ell1.Steps;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Signal;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Trait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/** The laws on work that the driver cannot see: it must be counted, and open to cancellation. */
public final class Accounting {
  /** The steps that are examined. */
  private static final int STEPS = 6;

  /** Counts may be rounded or come late, so only half of the reads that are proved must show. */
  private static final int READS_PER_COUNT = 2;

  /**
   * The products' worth of work between two polls that is too much. On a small problem a Gram
   * matrix or a factorisation costs less, so only an inner iteration gets there.
   */
  private static final int UNPOLLED_PRODUCTS = 100;

  /**
   * The processor time between two polls that is too much on the larger problem, where it would buy
   * some ten thousand products or a hundred factorisations. It catches work that is not counted.
   */
  private static final double UNPOLLED_SECONDS = 0.5;

  private static final int LARGER_ROWS = 150;
  private static final int LARGER_COLUMNS = 300;

  /** A solver that polls is cut off after this time, and has then shown what was asked. */
  private static final Duration POLLED_TIME = Duration.ofMillis(500);

  private static final Duration UNLIMITED = Duration.ofDays(1);

  private static final Set<Signal> ENDS = EnumSet.of(Signal.STALLED, Signal.INFEASIBLE);

  private Accounting() {}

  /**
   * What one step did, or all steps so far. The start of the solve is step 0.
   *
   * @param x a hash of x afterwards, as y is of y
   * @param products the whole products, each of which polls
   * @param columns the columns that were counted
   */
  private record Step(int x, int y, long products, long columns, long polls, double seconds) {
    Step since(Step old) {
      long more = Math.max(0, products - old.products);
      return new Step(x, y, more, columns - old.columns, polls - old.polls, seconds - old.seconds);
    }

    double perPoll(double amount) {
      return amount / (1 + polls + products);
    }
  }

  public static void countsItsColumns(Trial trial) {
    trial.offerToStep(trial.problem);
    RecordingSolver spy = new RecordingSolver(trial.solver);
    List<Step> steps = run(spy, trial.problem, STEPS, new int[0], UNLIMITED);
    int[] fetched = Objects.requireNonNull(spy.columns).fetched();
    long counted = steps.stream().mapToLong(Step::columns).sum();
    if (steps.stream().skip(1).allMatch(step -> READS_PER_COUNT * step.columns >= fetched.length)) {
      return;
    }
    long reads = 0;
    long countedSince = 0;
    for (int k = steps.size() - 1; k >= 1; k--) {
      Step step = steps.get(k);
      require(
          counted > 0 || step.products >= 1 || step.x == steps.get(k - 1).x,
          "It fetched %s columns and moved x without a product, but never called"
              + " Context.countColumns.",
          fetched.length);
      reads += columnsRead(trial, step, k, fetched);
      countedSince += step.columns;
      // Work may be counted after it is done, or for the first step before.
      require(
          k > 2 || READS_PER_COUNT * (k == 1 ? counted : countedSince) >= reads,
          "In steps %s to %s it read columns at least %s times, and counted %s. Call"
              + " Context.countColumns.",
          k,
          steps.size() - 1,
          reads,
          countedSince);
    }
  }

  /** Returns how many columns change the result of a step if they change just before it. */
  private static long columnsRead(Trial trial, Step step, int number, int[] fetched) {
    Predicate<int[]> matter =
        columns -> {
          RecordingSolver spy = new RecordingSolver(trial.solver);
          List<Step> steps = run(spy, trial.problem, number, columns, UNLIMITED);
          Step again = steps.get(steps.size() - 1);
          return again.x != step.x || again.y != step.y;
        };
    return matter.test(fetched)
        ? Arrays.stream(fetched).filter(j -> matter.test(new int[] {j})).count()
        : 0;
  }

  /**
   * A solver may poll only after so much arithmetic, which a small problem never needs. So what is
   * seen there must show on a larger problem too.
   */
  public static void pollsInLongSteps(Trial trial) {
    trial.offerToStep(trial.problem);
    double onSmall = unpolledProducts(run(trial, trial.problem), trial.problem);
    Recipe tall = trial.planted.recipe().with(Trait.ROWS, LARGER_ROWS);
    Problem larger =
        Trial.problemOf(
            tall.with(Trait.COLUMNS, LARGER_COLUMNS).with(Trait.SUPPORT, LARGER_ROWS / 4));
    trial.offerToStep(larger);
    List<Step> steps = run(trial, larger);
    double onBoth = Math.min(onSmall, unpolledProducts(steps, larger));
    String advice = " Call Execution.checkCancelled() in the inner loop.";
    require(
        onBoth < UNPOLLED_PRODUCTS,
        "A step does the work of %s products without polling for cancellation." + advice,
        Math.round(onBoth));
    // The first run may have paid for loading classes.
    require(
        unpolledSeconds(steps) < UNPOLLED_SECONDS
            || unpolledSeconds(run(trial, larger)) < UNPOLLED_SECONDS,
        "At %s×%s, a step computes for over %s s without polling for cancellation." + advice,
        LARGER_ROWS,
        LARGER_COLUMNS,
        UNPOLLED_SECONDS);
  }

  private static double unpolledProducts(List<Step> steps, Problem problem) {
    return steps.stream().mapToDouble(step -> step.perPoll((double) step.columns)).max().orElse(0)
        / problem.operator().columnCount();
  }

  private static double unpolledSeconds(List<Step> steps) {
    return steps.stream().mapToDouble(step -> step.perPoll(step.seconds)).max().orElse(0);
  }

  private static List<Step> run(Trial trial, Problem problem) {
    return run(new RecordingSolver(trial.solver), problem, STEPS, new int[0], POLLED_TIME);
  }

  /**
   * Takes steps until the driver would end the solve. Some columns are perturbed before the last.
   */
  private static List<Step> run(
      RecordingSolver spy, Problem problem, int count, int[] perturbed, Duration limit) {
    List<Step> steps = new ArrayList<>();
    Step before = new Step(0, 0, 0, 0, 0, Watchdog.processorSeconds());
    double deadline = before.seconds + limit.toMillis() / 1e3;
    try (Steps solver = spy.solver.steps(problem, SETTINGS.withTimeLimit(limit))) {

      Signal signal = Signal.CONTINUE;
      for (int k = 0; k <= count && !ENDS.contains(signal) && before.seconds < deadline; k++) {
        if (k == count && perturbed.length > 0) {
          Objects.requireNonNull(spy.columns).perturb(perturbed);
        }
        signal = k == 0 ? signal : solver.step();
        double counted = spy.countedColumns / (double) problem.operator().columnCount();
        long whole = solver.products() - (long) Math.ceil(counted);
        int x = Arrays.hashCode(solver.x());
        int y = Arrays.hashCode(solver.y());
        Step now =
            new Step(x, y, whole, spy.countedColumns, spy.polls, Watchdog.processorSeconds());
        steps.add(now.since(before));
        before = now;
      }
    } catch (ArithmeticException | CancellationException cutShort) {
      // Bare steps go on past the optimum, where the driver would stop, and may divide 0 by 0.
      return steps;
    }
    return steps;
  }
}
