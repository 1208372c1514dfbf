package dev.ell1.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the fits of each loss and penalty to the optimality conditions of their definition. */
class RegressionTest {
  private static final int M = 40;
  private static final int N = 6;
  private static final Regression SHORT =
      Regression.defaults()
          .withGrid(Grid.geometric(3, 0.05))
          .withSettings(Settings.defaults().withTolerance(1e-10));

  private final Sample sample = Sample.of(M, N, 11);
  private final double[] weights = new SplittableRandom(1).ints(M, 0, 4).asDoubleStream().toArray();
  private final double[] offsets = new SplittableRandom(2).doubles(M, -1, 1).toArray();

  @ParameterizedTest
  @CsvSource({
    "squared, 1, false",
    "squared, 0.4, true",
    "logistic, 1, true",
    "logistic, 0.5, false",
    "poisson, 1, false",
    "huber, 0.7, true",
    "squared, 0, false"
  })
  void smoothLossesAreStationaryWithRowWeightsAndOffsets(
      String loss, double ratio, boolean sparse) {
    double[] y = Arrays.stream(sample.y).map(value -> observed(loss, value)).toArray();
    double[] w = {1, 2, 0.5, 0, 1, Double.POSITIVE_INFINITY};
    Dataset data =
        Dataset.of(sparse ? sample.sparse() : sample.dense(), y)
            .withRowWeights(weights)
            .withOffsets(offsets);
    LassoPath path =
        SHORT
            .withFamily(loss.equals("huber") ? Family.huber(1.5) : Family.named(loss))
            .withL1Ratio(ratio)
            .withPenaltyWeights(w)
            .path(data);
    assertEquals(Status.OPTIMAL, path.status());
    double scale = M / Arrays.stream(weights).sum();
    double[] net = IntStream.range(0, M).mapToDouble(i -> y[i] - offsets[i]).toArray();
    double ridge =
        (1 - ratio) / (List.of("squared", "huber").contains(loss) ? weightedDeviation(net) : 1);
    for (Fit fit : path.fits()) {
      double[] pull = new double[M];
      double objective = 0;
      for (int i = 0; i < M; i++) {
        double eta =
            (fit.intercept() + Vectors.dot(sample.rows[i], fit.coefficients())) + offsets[i];
        pull[i] = scale * weights[i] * slope(loss, y[i], eta);
        objective += scale * weights[i] * value(loss, y[i], eta);
      }
      double allowed = 1e-3 * fit.lambda();
      assertEquals(0, Arrays.stream(pull).sum(), allowed);
      double[] beta = fit.coefficients();
      assertEquals(0, beta[N - 1]);
      for (int j = 0; j < N - 1; j++) {
        double deviation = weightedDeviation(sample.column(j));
        double x = deviation * beta[j];
        double strength = fit.lambda() * w[j];
        double z = Vectors.dot(sample.column(j), pull) / deviation - strength * ridge * x;
        assertEquals(
            strength * ratio * Math.signum(x), z, allowed + (x == 0 ? strength * ratio : 0));
        objective += strength * (ratio * Math.abs(x) + ridge * x * x / 2);
      }
      assertEquals(objective, fit.objective(), 1e-9 * objective);
    }
    if (ratio > 0) {
      assertArrayEquals(new int[] {3}, path.fits().get(0).support());
    }
  }

  @Test
  void multinomialClassesAreStationaryAndTheirInterceptsSumToZero() {
    double[] y =
        Arrays.stream(sample.y).map(value -> value < 7 ? -1 : value < 11 ? 2.5 : 10).toArray();
    LassoPath path = SHORT.withFamily(Family.multinomial()).path(Dataset.of(sample.dense(), y));
    FittedModel model = path.model();
    assertEquals(List.of("-1", "2.5", "10"), model.classes());
    assertEquals(Status.OPTIMAL, path.status());
    Fit fit = model.fit();
    for (int k = 0; k < 3; k++) {
      double label = Double.parseDouble(model.classes().get(k));
      double[] p = model.predict(sample.dense()).probabilities(k);
      double[] pull =
          IntStream.range(0, M).mapToDouble(i -> (y[i] == label ? 1 : 0) - p[i]).toArray();
      double[] beta = fit.output(k).coefficients();
      for (int j = 0; j < N; j++) {
        double z = Vectors.dot(sample.column(j), pull) / sample.deviation(j) / fit.lambda();
        assertEquals(Math.signum(beta[j]), z, beta[j] == 0 ? 1.001 : 0.001);
      }
    }
    assertEquals(0, IntStream.range(0, 3).mapToDouble(k -> fit.output(k).intercept()).sum(), 1e-12);
    assertRefused("output(k)", fit::intercept);
  }

