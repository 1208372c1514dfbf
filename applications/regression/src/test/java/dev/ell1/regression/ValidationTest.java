package dev.ell1.regression;

import static dev.ell1.regression.RegressionTest.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.table.Table;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidationTest {
  private static final int M = 45;
  private static final Regression SHORT =
      Regression.defaults()
          .withGrid(Grid.ofAlphas(0.1, 0.02))
          .withSettings(Settings.defaults().withTolerance(1e-10));
  private static final Formula FORMULA =
      Formula.predicting("y").withRowWeights("v").withMissing(Missing.MEAN);

  private final Sample sample = Sample.of(M, 3, 21);

  @ParameterizedTest
  @CsvSource({
    "squared, deviance, true", "squared, deviance, false", "squared, mae, false",
    "logistic, deviance, true", "logistic, error, true", "logistic, auc, true"
  })
  void eachFoldIsScoredByAModelThatNeverSawIt(String loss, String name, boolean gaps) {
    Measure measure =
        Family.named(loss).measures().stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow();
    Regression regression = SHORT.withFamily(Family.named(loss)).withMeasure(measure);
    boolean binary = loss.equals("logistic");
    Folds folds = Folds.of(IntStream.range(0, M).map(i -> i % 3).toArray());
    CrossValidation validation =
        regression.crossValidate(Dataset.of(table(i -> true, binary, gaps), FORMULA), folds);
    double[] mean = new double[2];
    for (int fold = 0; fold < 3; fold++) {
      int own = fold;
      FittedModel model =
          regression
              .path(Dataset.of(table(i -> i % 3 != own, binary, gaps), FORMULA))
              .model()
              .withUnseenAsFirst(true);
      Table held = table(i -> i % 3 == own, binary, gaps);
      double[] v = held.column("v").numbers();
      for (int k = 0; k < 2; k++) {
        double[] predicted = model.at(model.fits().get(k).lambda()).predict(held).means();
        double expected = score(measure, binary, held.column("y").numbers(), predicted, v);
        assertEquals(expected, validation.foldErrors()[fold][k], 1e-4 * expected);
        mean[k] +=
            expected * Arrays.stream(v).sum() / IntStream.range(0, M).map(i -> 1 + i % 4).sum();
      }
    }
    assertArrayEquals(mean, validation.meanErrors(), 1e-4 * mean[0]);
    boolean second = measure == Measure.AUC ? mean[1] > mean[0] + 1e-9 : mean[1] < mean[0] - 1e-9;
    assertEquals(validation.path().fits().get(second ? 1 : 0), validation.best());
  }

  @Test
  void theFoldsOfAClassifierShareEachClassEvenly() {
    double[] y = IntStream.range(0, M).mapToDouble(i -> i % 9 == 0 ? 1 : 0).toArray();
    Regression logistic = SHORT.withFamily(Family.logistic());
    Dataset data = Dataset.of(sample.dense(), y);
    int[] labels = Sample.labels(logistic.randomFolds(data, 5, 3));
    assertArrayEquals(
        new int[] {0, 1, 2, 3, 4},
        IntStream.range(0, 5).map(k -> labels[9 * k]).sorted().toArray());
    assertRefused(
        "lack the class '1'",
        () ->
            logistic.crossValidate(
                data, Folds.of(IntStream.range(0, M).map(i -> i % 3).toArray())));
    assertRefused(
        "no AUC",
        () ->
            logistic
                .withMeasure(Measure.AUC)
                .crossValidate(data, logistic.randomFolds(data, 6, 0)));
  }

  @Test
  void earlyStoppingDropsOnlyFitsBeyondTheTurn() {
    Sample noisy = Sample.of(50, 40, 5);
    Dataset data = Dataset.of(noisy.dense(), noisy.y);
    Regression regression = Regression.defaults().withGrid(Grid.geometric(40));
    CrossValidation full = regression.crossValidate(data, Folds.random(50, 4, 0));
    CrossValidation early =
        regression.withEarlyStopping(true).crossValidate(data, Folds.random(50, 4, 0));
    int count = early.path().fits().size();
    assertTrue(count < 35, count + " fits");
    assertArrayEquals(Arrays.copyOf(full.meanErrors(), count), early.meanErrors());
    assertEquals(full.best().lambda(), early.best().lambda());
  }

  /** The first level, and the last, occur only in the first fold. */
  private Table table(IntPredicate kept, boolean binary, boolean gaps) {
    int[] rows = IntStream.range(0, M).filter(kept).toArray();
    String[] kinds =
        Arrays.stream(rows)
            .mapToObj(
                i ->
                    i == 3 || i == 9
                        ? "a"
                        : i == 6 ? "z" : gaps && i % 11 == 2 ? "" : i % 2 == 0 ? "b" : "c")
            .toArray(String[]::new);
    return Table.builder("t")
        .add(
            "x",
            Arrays.stream(rows)
                .mapToDouble(i -> gaps && i % 7 == 0 ? Double.NaN : sample.rows[i][0])
                .toArray())
        .add("kind", kinds)
        .add("v", Arrays.stream(rows).mapToDouble(i -> 1 + i % 4).toArray())
        .add(
            "y",
            Arrays.stream(rows)
                .mapToDouble(i -> !binary ? sample.y[i] + i % 2 : sample.y[i] > 9 ? 1 : 0)
                .toArray())
        .build();
  }

  private static double score(Measure measure, boolean binary, double[] y, double[] p, double[] v) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < y.length; i++) {
      double miss = Math.abs(y[i] - p[i]);
      if (measure != Measure.AUC) {
        double deviance = binary ? -2 * Math.log(1 - miss) : miss * miss;
        sum += v[i] * (measure == Measure.DEVIANCE ? deviance : binary ? Math.rint(miss) : miss);
        total += v[i];
      }
      for (int j = 0; measure == Measure.AUC && j < y.length; j++) {
        double pair = y[i] > y[j] ? v[i] * v[j] : 0;
        sum += pair * (1 + Math.signum(p[i] - p[j])) / 2;
        total += pair;
      }
    }
    return sum / total;
  }
}
