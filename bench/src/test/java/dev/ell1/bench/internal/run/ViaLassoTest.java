package dev.ell1.bench.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.problem.Problem;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ViaLassoTest {
  private static final Solver FISTA = Solvers.installed().named("fista");

  private static Solution solve(Problem problem) {
    return ViaLasso.ifNeeded(Solvers.installed(), FISTA, problem, Settings.defaults())
        .solve(problem);
  }

  @ParameterizedTest
  @EnumSource(Ensemble.class)
  void aLassoSolverProvesBasisPursuit(Ensemble ensemble) {
    Instance instance = Generator.of(ensemble, 48, 128, 5).withDynamicRange(4).draw(1);
    Solution solution = solve(Problem.basisPursuit(instance.operator(), instance.data()));
    assertEquals(Status.OPTIMAL, solution.status());
    assertEquals(0, instance.relativeError(solution.x()), 1e-6);
  }

  @ParameterizedTest
  @EnumSource(Ensemble.class)
  void aLassoSolverProvesWeightedDenoising(Ensemble ensemble) {
    Instance instance = Generator.of(ensemble, 48, 128, 5).withWhiteNoise(0.01).draw(1);
    Problem problem =
        Problem.basisPursuitDenoising(instance.operator(), instance.data(), instance.noiseNorm())
            .withWeights(new SplittableRandom(1).doubles(128, 0.5, 2).toArray());
    assertEquals(Status.OPTIMAL, solve(problem).status());
  }

  @Test
  void aModelWithoutAConstraintIsRefused() {
    Instance instance = Generator.of(Ensemble.DCT, 8, 16, 1).draw(1);
    Sample sample =
        ConfiguredSolver.named(Solvers.installed(), "fista", Settings.defaults())
            .solve(Problem.l1l1(instance.operator(), instance.data(), 1), (s, solution) -> s);
    assertEquals("refused: it does not serve the model l1l1", sample.outcome());
  }
}
