package dev.ell1.spark;

import static dev.ell1.spark.Regressions.frame;
import static dev.ell1.spark.Regressions.rows;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Status;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logistic regression, and Poisson's, which shares its code. */
class SparseLogisticRegressionTest {
  @Test
  void theModelAndItsColumnsAreMllibs() {
    compareWithMllib(150, 6, 1, true, true, "weight", 0.5);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "200, 12, 1, true, true, '', 1", "200, 12, 1, false, true, weight, 0.5",
    "200, 12, 1, true, false, weight, 0.5", "200, 12, 1, true, false, '', 0",
    "400, 30, 0.1, true, true, weight, 1", "40, 60, 0.2, true, true, weight, 0.3",
    "200, 12, 1, false, false, '', 1"
  })
  void compareWithMllib(
      int m,
      int n,
      double density,
      boolean intercept,
      boolean standardization,
      String weightCol,
      double alpha) {
    Dataset<Row> data = frame(rows("binomial", m, n, density));
    LogisticRegressionModel expected =
        new LogisticRegression()
            .setRegParam(0.03)
            .setElasticNetParam(alpha)
            .setFitIntercept(intercept)
            .setStandardization(standardization)
            .setWeightCol(weightCol)
            .setThreshold(0.4)
            .setTol(1e-13)
            .setMaxIter(1000)
            .fit(data);
    SparseLogisticRegressionModel model =
        new SparseLogisticRegression()
            .setRegParam(0.03)
            .setElasticNetParam(alpha)
            .setFitIntercept(intercept)
            .setStandardization(standardization)
            .setWeightCol(weightCol)
            .setThreshold(0.4)
            .setTol(1e-12)
            .fit(data);
    assertEquals(Status.OPTIMAL, model.status());
    assertArrayEquals(expected.coefficients().toArray(), model.coefficients().toArray(), 1e-5);
    assertEquals(expected.intercept(), model.intercept(), 1e-5);
    assertTrue(model.passes() <= 40, model.toString());

    assertArrayEquals(expected.transform(data).columns(), model.transform(data).columns());
    List<Row> theirs = expected.transform(data).collectAsList();
    List<Row> ours = model.transform(data).collectAsList();
    for (int i = 0; i < m; i++) {
      for (String name : List.of("rawPrediction", "probability")) {
        assertArrayEquals(
            theirs.get(i).<Vector>getAs(name).toArray(),
            ours.get(i).<Vector>getAs(name).toArray(),
            1e-3);
      }
      assertEquals(
          theirs.get(i).<Double>getAs("prediction"), ours.get(i).<Double>getAs("prediction"));
    }
    Vector first = ours.get(0).getAs("features");
    assertEquals(ours.get(0).getAs("rawPrediction"), model.predictRaw(first));
    assertEquals(ours.get(0).getAs("probability"), model.predictProbability(first));
    assertEquals(ours.get(0).<Double>getAs("prediction"), model.predict(first));
  }

  @ParameterizedTest
  @CsvSource({"binomial, 1", "poisson, 0.5"})
  void theObjectiveIsThatOfTheDefinitionAndTheSlopesMeetItsConditions(String family, double alpha) {
    List<Row> rows = rows(family, 100, 8, 1);
    LassoModel<?> model =
        Regressions.estimator(family)
            .setRegParam(0.1)
            .setElasticNetParam(alpha)
            .setWeightCol("weight")
            .setStandardization(false)
            .setTol(1e-13)
            .fit(frame(rows));
    assertEquals(Status.OPTIMAL, model.status());
    assertEquals(Regressions.objective(family, rows, model), model.objective(), 1e-12);
    assertEquals(model.objective(), model.dualValue(), 1e-12);
    double[] beta = model.coefficients().toArray();
    for (int j = 0; j < beta.length; j++) {
      double[] up = beta.clone();
      double[] down = beta.clone();
      up[j] += 1e-6;
      down[j] -= 1e-6;
      double slope =
          (Regressions.meanLoss(family, rows, new DenseVector(up), model.intercept())
                  - Regressions.meanLoss(family, rows, new DenseVector(down), model.intercept()))
              / 2e-6;
      double pull = -slope / 0.1 - (1 - alpha) * beta[j];
      assertEquals(alpha * Math.signum(beta[j]), pull, beta[j] == 0 ? alpha : 1e-4);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"0.01", "0.002"})
  void tenThousandRowsOfAThousandFeaturesTakeAtMostFortyJobs(double regParam) {
    int before = Sessions.jobs();
    SparseLogisticRegressionModel model =
        new SparseLogisticRegression()
            .setRegParam(regParam)
            .fit(frame(rows("binomial", 10_000, 1000, 1)));
    assertEquals(Status.OPTIMAL, model.status());
    assertTrue(Sessions.jobs() - before <= 40, model.toString());
  }

  /** Without standardization the penalty of a time stamp is below the rounding of its gradient. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"binomial, 1", "poisson, 1", "gaussian, 1", "binomial, 0.5", "poisson, 0"})
  void timeStampsAndTinyWeightsAreCertified(String family, double alpha) {
    List<Row> rows = new ArrayList<>();
    for (Row row : rows(family, 300, 8, 1)) {
      double[] x = row.<Vector>getAs(0).toArray();
      x[0] = 1.7e12 + 1e9 * x[0];
      x[1] *= 1e-9;
      rows.add(Samples.row(new DenseVector(x), row.getDouble(1), 1e-200 * row.getDouble(2)));
    }
    LassoModel<?> model =
        Regressions.estimator(family)
            .setRegParam(1e-3)
            .setElasticNetParam(alpha)
            .setWeightCol("weight")
            .setStandardization(false)
            .fit(frame(rows));
    assertEquals(Status.OPTIMAL, model.status());
    assertEquals(Regressions.objective(family, rows, model), model.objective(), 1e-11);
    assertTrue(model.passes() <= 60, model.toString());
  }

  @Tag("long")
  @Test
  void separableClassesWithoutAPenaltyHaveNoOptimum() {
    List<Row> rows =
        rows("binomial", 50, 3, 1).stream()
            .map(row -> Samples.row(row.getAs(0), row.<Vector>getAs(0).apply(0) > 0 ? 1.0 : 0, 1.0))
            .toList();
    SparseLogisticRegressionModel model = new SparseLogisticRegression().fit(frame(rows));
    assertEquals(Status.NO_OPTIMUM, model.status());
    rows.forEach(row -> assertEquals(row.getDouble(1), model.predict(row.getAs(0))));
  }

  /**
   * Of the rows with x = 1 three in four are 1, and of those with −1 one in four. So the
   * probability is 3/4 − regParam.
   */
  @Test
  void theSavedModelOfVersionThreeIsLoadedAndAnEmptyNameAddsNoColumn() throws URISyntaxException {
    Path saved = Path.of(getClass().getResource("/saved/version3").toURI());
    Dataset<Row> data =
        frame(
            List.of(
                Samples.row(new DenseVector(new double[] {1}), 1.0, 1.0),
                Samples.row(null, 0.0, 0.0)));
    SparseLogisticRegressionModel model = SparseLogisticRegressionModel.load(saved + "/logistic");
    assertEquals(Status.OPTIMAL, model.status());
    assertEquals(0.05, model.getRegParam());
    assertEquals(
        List.of(0.1, 0.05),
        model.path().collectAsList().stream().map(row -> row.getAs("regParam")).toList());
    assertEquals(
        -2 * (0.75 * Math.log(0.7) + 0.25 * Math.log(0.3)),
        model.path().collectAsList().get(1).<Double>getAs("error"),
        1e-6);
    Dataset<Row> added = model.setRawPredictionCol("").setPredictionCol("").transform(data);
    assertEquals(List.of("features", "label", "weight", "probability"), List.of(added.columns()));
    List<Row> found = added.collectAsList();
    assertArrayEquals(new double[] {0.3, 0.7}, found.get(0).<Vector>getAs(3).toArray(), 1e-6);
    assertTrue(found.get(1).isNullAt(3));
    assertEquals(0.6, SparseLogisticRegression.load(saved + "/logistic-estimator").getThreshold());
  }
}
