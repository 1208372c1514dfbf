package dev.ell1.bench.internal.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Runner;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.bench.time.SolveTimer;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.SolverProvider;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class SolverComparisonTest {
  private record Broken(String name, Runnable fault) implements SolverProvider {
    @Override
    public String description() {
      return "A solver with a fault";
    }

    @Override
    public Capabilities capabilities() {
      return Capabilities.serving(Model.LASSO);
    }

    @Override
    public Iteration start(Context context) {
      fault.run();
      throw new IllegalStateException("out of order");
    }
  }

  private static void sleepUntilInterrupted() {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.park();
    }
  }

  @Test
  void solversThatThrowHangOrRunOutGetRowsAndTheRestGoOn() throws IOException {
    Instance instance = Generator.of(Ensemble.DCT, 32, 64, 3).draw(1);
    Problem problem = Problem.lasso(instance.operator(), instance.data(), 0.01);
    Solver fista = Solvers.installed().named("fista");
    Solvers solvers =
        Solvers.of(
            new Broken("throws", () -> {}),
            new Broken("hangs", SolverComparisonTest::sleepUntilInterrupted),
            fista.provider());
    Settings settings = Settings.defaults();
    List<ConfiguredSolver> compared =
        List.of(
            ConfiguredSolver.named(solvers, "throws", settings),
            ConfiguredSolver.named(
                solvers, "hangs", settings.withTimeLimit(Duration.ofMillis(900))),
            ConfiguredSolver.named(solvers, "fista", settings.withTimeLimit(Duration.ZERO))
                .labelled("late"),
            ConfiguredSolver.named(solvers, "fista", settings));
    SolveTimer timer = SolveTimer.defaults().withWarmUp(Duration.ZERO).withRepeats(1);
    Runner results =
        Runner.run(
            new SolverComparison(problem, instance, timer).between(compared),
            1,
            1,
            (trial, samples, soFar) -> {});

    List<SampleGroup> rows = results.rows();
    assertEquals(
        List.of("optimal", "time_limit", "failed", "time_limit"),
        rows.stream().map(row -> row.outcome().replaceFirst(":.*", "")).toList());
    assertEquals((double) fista.solve(problem).products(), rows.get(0).mean(Metric.PRODUCTS));
    assertTrue(results.samples().get(results.samples().size() - 1).value(Metric.GAP) <= 1e-8);
  }
}
