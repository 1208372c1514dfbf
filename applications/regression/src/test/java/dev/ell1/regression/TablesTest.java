package dev.ell1.regression;

import static dev.ell1.regression.RegressionTest.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Status;
import dev.ell1.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables on the way in, and saved models on the way out. */
class TablesTest {
  private static final double GAP = Double.NaN;
  private static final Regression EXACT = Regression.defaults().withGrid(Grid.ofLambdas(100, 1e-7));
  private static final Formula FORMULA = Formula.predicting("Y").withMissing(Missing.DROP);

  /** y = 100 + 2x + 3 for the kind b. */
  private static final Table TRAINING =
      Table.builder("train")
          .add("x", new double[] {1, 3, 2, 5, 4, 0})
          .add("kind", new String[] {"a", "b", "c", " a ", "b", "a"})
          .add("y", new double[] {102, 109, GAP, 110, 111, 100})
          .build();

  @TempDir Path folder;

  @Test
  void levelsComeFromTheUsedRowsInCodePointOrder() {
    Dataset data = Dataset.of(TRAINING, FORMULA);
    assertEquals(List.of("x", "kind=b"), data.featureNames());
    assertArrayEquals(new int[] {0, 1, 3, 4, 5}, data.usedRows());
    Table table =
        Table.builder("t")
            .add("hour", new double[] {2, 10, 2, 10})
            .add("sign", new String[] {"\uD83D\uDE00", "\uFF21", "\uFF21", "\uD83D\uDE00"})
            .add("y", new double[4])
            .build();
    assertEquals(
        List.of("hour=2", "sign=\uD83D\uDE00"),
        Dataset.of(table, FORMULA.withCategorical(List.of("hour"))).featureNames());
  }

  @Test
  void gapsSlipsAndRemarksAreRefusedWithTheWayOut() {
    assertRefused(
        "row 3, column 'y': the value is missing",
        () -> Dataset.of(TRAINING, Formula.predicting("y")));
    Table table =
        Table.builder("t")
            .add("dose", new double[] {1, 2, GAP, 4}, new String[] {"", "", "1O", ""})
            .add("note", new String[] {"fine", "late", "ill", "away"})
            .add("y", new double[4])
            .build();
    assertRefused("row 3, column 'dose': '1O'", () -> Dataset.of(table, FORMULA));
    assertRefused(
        "withDropped(note)", () -> Dataset.of(table, FORMULA.withDropped(List.of("dose"))));
    Dataset text = Dataset.of(TRAINING, Formula.predicting("kind").withMissing(Missing.DROP));
    assertRefused("withFamily(logistic)", () -> EXACT.path(text));
  }

  @Test
  void aSavedModelFindsItsColumnsByNameAndKeepsEveryBit() throws IOException {
    FittedModel fitted = EXACT.path(Dataset.of(TRAINING, FORMULA)).model();
    fitted.write(folder.resolve("model.json"));
    FittedModel model = FittedModel.read(folder.resolve("model.json"));
    Table rows = rows(new double[] {10, 0}, "a", "b");
    assertArrayEquals(new double[] {120, 103}, model.predict(rows).means(), 1e-5);
    assertArrayEquals(fitted.predict(rows).means(), model.predict(rows).means());
    assertArrayEquals(new double[] {106.4, 106.4}, model.at(100).predict(rows).means(), 1e-12);
    assertRefused("without folds", () -> model.at("1se"));
    assertRefused("not 200", () -> model.at(200));
  }

  @Test
  void anUnseenLevelOrAGapIsRefusedUnlessARuleIsGiven() {
    FittedModel model = EXACT.path(Dataset.of(TRAINING, FORMULA)).model();
    Table unseen = rows(new double[] {1, 1}, "b", "c");
    assertRefused("row 2, column 'KIND': 'c'", () -> model.predict(unseen));
    assertArrayEquals(
        new double[] {105, 102}, model.withUnseenAsFirst(true).predict(unseen).means(), 1e-5);
    Table gaps = rows(new double[] {GAP, 1, 1}, "a", "", "a");
    assertRefused("withMissing", () -> model.predict(gaps));
    assertArrayEquals(
        new double[] {GAP, GAP, 102}, model.withMissing(Missing.DROP).predict(gaps).means(), 1e-5);
    assertEquals(2, model.withMissing(Missing.MEAN).predict(gaps).filledCellCount());
    // On the training rows, x has the mean 2.6 and the kind b has the share 0.4.
    assertArrayEquals(
        new double[] {105.2, 103.2, 102},
        model.withMissing(Missing.MEAN).predict(gaps).means(),
        1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "X"})
  void oneColumnNeverStandsForTwoWithLikeHeadings(String second) {
    Table.Builder rows = Table.builder("t").add("x", new double[] {1, 2, 3, 4});
    Table one = rows.build();
    Table both = rows.add(second, new double[] {1, 0, 0, 2}).build();
    double[] y = {11, 2, 3, 24};
    FittedModel model = EXACT.path(Dataset.of(rows.add("y", y).build(), FORMULA)).model();
    assertArrayEquals(y, model.predict(both).means(), 1e-5);
    assertRefused("the model needs two", () -> model.predict(one));
  }

