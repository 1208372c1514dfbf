package dev.ell1.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class LassoTest {
  private static final Regression SHORT =
      Regression.defaults()
          .withGrid(Grid.geometric(8, 0.02))
          .withSettings(Settings.defaults().withTolerance(1e-11));

  @Property(seed = "8", tries = 40)
  void everyFitIsOptimalInTheOriginalUnits(
      @ForAll long seed,
      @ForAll boolean wide,
      @ForAll boolean sparse,
      @ForAll boolean intercept,
      @ForAll boolean scaled) {
    Sample sample = Sample.of(30, wide ? 50 : 8, seed);
    LassoPath path =
        SHORT
            .withIntercept(intercept)
            .withStandardizing(scaled)
            .path(Dataset.of(sparse ? sample.sparse() : sample.dense(), sample.y));
    assertEquals(Status.OPTIMAL, path.status());
    for (Fit fit : path.fits()) {
      double[] r = sample.residual(fit);
      double[] beta = fit.coefficients();
      double objective = Vectors.dot(r, r) / 2;
      double steepest = 0;
      assertEquals(0, intercept ? Arrays.stream(r).sum() : fit.intercept(), 1e-10);
      for (int j = 0; j < beta.length; j++) {
        double penalty = fit.lambda() * (scaled ? sample.deviation(j) : 1);
        double slope = Vectors.dot(sample.column(j), r) / penalty;
        assertEquals(Math.signum(beta[j]), slope, beta[j] == 0 ? 1 + 1e-5 : 1e-5);
        steepest = Math.max(steepest, Math.abs(slope));
        objective += penalty * Math.abs(beta[j]);
      }
      assertEquals(1, steepest, 1e-5);
      assertEquals(objective, fit.objective(), 1e-9 * objective);
    }
    assertEquals(0, path.fits().get(0).support().length);
  }

  @Test
  void oneFeatureIsSoftThresholded() {
    // The standard deviation is 2, and the standardised feature meets y in 12.
    Matrix x = DenseMatrix.ofRows(new double[][] {{1}, {5}, {1}, {5}});
    LassoPath path =
        SHORT.withGrid(Grid.ofAlphas(1, 5, 0)).path(Dataset.of(x, new double[] {0, 6, 2, 8}));
    List<Fit> fits = path.fits();
    assertArrayEquals(new double[] {4, 20, 0}, fits.stream().mapToDouble(Fit::lambda).toArray());
    assertArrayEquals(
        new double[] {1, 0, 1.5},
        fits.stream().mapToDouble(f -> f.coefficients()[0]).toArray(),
        1e-5);
    assertEquals(1, fits.get(0).intercept(), 1e-5);
    assertArrayEquals(new double[] {2, 6, 2, 6}, path.model().at(4).predict(x).means(), 1e-5);
    assertEquals(0.9, fits.get(2).explained(), 1e-9);
  }

  @Test
  void theAutomaticGridEndsWhereGlmnetsDoes() {
    for (int n : new int[] {5, 30}) {
      Sample sample = Sample.of(20, n, 1);
      List<Fit> fits = Regression.defaults().path(Dataset.of(sample.dense(), sample.y)).fits();
      assertEquals(100, fits.size());
      assertEquals(n == 5 ? 1e-4 : 1e-2, fits.get(99).lambda() / fits.get(0).lambda(), 1e-15);
    }
  }

  @Test
  void theUnitsAndOriginOfAFeatureChangeNothingElse() {
    Sample sample = Sample.of(40, 6, 2);
    Arrays.stream(sample.rows).forEach(row -> row[0] = Math.rint(row[0]));
    double[] expected =
        SHORT.path(Dataset.of(sample.dense(), sample.y)).fits().get(7).coefficients();
    for (double[] row : sample.rows) {
      row[0] += 1e14;
      row[1] *= 1e200;
      row[2] *= 1e-200;
    }
    for (Matrix x : List.of(sample.dense(), sample.sparse())) {
      double[] beta = SHORT.path(Dataset.of(x, sample.y)).fits().get(7).coefficients();
      beta[1] *= 1e200;
      beta[2] *= 1e-200;
      assertArrayEquals(expected, beta, 1e-7);
    }
  }

  @Property(seed = "8")
  void aConstantColumnGetsZero(@ForAll boolean sparse, @ForAll boolean scaled) {
    Sample sample = Sample.of(23, 6, 3);
    for (double[] row : sample.rows) {
      row[3] = 0.1;
      row[4] = 0;
    }
    LassoPath path =
        SHORT
            .withGrid(Grid.ofLambdas(5, 0))
            .withStandardizing(scaled)
            .path(Dataset.of(sparse ? sample.sparse() : sample.dense(), sample.y));
    assertEquals(Status.OPTIMAL, path.status());
    assertArrayEquals(new int[] {0, 1, 2, 5}, path.fits().get(1).support());
  }

  @Property(seed = "8")
  void aConstantResponseGivesAZeroPath(@ForAll boolean sparse) {
    Sample sample = Sample.of(23, 6, 4);
    Arrays.fill(sample.y, 0.1);
    CrossValidation validation =
        SHORT.crossValidate(
            Dataset.of(sparse ? sample.sparse() : sample.dense(), sample.y),
            Folds.random(23, 3, 0));
    assertEquals(Status.OPTIMAL, validation.status());
    assertArrayEquals(new double[8], validation.meanErrors(), 1e-30);
    for (Fit fit : validation.path().fits()) {
      assertEquals(0, fit.support().length);
      assertEquals(0.1, fit.intercept(), 1e-16);
      assertEquals(0, fit.explained());
    }
  }

  @Property(seed = "8")
  void validationRefitsEachTrainingSetAtTheSameAlpha(@ForAll boolean sparse) {
    Sample sample = Sample.of(41, 20, 5);
    int[] labels = IntStream.range(0, 41).map(i -> i < 7 ? -3 : 10 * (i % 2)).toArray();
    CrossValidation validation =
        SHORT.crossValidate(
            Dataset.of(sparse ? sample.sparse() : sample.dense(), sample.y), Folds.of(labels));
    List<Fit> fits = validation.path().fits();
    Regression refit =
        SHORT.withGrid(Grid.ofAlphas(fits.stream().mapToDouble(Fit::alpha).toArray()));
    double[] mean = new double[8];
    double[] square = new double[8];
    for (int label : new int[] {-3, 0, 10}) {
      Sample training = sample.where(i -> labels[i] != label);
      Sample held = sample.where(i -> labels[i] == label);
      List<Fit> trained = refit.path(Dataset.of(training.dense(), training.y)).fits();
      for (int k = 0; k < 8; k++) {
        double[] r = held.residual(trained.get(k));
        mean[k] += Vectors.dot(r, r) / 41;
        square[k] += Math.pow(Vectors.dot(r, r), 2) / r.length / 41;
      }
    }
    double[] se = new double[8];
    Arrays.setAll(se, k -> Math.sqrt((square[k] - mean[k] * mean[k]) / 2));
    assertArrayEquals(mean, validation.meanErrors(), 1e-5);
    assertArrayEquals(se, validation.standardErrors(), 1e-5);
    int best = fits.indexOf(validation.best());
    int simple = fits.indexOf(validation.withinOneStandardError());
    assertEquals(Arrays.stream(mean).min().orElseThrow(), mean[best]);
    assertEquals(
        IntStream.range(0, 8).filter(k -> mean[k] <= mean[best] + se[best]).min().orElseThrow(),
        simple);
  }

  @Test
  void validationRepeatsOnAnyNumberOfThreadsAndReportsEveryFit() {
    Sample sample = Sample.of(30, 12, 6);
    AtomicLong calls = new AtomicLong();
    List<double[]> errors = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      errors.add(
          SHORT
              .withSettings(Settings.defaults().withThreads(threads))
              .withProgress((done, total) -> calls.addAndGet(total == 40 ? 1 : 0))
              .crossValidate(Dataset.of(sample.dense(), sample.y), Folds.random(30, 4, 9))
              .meanErrors());
    }
    assertArrayEquals(errors.get(0), errors.get(1));
    assertEquals(80, calls.get());
  }

  @Test
  void randomFoldsAreBalancedAndFollowTheSeed() {
    int[] labels = Sample.labels(Folds.random(10, 3, 1));
    assertArrayEquals(
        new int[] {0, 0, 0, 0, 1, 1, 1, 2, 2, 2}, Arrays.stream(labels).sorted().toArray());
    assertFalse(Arrays.equals(labels, Sample.labels(Folds.random(10, 3, 2))));
  }

  @Test
  void aLimitShowsInTheStatusAndTheGap() {
    Sample sample = Sample.of(30, 12, 7);
    LassoPath path =
        SHORT
            .withSettings(Settings.defaults().withMaxIterations(0))
            .path(Dataset.of(sample.dense(), sample.y));
    assertEquals(Status.ITERATION_LIMIT, path.status());
    assertTrue(path.gap() > 0.1);
  }

  @Test
  void anInterruptCancels() {
    Sample sample = Sample.of(30, 12, 8);
    Thread caller = Thread.currentThread();
    Regression lasso = SHORT.withProgress((done, total) -> caller.interrupt());
    assertThrows(
        CancellationException.class, () -> lasso.path(Dataset.of(sample.dense(), sample.y)));
    assertTrue(Thread.interrupted());
    assertThrows(
        CancellationException.class,
        () -> lasso.crossValidate(Dataset.of(sample.dense(), sample.y), Folds.random(30, 5, 0)));
    assertTrue(Thread.interrupted());
  }

  @Test
  void badInputIsRefused() {
    Sample sample = Sample.of(10, 4, 9);
    Matrix x = sample.dense();
    FittedModel model = SHORT.path(Dataset.of(x, sample.y)).model();
    assertRefused("transposed", () -> SHORT.path(Dataset.of(x, new double[4])));
    assertRefused(
        "9 rows", () -> SHORT.crossValidate(Dataset.of(x, sample.y), Folds.random(9, 3, 0)));
    assertRefused("11 folds", () -> Folds.random(10, 11, 0));
    assertRefused("[4]", () -> Folds.of(4, 4));
    assertRefused("-1.0", () -> Grid.ofLambdas(1, -1));
    assertRefused("4 features", () -> model.predict(DenseMatrix.ofRows(new double[1][3])));
    sample.y[2] = Double.NaN;
    assertRefused("NaN", () -> SHORT.path(Dataset.of(x, sample.y)));
  }

  private static void assertRefused(String word, Executable call) {
    String message = assertThrows(BadInputException.class, call).getMessage();
    assertTrue(message.contains(word), message);
  }
}