  @Test
  void theQuantileLossWithoutFeaturesGivesTheSampleQuantile() {
    Regression third = SHORT.withFamily(Family.quantile(0.33)).withGrid(Grid.ofAlphas(10));
    Fit fit = third.path(Dataset.of(sample.dense(), sample.y)).fits().get(0);
    assertEquals(Arrays.stream(sample.y).sorted().toArray()[13], fit.intercept(), 1e-7);
    assertEquals(0, fit.explained(), 1e-7);
  }

  @Test
  void aGroupShrinksAsOneWithTheRootOfItsSizeAsWeight() {
    // The features are orthogonal, with deviation 1, and meet y in 12 and 16: a norm of 20.
    DenseMatrix x = DenseMatrix.ofRows(new double[][] {{1, 1}, {1, -1}, {-1, 1}, {-1, -1}});
    Dataset data = Dataset.of(x, new double[] {7, -1, 1, -7});
    Regression grouped = SHORT.withGroups(5, 5);
    assertEquals(20 / Math.sqrt(2), grouped.path(data).fits().get(0).lambda(), 1e-9);
    Fit half = grouped.withGrid(Grid.ofLambdas(10 / Math.sqrt(2))).path(data).fits().get(0);
    assertArrayEquals(new double[] {1.5, 2}, half.coefficients(), 1e-4);
  }

  @Test
  void boundsAreInTheUnitsOfTheDataAndAreMetExactly() {
    for (Dataset data :
        List.of(Dataset.of(sample.dense(), sample.y), Dataset.of(sample.sparse(), sample.y))) {
      Fit fit = SHORT.withLowerBounds(0).withUpperBounds(0.7).path(data).fits().get(2);
      assertEquals(Status.OPTIMAL, fit.status());
      assertEquals(0.7, fit.coefficients()[0]);
      assertEquals(0, fit.coefficients()[1]);
    }
  }

  @Test
  void theGridOfRidgeDoesNotDependOnTheUnitOfTheResponse() {
    double[] large = Arrays.stream(sample.y).map(y -> 1e6 * y).toArray();
    Regression ridge = SHORT.withL1Ratio(0).withStandardizing(false);
    Fit fit = ridge.path(Dataset.of(sample.dense(), sample.y)).fits().get(2);
    Fit scaled = ridge.path(Dataset.of(sample.dense(), large)).fits().get(2);
    assertEquals(fit.lambda(), scaled.lambda(), 1e-9 * fit.lambda());
  }

  @ParameterizedTest
  @CsvSource({"squared, 0.5", "squared, 0", "huber, 0.5", "quantile, 0.5"})
  void theElasticNetAndItsFoldsDoNotDependOnTheUnitOfTheResponse(String loss, double ratio) {
    List<CrossValidation> runs = new ArrayList<>();
    for (double unit : new double[] {1, 1e6}) {
      Regression net =
          SHORT
              .withL1Ratio(ratio)
              .withMeasure(Measure.ABSOLUTE_ERROR)
              .withFamily(
                  loss.equals("huber")
                      ? Family.huber(unit)
                      : loss.equals("quantile") ? Family.quantile(0.43) : Family.named(loss));
      double[] y = Arrays.stream(sample.y).map(value -> unit * value).toArray();
      runs.add(net.crossValidate(Dataset.of(sample.dense(), y), Folds.random(M, 3, 0)));
    }
    double[] large = runs.get(1).path().fits().get(2).coefficients();
    assertArrayEquals(
        runs.get(0).path().fits().get(2).coefficients(),
        Arrays.stream(large).map(b -> b / 1e6).toArray(),
        1e-4);
    assertEquals(runs.get(0).meanErrors()[2], runs.get(1).meanErrors()[2] / 1e6, 1e-4);
  }

