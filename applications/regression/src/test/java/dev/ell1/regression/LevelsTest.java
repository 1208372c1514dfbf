package dev.ell1.regression;

import static dev.ell1.regression.RegressionTest.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.primitives.Doubles;
import dev.ell1.Status;
import dev.ell1.linear.Column;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.regression.internal.design.Features.Encoded;
import dev.ell1.regression.internal.design.RowSubset;
import dev.ell1.table.Table;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Levels: their spelling, their values by name, their gaps, and those that separate the classes.
 */
class LevelsTest {
  private static final Regression EXACT = Regression.defaults().withGrid(Grid.ofLambdas(1e-7));
  private static final Formula Y = Formula.predicting("y");

  /** Adds cells as a reader of files does, with their numbers and their spellings. */
  private static Table.Builder written(
      Table.Builder table, String name, boolean codes, String... cells) {
    double[] numbers =
        Arrays.stream(cells)
            .map(Doubles::tryParse)
            .mapToDouble(x -> x == null ? Double.NaN : x)
            .toArray();
    return table.add(name, numbers, cells).spelled(row -> cells[row], codes, List.of());
  }

  private static Table.Builder codes(boolean typed, String... cells) {
    return written(Table.builder("t"), "k", typed, cells);
  }

  @Test
  void aNumberFindsItsOwnSpellingAndElseTheOnlyLevelOfItsValue() {
    Table table =
        codes(false, "250.0", "250.00", "30", "02134", "1234567890123456781")
            .add("y", new double[] {1, 2, 3, 4, 5})
            .build();
    FittedModel model = EXACT.path(Dataset.of(table, Y.withCategorical(List.of("k")))).model();
    assertArrayEquals(
        new double[] {2, 1, 3, 4, 5},
        model
            .predict(codes(false, "250.00", "250.0", "30.0", "2134", "1234567890123456781").build())
            .means(),
        1e-5);
    assertRefused("'250' is a level", () -> model.predict(codes(false, "250").build()));
    assertRefused("has not seen", () -> model.predict(codes(false, "1234567890123456782").build()));
  }

  @Test
  void classesKeepTheirSpellingAndTheOrderOfTheirValues() {
    Table.Builder table = Table.builder("t").add("x", new double[] {1, 2, 3, 4, 5, 6, 7, 9});
    written(table, "y", false, "10", "1.10", "1.1", "9", "10", "1.10", "1.1", "9");
    Regression classes =
        Regression.defaults().withFamily(Family.multinomial()).withGrid(Grid.ofAlphas(1));
    assertEquals(
        List.of("1.1", "1.10", "9", "10"),
        classes.path(Dataset.of(table.build(), Y)).model().classes());
  }

  @Test
  void codesAreACategoryUnlessTheyMayBeMeasurements() {
    Table table = codes(true, "01", "12", "01", "12").add("y", new double[4]).build();
    assertEquals(List.of("k=12"), Dataset.of(table, Y).featureNames());
    assertEquals(List.of("k"), Dataset.of(table, Y.withNumeric(List.of("k"))).featureNames());
    for (Table.Builder doubtful :
        List.of(codes(true, "01", "12", "13", "14"), codes(true, "05", "5", "5", "5"))) {
      assertRefused("withNumeric", () -> Dataset.of(doubtful.add("y", new double[4]).build(), Y));
    }
    assertRefused(
        "withMissingMarks",
        () -> Dataset.of(codes(false, ".", ".", ".", "5").add("y", new double[4]).build(), Y));
  }

  @Test
  void aFeatureTakesTheValueOfItsNameOrOfItsColumn() {
    Dataset data =
        Dataset.of(
            codes(false, "a", "b", "c", "a", "b", "c")
                .add("x", new double[6])
                .add("y", new double[6])
                .build(),
            Y);
    assertArrayEquals(new double[] {2, 3, 1}, data.perFeature(Map.of("X", 1, "k", 2, "k=c", 3)));
    assertRefused("no value for 'x'", () -> data.perFeature(Map.of("k", 2)));
    assertRefused("named 'z'", () -> data.perFeature(Map.of("x", 1, "k", 2, "z", 3)));
    assertRefused(
        "one penalty weight",
        () -> EXACT.withCategoryGroups(true).withPenaltyWeights(1, 2, 1).path(data));
  }