  @Test
  void offsetsFromAnotherColumnFollowTheRuleForGaps() throws IOException {
    FittedModel model = read(fixture()).withOffsets("other");
    Table rows =
        Table.builder("new")
            .add("other", new double[] {GAP, 0.5})
            .add("dose", new double[] {1, 1})
            .add("sex", new String[] {"f", "f"})
            .build();
    assertArrayEquals(new double[] {GAP, 0.5}, model.predict(rows).means());
    assertRefused("row 1, column 'other'", () -> model.withMissing(Missing.REFUSE).predict(rows));
  }

  @Test
  void aFeatureThatSeparatesTheClassesNeedsAPenalty() {
    Dataset data = Dataset.of(TRAINING, Formula.predicting("kind").withMissing(Missing.DROP));
    Regression logistic = Regression.defaults().withFamily(Family.logistic());
    assertRefused("penalty weights", () -> logistic.withPenaltyWeights(0, 0).path(data));
    Fit fit = logistic.withGrid(Grid.ofLambdas(0)).path(data).fits().get(0);
    assertEquals(Status.NO_OPTIMUM, fit.status());
    assertTrue(fit.advice().toString().contains("penalty weights"));
  }

  @Test
  void aFitWithoutFeaturesExplainsExactlyNothing() {
    double[] x = new SplittableRandom(1).doubles(60).toArray();
    double[] y = new SplittableRandom(2).doubles(60).toArray();
    Dataset data = Dataset.of(Table.builder("t").add("x", x).add("y", y).build(), FORMULA);
    assertEquals(0, EXACT.path(data).fits().get(0).explained());
  }

  @Test
  void aFileOfTheFirstVersionStillPredicts() throws IOException {
    FittedModel model = read(fixture());
    Table rows =
        Table.builder("new")
            .add("shift", new double[] {0, 1})
            .add("dose", new double[] {GAP, 1})
            .add("sex", new String[] {"f", "m"})
            .build();
    // The log odds are -1 + 0.5·4, and -1 + 0.5·1 - 2 + 1.
    double[] expected = {1 / (1 + Math.exp(-1)), 1 / (1 + Math.exp(1.5))};
    assertArrayEquals(expected, model.predict(rows).means(), 1e-15);
    assertEquals(List.of("yes", "no"), model.predict(rows).labels());
    assertEquals(0.5, model.at("1se").predict(rows).means()[0]);
  }

  @Test
  void aDamagedOrLaterFileIsRefused() throws IOException {
    String json = fixture();
    assertRefused("version 3", () -> read(json.replace("\"version\": 1", "\"version\": 3")));
    assertRefused("complete JSON", () -> read(json.substring(0, json.length() / 2)));
    assertRefused("complete JSON", () -> read(json + json));
    assertRefused(
        "\"levels\" should hold no text twice", () -> read(json.replace("\"m\"", "\"f\"")));
    assertRefused("\"status\" should hold", () -> read(json.replace("optimal", "fine")));
    assertRefused("indices", () -> read(json.replace("[[0, 1]]", "[[0, 2]]")));
    assertRefused("no model", () -> read("[1]"));
  }

  @Test
  void theOptionOfALossIsReadFromEitherVersionsKey() throws IOException {
    String huber =
        fixture()
            .replace("\"logistic\"", "\"huber\", \"loss_parameter\": 2.5")
            .replace("[\"no\", \"yes\"],\n  \"offset", "[],\n  \"offset");
    FittedModel old = read(huber);
    old.write(folder.resolve("again.json"));
    assertEquals("huber (2.5)", old.family().toString());
    assertEquals("huber (2.5)", FittedModel.read(folder.resolve("again.json")).family().toString());
    assertRefused("delta", () -> read(huber.replace("2.5", "-1")));
  }

  private static String fixture() throws IOException {
    try (InputStream in = TablesTest.class.getResourceAsStream("model-version-1.json")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private FittedModel read(String json) throws IOException {
    return FittedModel.read(Files.writeString(folder.resolve("given.json"), json));
  }

  private static Table rows(double[] x, String... kinds) {
    return Table.builder("new").add("KIND", kinds).add("other", kinds).add("x", x).build();
  }
}
