package dev.ell1.regression;

import static dev.ell1.regression.RegressionTest.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.math.LongMath;
import dev.ell1.Status;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choice of a fit: by a criterion, by folds that a far cell cannot swamp, and by λ or α. */
class ChoiceTest {
  private static double[][] normal(int rows, int columns, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @CsvSource({"500, 0.01", "70, 0.000001", "58, 0.0001"})
  void theCriteriaRejectPureNoise(int features, double minRatio) {
    Dataset noise = Dataset.of(DenseMatrix.ofRows(normal(60, features, 1)), normal(1, 60, 2)[0]);
    LassoPath path = Regression.defaults().withGrid(Grid.geometric(30, minRatio)).path(noise);
    assertTrue(path.leastAic().support().length <= 15, path.leastAic().toString());
    assertTrue(path.leastBic().support().length <= 1, path.leastBic().toString());
    assertEquals(path.leastBic(), path.model().fit());
  }

  @Test
  void theExtendedBicCountsTheSubsetsAndFindsAPlantedSignal() {
    double[][] x = normal(60, 200, 3);
    double[] e = normal(1, 60, 4)[0];
    double[] y =
        IntStream.range(0, 60).mapToDouble(i -> 3 * x[i][7] - 3 * x[i][9] + e[i]).toArray();
    Fit fit = Regression.defaults().path(Dataset.of(DenseMatrix.ofRows(x), y)).leastBic();
    int k = fit.support().length;
    assertTrue(k <= 5 && fit.coefficients()[7] > 2 && fit.coefficients()[9] < -2, fit.toString());
    double squares =
        IntStream.range(0, 60)
            .mapToDouble(
                i -> Math.pow(y[i] - fit.intercept() - Vectors.dot(x[i], fit.coefficients()), 2))
            .sum();
    assertEquals(
        60 * Math.log(squares / 60)
            + (k + 1) * Math.log(60)
            + Math.log((double) LongMath.binomial(200, k)),
        fit.bic(),
        1e-8);
  }

  @Test
  void ridgePredictsByItsLastFit() {
    Dataset wide = Dataset.of(DenseMatrix.ofRows(normal(10, 30, 1)), normal(1, 10, 2)[0]);
    LassoPath path = Regression.defaults().withL1Ratio(0).withGrid(Grid.geometric(3)).path(wide);
    assertEquals(path.fits().get(2), path.model().fit());
  }

  @ParameterizedTest
  @CsvSource({"squared, 6", "poisson, 6", "squared, 30"})
  void rowsOfWeightZeroChangeNoCriterion(String loss, int features) {
    Sample all = Sample.of(90, features, 5);
    Sample some = all.where(i -> i < 20);
    Regression regression =
        Regression.defaults().withFamily(Family.named(loss)).withGrid(Grid.geometric(4));
    double[] weights = IntStream.range(0, 90).mapToDouble(i -> i < 20 ? 7 : 0).toArray();
    List<Fit> weighted =
        regression.path(Dataset.of(all.dense(), magnitudes(all.y)).withRowWeights(weights)).fits();
    List<Fit> cut = regression.path(Dataset.of(some.dense(), magnitudes(some.y))).fits();
    for (int k = 1; k < 4; k++) {
      assertEquals(cut.get(k).alpha(), weighted.get(k).alpha(), 1e-4 * cut.get(k).alpha());
      assertEquals(cut.get(k).aic(), weighted.get(k).aic(), 0.01);
      assertEquals(cut.get(k).bic(), weighted.get(k).bic(), 0.01);
    }
  }

  private static double[] magnitudes(double[] values) {
    return Arrays.stream(values).map(Math::abs).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "poisson, 5, false",
    "poisson, 5, true",
    "poisson, 2, false",
    "squared, 5, false",
    "squared, 200, false",
    "logistic, 5, false"
  })
  void aFarCellIsNamedAndDoesNotChooseLambda(String loss, int count, boolean early) {
    double[][] x = normal(200, 3, 6);
    double[] e = normal(1, 200, 7)[0];
    double[] y = new double[200];
    for (int i = 0; i < y.length; i++) {
      double eta = (x[i][0] + x[i][1] + e[i]) / 2;
      y[i] =
          loss.equals("poisson")
              ? Math.floor(Math.exp(eta))
              : loss.equals("squared") ? eta : eta > 0 ? 1 : 0;
    }
    Regression regression =
        Regression.defaults()
            .withFamily(Family.named(loss))
            .withGrid(Grid.geometric(20, 0.01))
            .withEarlyStopping(early);
    Folds folds = Folds.random(200, count, 0);
    assertEquals(
        Map.of(),
        regression.crossValidate(Dataset.of(DenseMatrix.ofRows(x), y), folds).unscoredRows());
    x[5][0] = y[5] == 1 && loss.equals("logistic") ? -9999 : 9999;
    CrossValidation validation =
        regression.crossValidate(Dataset.of(DenseMatrix.ofRows(x), y), folds);
    assertEquals(Map.of(5, "column 1"), validation.unscoredRows());
    assertTrue(validation.best().coefficients()[1] > 0.2, validation.best().toString());
    assertTrue(Arrays.stream(validation.meanErrors()).allMatch(error -> error < 5));
  }

  @Test
  void aWholeFoldThatLiesApartKeepsItsScore() {
    double[][] x = normal(60, 1, 8);
    double[] y = Arrays.stream(x).mapToDouble(row -> row[0]).toArray();
    IntStream.range(0, 20).forEach(row -> x[row][0] += 100);
    CrossValidation validation =
        Regression.defaults()
            .withGrid(Grid.ofAlphas(0.001))
            .crossValidate(
                Dataset.of(DenseMatrix.ofRows(x), y),
                Folds.of(IntStream.range(0, 60).map(row -> row / 20).toArray()));
    assertEquals(Map.of(), validation.unscoredRows());
    assertEquals(1e4, validation.foldErrors()[0][0], 100);
  }

  @Test
  void aFitBetweenTwoIsLinearInLambdaAndClaimsNoProof() {
    // The feature has the deviation 1 and meets y in 12, so its slope is (12 − λ)/4.
    DenseMatrix x = DenseMatrix.ofRows(new double[][] {{0}, {0}, {2}, {2}});
    FittedModel model =
        Regression.defaults()
            .withGrid(Grid.ofLambdas(2, 10, 8.0016))
            .path(Dataset.of(x, new double[] {0, 2, 6, 8}))
            .model();
    for (FittedModel between : List.of(model.at(4), model.at("lambda=4"), model.at("alpha=1"))) {
      assertArrayEquals(new double[] {2, 2, 6, 6}, between.predict(x).means(), 1e-6);
      assertEquals(Status.STOPPED, between.fit().status());
      assertEquals(1, between.fit().alpha(), 1e-12);
    }
    assertEquals(model.fits().get(1), model.at("alpha=2.5").fit());
    assertEquals(model.fits().get(2), model.at("8.002").fit());
    assertRefused("at(alpha=4)", () -> model.at("4"));
    assertRefused("at(alpha=2.0004)", () -> model.at("2.0004"));
    assertRefused("ofAlphas(3.0)", () -> model.at("alpha=3"));
    assertRefused("lambda=NUMBER", () -> model.at("beta=3"));
  }
}
