package dev.ell1.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Status;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.spark.internal.store.Records;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LassoRegressionTest {
  private static final double REG_PARAM = 0.1;
  private static final AtomicInteger READS = new AtomicInteger();

  /** Features of unlike scales and means. The second is constant, the third moved by an offset. */
  private static List<Row> rows(int m, int n, double density, double offset) {
    Samples samples = new Samples(m, n, density);
    SplittableRandom random = new SplittableRandom(1);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < m; i++) {
      double[] x = samples.values(i);
      Arrays.setAll(x, j -> x[j] == 0 ? 0 : (x[j] + 1) * (1 + j % 4));
      x[1] = 0.1;
      x[2] = random.nextInt(8);
      double label = 3 + x[0] - 0.5 * x[2] + 2 * x[5] + random.nextGaussian();
      x[2] += offset;
      rows.add(Samples.row(new DenseVector(x).compressed(), label, i % 7 * 0.3));
    }
    return rows;
  }

  private static Dataset<Row> frame(List<Row> rows) {
    return Samples.frame(Sessions.local(), rows);
  }

  private static LassoRegression lasso() {
    return new LassoRegression().setRegParam(REG_PARAM).setTol(1e-11);
  }

  @ParameterizedTest
  @CsvSource({"200, 12, 1, true, true, '', 1", "200, 12, 1, true, false, weight, 0.5"})
  void theModelIsMllibs(
      int m,
      int n,
      double density,
      boolean intercept,
      boolean standardization,
      String weightCol,
      double alpha) {
    compareWithMllib(rows(m, n, density, 0), intercept, standardization, weightCol, alpha);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "200, 12, 1, false, true, '', 1", "200, 12, 1, false, true, weight, 0.5",
    "300, 30, 0.1, true, true, weight, 1", "40, 60, 0.2, true, true, weight, 1",
    "200, 12, 1, true, false, weight, 1", "200, 12, 1, true, true, '', 0",
    "300, 30, 0.1, false, false, '', 1", "40, 60, 0.2, true, true, weight, 0.3",
    "40, 60, 0.2, true, false, '', 0"
  })
  void theModelIsMllibsInMoreCases(
      int m,
      int n,
      double density,
      boolean intercept,
      boolean standardization,
      String weightCol,
      double alpha) {
    compareWithMllib(rows(m, n, density, 0), intercept, standardization, weightCol, alpha);
  }

  private static void compareWithMllib(
      List<Row> rows, boolean intercept, boolean standardization, String weightCol, double alpha) {
    if (!intercept || alpha == 0) {
      // MLlib leaves out a constant feature without an intercept, and its ridge fits one's
      // rounding.
      rows.forEach(row -> clearTheConstant(row.getAs(0)));
    }
    Dataset<Row> data = frame(rows);
    LinearRegressionModel expected =
        new LinearRegression()
            .setElasticNetParam(alpha)
            .setRegParam(REG_PARAM)
            .setFitIntercept(intercept)
            .setStandardization(standardization)
            .setWeightCol(weightCol)
            .setTol(0)
            .setMaxIter(3000)
            .fit(data);
    LassoRegressionModel model =
        lasso()
            .setElasticNetParam(alpha)
            .setFitIntercept(intercept)
            .setStandardization(standardization)
            .setWeightCol(weightCol)
            .fit(data);
    assertEquals(Status.OPTIMAL, model.status());
    // With a ridge term, MLlib stops about 2e-5 short on a coefficient of 63.
    assertArrayEquals(
        expected.coefficients().toArray(),
        model.coefficients().toArray(),
        alpha == 1 ? 1e-5 : 1e-4);
    assertEquals(expected.intercept(), model.intercept(), 1e-5);
    assertTrue(model.passes() <= 30, model.toString());
  }

  private static void clearTheConstant(Vector features) {
    if (features instanceof org.apache.spark.ml.linalg.SparseVector sparse) {
      sparse.values()[Arrays.binarySearch(sparse.indices(), 1)] = 0;
    } else {
      features.toArray()[1] = 0;
    }
  }

  @Test
  void theObjectiveIsThatOfTheDefinitionAndItsBoundHoldsWhenCutShort() {
    List<Row> rows = rows(200, 12, 1, 0);
    LassoRegression lasso = lasso().setStandardization(false);
    LassoRegressionModel model = lasso.fit(frame(rows));
    double squares =
        rows.stream()
            .mapToDouble(row -> Math.pow(row.getDouble(1) - model.predict(row.getAs(0)), 2))
            .sum();
    double penalty = REG_PARAM * Vectors.norm1(model.coefficients().toArray(), Field.REAL);
    assertEquals(squares / (2 * rows.size()) + penalty, model.objective(), 1e-12);
    assertEquals(model.objective(), model.dualValue(), 1e-10);

    LassoRegressionModel cut = lasso.setSolver("fista").setMaxIter(1).fit(frame(rows));
    assertEquals(Status.ITERATION_LIMIT, cut.status());
    assertTrue(cut.dualValue() < model.objective() && model.objective() < cut.objective());
    assertEquals(1 - cut.dualValue() / cut.objective(), cut.gap(), 1e-12);
  }

  @Test
  void aFitThatIsCutShortKeepsTheSolversAdvice() {
    LassoRegression lasso = lasso().setSolver("fista").setMaxIter(1);
    String message = lasso.fit(frame(rows(50, 8, 1, 0))).warning().orElseThrow();
    assertTrue(
        message.contains("ended as iteration_limit") && message.contains("maxIter"), message);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.1})
  void aFeatureAsLargeAsATimestampMovesOnlyTheIntercept(double density) {
    double offset = 1.7e12;
    LassoRegressionModel near = lasso().fit(frame(rows(200, 30, density, 0)));
    // The intercept of 8e11 is rounded to 1e-4, which allows no smaller gap than about 1e-9.
    LassoRegressionModel far = lasso().setTol(1e-8).fit(frame(rows(200, 30, density, offset)));
    assertEquals(Status.OPTIMAL, far.status());
    assertArrayEquals(near.coefficients().toArray(), far.coefficients().toArray(), 1e-9);
    assertEquals(near.intercept() - offset * far.coefficients().apply(2), far.intercept(), 1e-2);
  }

  /** Returns the objective without standardization, with each residual in exact arithmetic. */
  private static double exactObjective(List<Row> rows, LassoRegressionModel model) {
    double[] beta = model.coefficients().toArray();
    double squares = 0;
    for (Row row : rows) {
      BigDecimal residual =
          new BigDecimal(row.getDouble(1)).subtract(new BigDecimal(model.intercept()));
      for (int j = 0; j < beta.length; j++) {
        residual =
            residual.subtract(
                new BigDecimal(row.<Vector>getAs(0).apply(j)).multiply(new BigDecimal(beta[j])));
      }
      squares += Math.pow(residual.doubleValue(), 2);
    }
    return squares / (2 * rows.size()) + model.getRegParam() * Vectors.norm1(beta, Field.REAL);
  }

  /** At 1.7e15 the intercept is rounded to a quarter, and the feature varies by only a few ulp. */
  @ParameterizedTest
  @CsvSource({"1.7e9, 1.7e9, OPTIMAL", "1.7e15, 1.7e15, STALLED"})
  void theCertificateIsThatOfTheModelUnderLargeOffsets(
      double label, double feature, Status status) {
    List<Row> near = new ArrayList<>();
    List<Row> far = new ArrayList<>();
    for (Row row : rows(100, 6, 1, feature)) {
      far.add(Samples.row(row.getAs(0), row.getDouble(1) + label, 1.0));
      double[] x = row.<Vector>getAs(0).toArray().clone();
      x[2] -= feature;
      near.add(Samples.row(new DenseVector(x), row.getDouble(1) + label - label, 1.0));
    }
    LassoRegression lasso = lasso().setStandardization(false);
    double optimum = exactObjective(near, lasso.fit(frame(near)));
    LassoRegressionModel model = lasso.setTol(1e-8).fit(frame(far));
    assertEquals(status, model.status());
    assertEquals(exactObjective(far, model), model.objective(), 1e-12);
    assertEquals(optimum, model.dualValue(), 1e-8);
    assertEquals(1 - optimum / model.objective(), model.gap(), 1e-8);
  }

  /** The feature x is ±1 and y = 10 + 3x, so each coefficient is shrunk on its own. */
  @ParameterizedTest
  @CsvSource({"true, 5, 0.295", "false, 4.975, 0.79375"})
  void withoutAnInterceptAConstantFeatureIsFitted(
      boolean standardization, double coefficient, double objective) {
    List<Row> rows =
        List.of(
            Samples.row(new DenseVector(new double[] {2, 1}), 13.0, 1.0),
            Samples.row(new DenseVector(new double[] {2, -1}), 7.0, 1.0));
    LassoRegressionModel model =
        lasso().setFitIntercept(false).setStandardization(standardization).fit(frame(rows));
    assertEquals(Status.OPTIMAL, model.status());
    assertArrayEquals(new double[] {coefficient, 2.9}, model.coefficients().toArray(), 1e-9);
    assertEquals(0, model.intercept());
    assertEquals(objective, model.dualValue(), 1e-9);
  }

  @Test
  void theElasticNetAndTheRidgeTakeNoMorePassesThanTheLasso() {
    Dataset<Row> data = frame(rows(200, 30, 1, 0));
    LassoRegressionModel lasso = lasso().fit(data);
    for (double alpha : new double[] {0.5, 0}) {
      LassoRegressionModel model = lasso().setElasticNetParam(alpha).fit(data);
      assertEquals(Status.OPTIMAL, model.status());
      assertTrue(model.passes() <= lasso.passes(), model + " against " + lasso);
    }
  }

  /** The features are ±1 and orthogonal, and the price is 5 + 3a + b/4. */
  @ParameterizedTest
  @ValueSource(strings = {"version1", "version2", "version3"})
  void aModelThatAnEarlierReleaseSavedIsLoaded(String version) throws URISyntaxException {
    Path saved = Path.of(LassoRegressionTest.class.getResource("/saved/" + version).toURI());
    Sessions.local();
    LassoRegressionModel model = LassoRegressionModel.load(saved + "/model");
    assertArrayEquals(new double[] {2.5, 0}, model.coefficients().toArray(), 1e-9);
    assertEquals(7.5, model.predict(new DenseVector(new double[] {1, 1})), 1e-9);
    assertEquals(Status.OPTIMAL, model.status());
    assertEquals(1.40625, model.dualValue(), 1e-9);
    for (LassoRegressionParams params :
        List.<LassoRegressionParams>of(model, LassoRegression.load(saved + "/estimator"))) {
      assertEquals("guess", params.getPredictionCol());
      assertEquals(0.5, params.getRegParam());
      assertEquals(1, params.getElasticNetParam());
    }
  }

  @Test
  void withoutAPenaltyTheResidualIsOrthogonalToEveryFeature() {
    List<Row> rows = rows(200, 8, 1, 0);
    LassoRegressionModel model = new LassoRegression().fit(frame(rows));
    double[] gradient = new double[8];
    for (Row row : rows) {
      Vector x = row.getAs(0);
      Vectors.axpy(row.getDouble(1) - model.predict(x), x.toArray(), gradient);
    }
    assertEquals(Status.OPTIMAL, model.status());
    assertArrayEquals(new double[8], gradient, 1e-6);
    assertTrue(model.passes() <= 30, model.toString());
  }

  @Test
  void aConstantLabelIsTheIntercept() {
    List<Row> rows =
        rows(20, 6, 1, 0).stream().map(row -> Samples.row(row.getAs(0), 0.7, 1.0)).toList();
    LassoRegressionModel model = lasso().fit(frame(rows));
    assertEquals(Status.OPTIMAL, model.status());
    assertEquals(0, model.coefficients().numNonzeros());
    assertEquals(0.7, model.intercept(), 1e-15);
  }

  @Test
  void aFitStartsAfreshWhenItsRowsComeBackInAnotherOrder() {
    List<Row> rows = rows(50, 6, 1, 0);
    Dataset<Row> shuffled =
        Sessions.local()
            .createDataFrame(
                Samples.numbers(Sessions.context(), 1, 1)
                    .flatMap(
                        only -> {
                          List<Row> turned = new ArrayList<>(rows);
                          Collections.rotate(turned, READS.getAndIncrement());
                          return turned.iterator();
                        }),
                Samples.SCHEMA);
    LassoRegression lasso = lasso().setSolver("fista").setMaxIter(2);
    AtomicBoolean dropped = new AtomicBoolean();
    Settings dropping =
        Settings.defaults()
            .withMaxIterations(2)
            .withListener(
                progress -> {
                  if (!dropped.getAndSet(true)) {
                    Sessions.context().getPersistentRDDs().values().forEach(r -> r.unpersist(true));
                  }
                });
    Row model =
        new Fitting(lasso, Link.IDENTITY, dropping)
            .run(Records.of(shuffled, "features", List.of("label", "")))
            .get(0);
    assertEquals(3, READS.get());
    assertArrayEquals(
        lasso.fit(frame(rows)).coefficients().toArray(),
        model.<Vector>getAs("coefficients").toArray(),
        1e-9);
  }

  @Tag("long")
  @Test
  void aPipelineAndItsModelAreSavedAndLoaded(@TempDir Path folder) throws IOException {
    List<Row> rows = rows(50, 6, 1, 0);
    LassoRegression lasso = lasso().setPredictionCol("guess").setStandardization(false);
    new Pipeline().setStages(new PipelineStage[] {lasso}).save(folder + "/pipeline");
    PipelineModel fitted = Pipeline.load(folder + "/pipeline").fit(frame(rows));
    fitted.save(folder + "/model");
    PipelineModel loaded = PipelineModel.load(folder + "/model");

    LassoRegressionModel before = (LassoRegressionModel) fitted.stages()[0];
    LassoRegressionModel after = (LassoRegressionModel) loaded.stages()[0];
    assertEquals(lasso.explainParams(), after.explainParams());
    assertEquals(before.toString(), after.toString());
    assertEquals(before.objective(), after.objective());
    assertEquals(before.dualValue(), after.dualValue());
    List<Row> unseen = List.of(rows.get(0), Samples.row(null, 0.0, 0.0));
    List<Row> guesses = loaded.transform(frame(unseen)).select("guess").collectAsList();
    assertEquals(before.predict(rows.get(0).getAs(0)), guesses.get(0).getDouble(0), 1e-14);
    assertTrue(guesses.get(1).isNullAt(0));
  }

  @Test
  void aModelPredictsInsideAUsersOwnTask() {
    List<Row> rows = rows(20, 6, 1, 0);
    LassoRegressionModel model = lasso().fit(frame(rows));
    assertEquals(
        model.predict(rows.get(0).getAs(0)),
        frame(rows).javaRDD().map(row -> model.predict(row.getAs(0))).first());
  }

  @Test
  void aCopyTakesExtraParametersAsTuningNeeds() {
    LassoRegression lasso = lasso();
    LassoRegression copy = lasso.copy(new ParamMap().put(lasso.regParam(), 2.0));
    assertEquals(2.0, copy.getRegParam());
    assertEquals(lasso.getTol(), copy.getTol());
    assertEquals(REG_PARAM, lasso.getRegParam());
  }
}
