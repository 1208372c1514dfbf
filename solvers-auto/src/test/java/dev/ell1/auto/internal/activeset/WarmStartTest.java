package dev.ell1.auto.internal.activeset;

import static dev.ell1.auto.internal.activeset.Cases.DEFAULTS;
import static dev.ell1.auto.internal.activeset.Cases.gaussian;
import static dev.ell1.auto.internal.activeset.Cases.optimum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.auto.internal.activeset.Cases.Storage;
import dev.ell1.operators.Operator;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WarmStartTest {
  private final Random random = new Random(2);

  @ParameterizedTest
  @EnumSource(Storage.class)
  void aNearbyAnswerSavesProductsInEveryModel(Storage storage) {
    Operator a = storage.of(gaussian(60, 200, 0.5, random));
    double[] x = Cases.spikes(200, 12, random);
    double[] b = a.apply(x);
    Arrays.setAll(x, j -> x[j] * (1 + 0.001 * random.nextGaussian()));
    for (Problem problem : Cases.models(a, b)) {
      Solution nearby = optimum(problem.withData(a.apply(x)));
      long warm = optimum(problem, DEFAULTS.withStart(nearby)).products();
      long cold = optimum(problem).products();
      assertTrue(warm < cold, problem + ": " + warm + " products warm, " + cold + " cold");
    }
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void anAbsurdStartDoesNoHarm(Storage storage) {
    Operator a = storage.of(gaussian(20, 35, 0.8, random));
    for (double size : new double[] {1e-30, 1e12}) {
      Settings start =
          DEFAULTS
              .withStart(random.doubles(35, -size, size).toArray())
              .withDualStart(random.doubles(20, -size, size).toArray());
      for (Problem problem : Cases.models(a, gaussian(20, random))) {
        optimum(problem, start);
      }
    }
  }

  @Test
  void aSeriesGivesTheColdAnswersForFewerProducts() {
    Operator a = Storage.DENSE.of(gaussian(40, 300, 1, random));
    Problem problem = Problem.lasso(a, gaussian(40, random), 1);
    long saved = 0;
    try (Series series = Cases.SOLVER.series(DEFAULTS)) {
      for (double lambda = 10; lambda > 0.01; lambda *= 0.8) {
        problem =
            (lambda < 0.02 ? problem.withData(gaussian(40, random)) : problem).withLambda(lambda);
        Solution warm = series.solve(problem);
        Solution cold = optimum(problem);
        assertEquals(Status.OPTIMAL, warm.status());
        assertArrayEquals(cold.x(), warm.x(), 1e-8);
        saved += cold.products() - warm.products();
      }
    }
    assertTrue(saved > 0);
  }
}
