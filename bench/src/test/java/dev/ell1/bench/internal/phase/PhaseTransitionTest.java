package dev.ell1.bench.internal.phase;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Runner;
import dev.ell1.bench.internal.run.Statistic;
import dev.ell1.problem.Model;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Need;
import dev.ell1.spi.SolverProvider;
import dev.ell1.stop.StoppingRule;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhaseTransitionTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.02, 0.2, 0.5, 0.98})
  void theTheoryIsTheMaximumOfItsDefinition(double delta) {
    NormalDistribution normal = new NormalDistribution();
    double best = 0;
    for (int i = 1; i < 6000; i++) {
      double z = i / 1000.0;
      double g = (1 + z * z) * normal.cumulativeProbability(-z) - z * normal.density(z);
      best = Math.max(best, (1 - 2 * g / delta) / (1 + z * z - 2 * g));
    }
    assertEquals(best, DonohoTanner.transition(delta), 1e-5);
  }

  @Test
  void theFitFindsAPlantedMidpoint() {
    SplittableRandom random = new SplittableRandom(1);
    double[] rho = random.doubles(5000, 0.2, 0.4).toArray();
    double[] success =
        Arrays.stream(rho)
            .map(r -> random.nextDouble() * (1 + Math.exp(60 * (r - 0.33))) < 1 ? 1 : 0)
            .toArray();
    Statistic midpoint = LogisticFit.midpoint(rho, success);
    assertEquals(0.33, midpoint.value(), 3 * midpoint.spread());
    assertTrue(midpoint.spread() < 0.002);
  }

  @Test
  void aCleanStepIsFoundAndNoStepIsNotInvented() {
    double[] rho = {1, 2, 3, 4, 5, 6};
    assertEquals(2.5, LogisticFit.midpoint(rho, new double[] {1, 1, 0, 0, 0, 0}).value(), 0.1);
    assertEquals(Statistic.MISSING, LogisticFit.midpoint(rho, new double[6]));
    assertEquals(Statistic.MISSING, LogisticFit.midpoint(rho, new double[] {0, 0, 0, 1, 1, 1}));
  }

  @Test
  @Tag("long")
  void aSolverRunToItsCertificateLiesNearTheTheory() throws IOException {
    assertEquals(
        0.386, observed(PhaseTransition.configured(Solvers.installed(), "proximity")), 0.07);
  }

  @Test
  void aTransitionFarBelowTheTheoryIsStillFound() throws IOException {
    ConfiguredSolver cutShort =
        ConfiguredSolver.named(
            Solvers.installed(), "proximity", Settings.defaults().withMaxIterations(60));
    assertTrue(observed(cutShort) < 0.28);
  }

  @Test
  void aSolverOfDenoisingAloneIsMeasured() throws IOException {
    assertEquals(0.386, observed(narrowed("spgl1", Capabilities.serving(Model.BPDN))), 0.07);
  }

  @Test
  void aLassoSolverThatNeedsAMatrixIsRefusedForThatReason() {
    ConfiguredSolver solver =
        narrowed("fista", Capabilities.serving(Model.LASSO).needing(Need.COLUMNS));
    assertEquals(
        Optional.of("it needs an explicit matrix"),
        PhaseTransition.objection(solver, Ensemble.DCT, 64));
    assertEquals(Optional.empty(), PhaseTransition.objection(solver, Ensemble.GAUSSIAN, 64));
  }

  private record Narrowed(String name, String description, Capabilities capabilities)
      implements SolverProvider {
    @Override
    public Iteration start(Context context) {
      return Solvers.installed().named(name).provider().start(context);
    }
  }

  private static ConfiguredSolver narrowed(String name, Capabilities capabilities) {
    return PhaseTransition.configured(Solvers.of(new Narrowed(name, "", capabilities)), name)
        .orStop(StoppingRule.afterProducts(800));
  }

  private static double observed(ConfiguredSolver configured) throws IOException {
    Experiment experiment =
        new PhaseTransition("phase", "", 2, delta -> List.of(configured))
            .on(Ensemble.WALSH_HADAMARD, 256, List.of(0.5));
    return Runner.run(experiment, 1, 2, (trial, samples, soFar) -> {})
        .rows()
        .get(0)
        .mean(Metric.OBSERVED);
  }
}
