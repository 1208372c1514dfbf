package dev.ell1.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Solvers;
import dev.ell1.Status;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the status to its promise where the origins are large, and where a Gram matrix is used. */
class PrecisionTest {
  private static final double EPOCH = 1.7e9;
  private static final Regression AUTOMATIC =
      Regression.defaults().withGrid(Grid.geometric(5, 1e-5));

  /** A solver that is named gets the rows themselves. */
  private static final Regression ON_ROWS = AUTOMATIC.withSolver(Solvers.installed(), "activeset");

  @ParameterizedTest
  @CsvSource({"60, 4, false", "60, 4, true", "20, 30, false", "20, 30, true"})
  void timeStampsGiveTheObjectiveOfTheSameDataNearZero(int m, int n, boolean sparse) {
    Sample near = coarse(Sample.of(m, n, 3), 0x1p-10);
    Sample far = coarse(Sample.of(m, n, 3), 0x1p-10);
    for (int i = 0; i < m; i++) {
      far.y[i] += EPOCH;
      far.rows[i][0] += EPOCH;
      far.rows[i][1] += EPOCH;
    }
    Regression regression = AUTOMATIC.withGrid(Grid.geometric(5, 0.01));
    Folds folds = Folds.random(m, 3, 0);
    CrossValidation expected = regression.crossValidate(Dataset.of(near.dense(), near.y), folds);
    CrossValidation found =
        regression.crossValidate(Dataset.of(sparse ? far.sparse() : far.dense(), far.y), folds);
    assertEquals(Status.OPTIMAL, found.status());
    assertArrayEquals(expected.meanErrors(), found.meanErrors(), 1e-5 * expected.meanErrors()[0]);
    for (int k = 0; k < 5; k++) {
      double optimum = expected.path().fits().get(k).objective();
      assertEquals(optimum, exactObjective(far, near, found.path().fits().get(k)), 2e-8 * optimum);
    }
  }

  @Test
  void anInterceptThatRoundsByMoreThanTheToleranceIsNotOptimal() {
    Sample sample = Sample.of(30, 3, 4);
    Arrays.setAll(sample.y, i -> EPOCH + 1e-6 * sample.y[i]);
    Fit fit = AUTOMATIC.path(Dataset.of(sample.dense(), sample.y)).fits().get(4);
    assertEquals(Status.STALLED, fit.status());
    assertTrue(fit.advice().toString().contains("Subtract a constant"));
    assertEquals(exactObjective(sample, sample, fit), fit.objective(), 1e-8 * fit.objective());
  }