  @Test
  void theCriteriaCountTheInterceptAndTheSelectedFeatures() {
    LassoPath path = SHORT.path(Dataset.of(sample.dense(), sample.y));
    for (Fit fit : path.fits()) {
      double[] r = sample.residual(fit);
      double misfit = M * Math.log(Vectors.dot(r, r) / M);
      double k = fit.support().length + 1;
      assertEquals(misfit + 2 * k + 2 * k * (k + 1) / (M - k - 1), fit.aic(), 1e-8);
      assertEquals(misfit + Math.log(M) * (fit.support().length + 1), fit.bic(), 1e-8);
    }
    assertEquals(path.fits().get(2), path.leastBic());
  }

  @Test
  void anInterruptKeepsTheFitsThatAreDone() {
    Thread caller = Thread.currentThread();
    Regression interrupted =
        SHORT
            .withGrid(Grid.ofLambdas(1, 30, 10))
            .withProgress(
                (done, total) -> {
                  if (done == 2) {
                    caller.interrupt();
                  }
                });
    PathInterruptedException cut =
        assertThrows(
            PathInterruptedException.class,
            () -> interrupted.path(Dataset.of(sample.dense(), sample.y)));
    assertTrue(Thread.interrupted());
    assertEquals(
        List.of(30.0, 10.0),
        cut.fitsDone().orElseThrow().fits().stream().map(Fit::lambda).toList());
  }

  @Test
  void badInputIsRefusedWithItsPlace() {
    Dataset data = Dataset.of(sample.dense(), sample.y);
    double[] counts = new double[M];
    assertRefused("Row 3", () -> SHORT.withFamily(Family.logistic()).path(data));
    assertRefused("continuous", () -> SHORT.withFamily(Family.multinomial()).path(data));
    assertRefused(
        "no optimum",
        () -> SHORT.withFamily(Family.poisson()).path(Dataset.of(sample.dense(), counts)));
    counts[4] = -1;
    assertRefused(
        "Row 5", () -> SHORT.withFamily(Family.poisson()).path(Dataset.of(sample.dense(), counts)));
    assertRefused("Row 5", () -> data.withRowWeights(counts));
    assertRefused("6 features", () -> SHORT.withGroups(1, 2).path(data));
    assertRefused("lower <= 0", () -> SHORT.withLowerBounds(1).path(data));
    assertRefused("groups", () -> SHORT.withGroups(1, 1, 2, 2, 3, 3).withLowerBounds(0).path(data));
    assertRefused(
        "AUC", () -> SHORT.withMeasure(Measure.AUC).crossValidate(data, Folds.random(M, 2, 0)));
  }

  static void assertRefused(String words, Executable call) {
    String message = assertThrows(BadInputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  private double weightedDeviation(double[] values) {
    double total = Arrays.stream(weights).sum();
    double mean = Vectors.dot(values, weights) / total;
    return Math.sqrt(
        IntStream.range(0, M).mapToDouble(i -> weights[i] * Math.pow(values[i] - mean, 2)).sum()
            / total);
  }

  private static double observed(String loss, double y) {
    return switch (loss) {
      case "logistic" -> y > 9 ? 1 : 0;
      case "poisson" -> Math.max(0, Math.rint(y));
      default -> y;
    };
  }

  private static double value(String loss, double y, double eta) {
    double r = Math.abs(y - eta);
    return switch (loss) {
      case "logistic" -> Math.log1p(Math.exp(eta)) - y * eta;
      case "poisson" -> Math.exp(eta) - y * eta + (y == 0 ? 0 : y * Math.log(y)) - y;
      case "huber" -> r <= 1.5 ? r * r / 2 : 1.5 * (r - 0.75);
      default -> r * r / 2;
    };
  }

  private static double slope(String loss, double y, double eta) {
    return switch (loss) {
      case "logistic" -> y - 1 / (1 + Math.exp(-eta));
      case "poisson" -> y - Math.exp(eta);
      case "huber" -> Math.max(-1.5, Math.min(1.5, y - eta));
      default -> y - eta;
    };
  }
}
