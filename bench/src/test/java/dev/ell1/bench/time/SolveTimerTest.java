package dev.ell1.bench.time;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class SolveTimerTest {
  private static final Instance INSTANCE = Generator.of(Ensemble.DCT, 8, 16, 1).draw(1);
  private static final Problem PROBLEM = Problem.lasso(INSTANCE.operator(), INSTANCE.data(), 0.01);
  private static final Solver SOLVER = Solvers.installed().named("fista");

  /** Times solves on a clock of its own, where a solve's length depends on when it starts. */
  private static Timing simulate(SolveTimer timer, DoubleUnaryOperator length) {
    Solution solution = SOLVER.solve(PROBLEM);
    AtomicLong nanos = new AtomicLong();
    return timer.time(
        () -> {
          nanos.addAndGet(Math.round(1e9 * length.applyAsDouble(nanos.get() * 1e-9)));
          return solution;
        },
        nanos::get,
        () -> false,
        solves -> {});
  }

  @Test
  void theWarmUpLastsWhileTimesFall() {
    Timing timing =
        simulate(SolveTimer.defaults(), now -> now < 1.5 ? 0.1 : now < 2.4 ? 0.01 : 0.001);
    assertEquals(0.001, timing.maxSeconds(), 1e-9);
  }

  @Test
  void longSolvesAreRepeatedThreeTimes() {
    Timing timing = simulate(SolveTimer.defaults(), now -> 30);
    assertEquals(1, timing.warmUps());
    assertEquals(3, timing.repeats());
  }

  @Test
  void withoutAWarmUpTheFirstSolveCounts() {
    Timing timing =
        simulate(SolveTimer.defaults().withWarmUp(Duration.ZERO).withRepeats(4), now -> now + 1);
    assertEquals(1, timing.minSeconds(), 1e-6);
    assertEquals(3, timing.medianSeconds(), 1e-6);
    assertEquals(8, timing.maxSeconds(), 1e-6);
  }

  @Test
  void everyRepeatDoesAllTheWorkAgain() {
    AtomicLong calls = new AtomicLong();
    Operator a = INSTANCE.operator();
    Operator counted =
        Operators.of(
            8,
            16,
            Field.REAL,
            (x, out) -> {
              calls.incrementAndGet();
              Vectors.copy(a.apply(x), out);
            },
            (y, out) -> {
              calls.incrementAndGet();
              Vectors.copy(a.applyAdjoint(y), out);
            });
    Problem problem = PROBLEM.withSystem(counted, INSTANCE.data());
    var unused = SOLVER.solve(problem); // The first solve also tests the adjoint, once.
    calls.set(0);
    unused = SOLVER.solve(problem);
    long once = calls.getAndSet(0);
    SolveTimer timer = SolveTimer.defaults().withWarmUp(Duration.ZERO).withRepeats(3);
    assertEquals(3, timer.time(SOLVER, problem, Settings.defaults()).repeats());
    assertEquals(3 * once, calls.get());
  }

  @Test
  void anInterruptEndsTheTiming() {
    Thread.currentThread().interrupt();
    Timing timing = SolveTimer.defaults().time(SOLVER, PROBLEM, Settings.defaults());
    assertTrue(Thread.interrupted());
    assertEquals(Status.CANCELLED, timing.solution().status());
  }
}