  /** Long paths of few features go by the Gram matrix, and short ones by the rows. */
  @ParameterizedTest
  @CsvSource({"squared, 4", "squared, 40", "logistic, 4"})
  void gapsInACategoryGiveTheFitOfTheirSharesWrittenOut(String loss, int levels) {
    int m = 120;
    String[] cells =
        IntStream.range(0, m)
            .mapToObj(i -> i % 3 == 0 ? "" : "L" + (10 + i % levels))
            .toArray(String[]::new);
    double[] y = new SplittableRandom(1).ints(m, 0, 2).asDoubleStream().toArray();
    double[][] x = new double[m][levels - 1];
    for (int i = 0; i < m; i++) {
      for (int j = 1; j < levels; j++) {
        x[i][j - 1] = i % 3 == 0 ? 1.0 / levels : i % levels == j ? 1 : 0;
      }
    }
    Table table = Table.builder("t").add("k", cells).add("y", y).build();
    Regression regression =
        Regression.defaults().withFamily(Family.named(loss)).withGrid(Grid.geometric(5, 0.1));
    FittedModel filled =
        regression.path(Dataset.of(table, Y.withMissing(Missing.MEAN))).model().at("last");
    FittedModel full = regression.path(Dataset.of(DenseMatrix.ofRows(x), y)).model().at("last");
    assertEquals(full.fit().objective(), filled.fit().objective(), 1e-6);
    assertArrayEquals(
        full.predict(DenseMatrix.ofRows(x)).means(), filled.predict(table).means(), 1e-3);
  }

  @Test
  void manyGapsInManyLevelsAreStoredOnce() {
    int m = 12_000;
    String[] cells =
        IntStream.range(0, m)
            .mapToObj(i -> i % 2 == 0 ? "" : "L" + i / 2 % 2000)
            .toArray(String[]::new);
    double[] y =
        IntStream.range(0, m)
            .mapToDouble(i -> cells[i].equals("L7") ? 2000 : i % 2 == 0 ? 1 : 0)
            .toArray();
    Table table = Table.builder("t").add("k", cells).add("y", y).build();
    Dataset data = Dataset.of(table, Y.withMissing(Missing.MEAN));
    Encoded encoded = data.encoder.apply(RowSubset.of(data.scaledWeights(), row -> true));
    assertEquals(m / 2 - 3, encoded.columns().stream().mapToInt(Column::size).sum());
    // At half of λmax, the one level that matters has half of its effect.
    FittedModel model = Regression.defaults().withGrid(Grid.geometric(2, 0.5)).path(data).model();
    assertEquals(Status.OPTIMAL, model.fit().status());
    assertEquals(1000, model.fit().coefficients()[data.featureNames().indexOf("k=L7")], 0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "logistic, 010 111 101, k=b", "logistic, 000 101 110, k=a", "logistic, 010 110 101, ''",
    "poisson, 315 000 204, k=b", "poisson, 315 111 204, ''", "multinomial, 012 010 210, k=b"
  })
  void aLevelThatLacksAnOutcomeIsNamedOnceItIsSelected(String loss, String outcomes, String level) {
    double[] y = outcomes.replace(" ", "").chars().mapToDouble(digit -> digit - '0').toArray();
    Dataset data = Dataset.of(codes(false, "aaabbbccc".split("", 9)).add("y", y).build(), Y);
    Regression regression = Regression.defaults().withFamily(Family.named(loss));
    List<Fit> fits = regression.withGrid(Grid.ofAlphas(10, 0.001)).path(data).fits();
    assertEquals(List.of(), regression.separatingLevels(data, fits.subList(0, 1)));
    assertEquals(level, String.join(" ", regression.separatingLevels(data, fits)));
  }

  @Test
  void aFeatureOfTwoValuesSeparatesOnTheRowsThatCount() {
    Table table =
        Table.builder("t")
            .add("sex", new double[] {1, 1, 1, 2, 2, 2})
            .add("y", new double[] {0, 1, 0, 1, 1, 0})
            .build();
    Regression logistic =
        Regression.defaults().withFamily(Family.logistic()).withGrid(Grid.ofAlphas(0.01));
    Dataset all = Dataset.of(table, Y);
    Dataset some = all.withRowWeights(new double[] {1, 1, 1, 1, 1, 0});
    assertEquals(List.of(), logistic.separatingLevels(all, logistic.path(all).fits()));
    assertEquals(List.of("sex=2"), logistic.separatingLevels(some, logistic.path(some).fits()));
  }

  @Test
  void savedModelsOfBothVersionsPredictAsTheirReleasesDid() throws URISyntaxException {
    Table.Builder rows = Table.builder("t").add("x", new double[] {0, 1, 2});
    written(rows, "code", true, "250.0", "250.00", "02134");
    written(rows, "id", false, "1234567890123456781", "1234567890123456782", "7");
    Table table =
        rows.add("region", new String[] {"EU", "EU", null})
            .spelled(row -> "NA", false, List.of())
            .build();
    assertArrayEquals(
        new double[] {7.543773006863928, 8.43189129396682, 28.148987384347848},
        saved("model-version-1-levels.json").predict(table).means(),
        1e-12);
    assertArrayEquals(
        new double[] {0.05486899344203966, 14.026584722194581, 28.985574558836465},
        saved("model-version-2.json").predict(table).means(),
        1e-12);
    assertEquals(Optional.of(List.of(".")), saved("model-version-2.json").missingMarks());
  }

  private static FittedModel saved(String name) throws URISyntaxException {
    return FittedModel.read(Path.of(LevelsTest.class.getResource(name).toURI()));
  }
}