  /** Taking the first feature off the second is exact, and gives the same optimum with ease. */
  @Test
  void theGapCoversTheRoundingOfTermsThatCancel() {
    Regression unpenalised = AUTOMATIC.withGrid(Grid.ofLambdas(0));
    for (int seed = 0; seed < 8; seed++) {
      Sample easy = coarse(Sample.of(30, 3, seed), 0x1p-10);
      Sample hard = coarse(Sample.of(30, 3, seed), 0x1p-10);
      for (int i = 0; i < 30; i++) {
        hard.rows[i][1] = easy.rows[i][0] + 0x1p-34 * easy.rows[i][1];
        hard.y[i] = easy.rows[i][1] + 0.01 * Math.sin(i * i);
        easy.y[i] = hard.y[i];
      }
      double optimum = unpenalised.path(Dataset.of(easy.dense(), easy.y)).fits().get(0).objective();
      Fit fit = unpenalised.path(Dataset.of(hard.dense(), hard.y)).fits().get(0);
      double excess = exactObjective(hard, hard, fit) / optimum - 1;
      assertTrue(excess <= fit.gap() + 1e-9, excess + " above the optimum: " + fit);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 0", "1, 1e-7", "1e-7, 1"})
  void theGapFromAGramMatrixBoundsTheDistanceToTheOptimum(double noise, double independence) {
    Sample sample = Sample.of(200, 6, 5);
    for (int i = 0; i < 200; i++) {
      double[] row = sample.rows[i];
      row[5] = row[0] - row[1] + independence * row[5];
      sample.y[i] = 3 * row[0] - 2 * row[1] + noise * Math.sin(i * i);
    }
    Dataset data = Dataset.of(sample.dense(), sample.y);
    Grid grid = Grid.ofLambdas(100, 1, 1e-2, 1e-4);
    List<Fit> reference = ON_ROWS.withGrid(grid).path(data).fits();
    List<Fit> fits = AUTOMATIC.withGrid(grid).path(data).fits();
    for (int k = 0; k < fits.size(); k++) {
      double best = exactObjective(sample, sample, reference.get(k));
      double objective = exactObjective(sample, sample, fits.get(k));
      assertEquals(Status.OPTIMAL, fits.get(k).status());
      assertTrue(
          objective - best <= (fits.get(k).gap() + 1e-14) * best, objective + " against " + best);
      assertEquals(objective, fits.get(k).objective(), 1e-8 * objective);
    }
  }

  @ParameterizedTest
  @CsvSource({"true, true, -Infinity", "true, false, 0", "false, true, -Infinity"})
  void foldsOnOneGramMatrixScoreAsOnTheirRows(boolean intercept, boolean scaled, double lower) {
    Sample sample = Sample.of(120, 9, 6);
    for (int i = 0; i < 120; i++) {
      sample.rows[i][4] = i == 7 ? 1e9 : 0;
      sample.rows[i][8] = sample.rows[i][0] + 0.1 * sample.rows[i][8];
    }
    double[] weights = IntStream.range(0, 120).mapToDouble(i -> i % 5).toArray();
    Dataset data = Dataset.of(sample.dense(), sample.y).withRowWeights(weights);
    Function<Regression, CrossValidation> validate =
        regression ->
            regression
                .withIntercept(intercept)
                .withStandardizing(scaled)
                .withLowerBounds(lower)
                .withGrid(Grid.ofAlphas(3, 1, 0.1, 0.001))
                .withPenaltyWeights(1, 2, 0.5, 1, 1, Double.POSITIVE_INFINITY, 3, 1, 0.1)
                .crossValidate(data, Folds.random(120, 4, 0));
    CrossValidation found = validate.apply(AUTOMATIC);
    double[][] expected = validate.apply(ON_ROWS).foldErrors();
    assertEquals(Status.OPTIMAL, found.status());
    for (int fold = 0; fold < 4; fold++) {
      for (int k = 0; k < 4; k++) {
        assertEquals(expected[fold][k], found.foldErrors()[fold][k], 1e-6 * expected[fold][k]);
      }
    }
  }

  /** Rounds the data, so that adding the epoch is exact. */
  private static Sample coarse(Sample sample, double step) {
    Arrays.setAll(sample.y, i -> Math.rint(sample.y[i] / step) * step);
    for (double[] row : sample.rows) {
      Arrays.setAll(row, j -> Math.rint(row[j] / step) * step);
    }
    return sample;
  }

  /** Computes each residual exactly. The second sample has the same deviations. */
  private static double exactObjective(Sample sample, Sample centred, Fit fit) {
    double[] beta = fit.coefficients();
    double objective = 0;
    for (int i = 0; i < sample.y.length; i++) {
      BigDecimal r = new BigDecimal(sample.y[i]).subtract(new BigDecimal(fit.intercept()));
      for (int j : fit.support()) {
        r = r.subtract(new BigDecimal(beta[j]).multiply(new BigDecimal(sample.rows[i][j])));
      }
      objective += r.doubleValue() * r.doubleValue() / 2;
    }
    for (int j : fit.support()) {
      objective += fit.lambda() * centred.deviation(j) * Math.abs(beta[j]);
    }
    return objective;
  }
}
