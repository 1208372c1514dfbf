package dev.ell1.spark;

import static dev.ell1.spark.Regressions.frame;
import static dev.ell1.spark.Regressions.rows;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.spark.internal.store.BlockStore;
import dev.ell1.spark.internal.store.Records;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Paths and their cross-validation. */
class SharedFoldsTest {
  @Test
  void theErrorsAreThoseOfSeparateFitsToEachFold() {
    compareWithSeparateFits("gaussian", 60, 5, 1, 1);
  }

  /** The fold of a row is its weight, so the folds differ in weight too. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "gaussian, 120, 8, 1, 0.5", "binomial, 120, 8, 1, 1", "poisson, 120, 8, 1, 0.5",
    "gaussian, 40, 70, 0.2, 1", "binomial, 40, 70, 0.2, 0.5", "binomial, 300, 20, 0.1, 1"
  })
  void compareWithSeparateFits(String family, int m, int n, double density, double alpha) {
    List<Row> rows = new ArrayList<>();
    for (Row row : rows(family, m, n, density)) {
      double[] x = row.<Vector>getAs(0).toArray();
      x[2] += 1e6;
      rows.add(
          Samples.row(new DenseVector(x).compressed(), row.getDouble(1), rows.size() % 2 + 0.5));
    }
    LassoEstimator<?, ?> plain =
        Regressions.estimator(family)
            .setElasticNetParam(alpha)
            .setWeightCol("weight")
            .setTol(1e-12);
    LassoModel<?> model =
        plain
            .copy(ParamMap.empty())
            .setRegParams(new double[] {0.05, 0.2})
            .setFoldCol("weight")
            .fit(frame(rows));
    List<Row> path = model.path().collectAsList();
    assertEquals(List.of(0.2, 0.05), path.stream().map(fit -> fit.getAs("regParam")).toList());
    Row best = Collections.min(path, Comparator.comparingDouble(fit -> fit.getAs("error")));
    assertEquals(best.<Double>getAs("regParam"), model.getRegParam());
    assertEquals(best.getAs("coefficients"), model.coefficients());

    plain.setRegParam(0.05);
    double[] errors = new double[2];
    for (int fold : new int[] {0, 1}) {
      var parts =
          rows.stream().collect(Collectors.partitioningBy(row -> row.getDouble(2) == fold + 0.5));
      LassoModel<?> fit = plain.fit(frame(parts.get(false)));
      errors[fold] =
          2 * Regressions.meanLoss(family, parts.get(true), fit.coefficients(), fit.intercept());
    }
    Row last = path.get(1);
    assertEquals(0.25 * errors[0] + 0.75 * errors[1], last.<Double>getAs("error"), 1e-5);
    assertEquals(
        Math.sqrt(0.25 * 0.75) * Math.abs(errors[0] - errors[1]),
        last.<Double>getAs("standardError"),
        1e-5);
    assertEquals(plain.fit(frame(rows)).objective(), last.<Double>getAs("objective"), 1e-10);
    assertTrue(last.<Double>getAs("foldGap") <= 1e-12);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "binomial", "poisson"})
  void anAutomaticPathStartsWhereTheFirstFeatureJoins(String family) {
    Dataset<Row> data = frame(rows(family, 100, 6, 1));
    LassoModel<?> model = Regressions.estimator(family).setNumRegParams(3).fit(data);
    Row first = model.path().head();
    double greatest = first.getAs("regParam");
    assertEquals(1e-4 * greatest, model.getRegParam(), 1e-15);
    assertEquals(0, first.<Vector>getAs("coefficients").numNonzeros());
    assertEquals(
        1,
        Regressions.estimator(family)
            .setRegParam(0.999 * greatest)
            .fit(data)
            .coefficients()
            .numNonzeros());
  }

  @Tag("long")
  @Test
  void aHundredValuesOnTenFoldsTakeAtMostAHundredJobsAndAreSaved(@TempDir Path folder)
      throws IOException {
    int before = Sessions.jobs();
    LassoRegressionModel model =
        new LassoRegression().setNumFolds(10).fit(frame(rows("gaussian", 10_000, 1000, 1)));
    assertTrue(Sessions.jobs() - before <= 100, model.toString());
    assertEquals(100, model.path().where("status = 'optimal' AND foldGap <= 1e-8").count());
    model.save(folder + "/model");
    LassoRegressionModel loaded = LassoRegressionModel.load(folder + "/model");
    assertEquals(model.path().collectAsList(), loaded.path().collectAsList());
    assertEquals(model.toString(), loaded.toString());
    assertEquals(model.getRegParam(), loaded.getRegParam());
  }

  @Test
  void fitsThatShareTheirPassesGetTheirOwnAnswersFromOneJobEachWay() {
    Samples samples = new Samples(30, 4, 1);
    try (BlockStore store =
        BlockStore.read(Records.of(samples.rdd(Sessions.context(), 3)), "Row", null)) {
      double[][] results = new double[5][4];
      List<Runnable> fits = new ArrayList<>();
      for (int k : new int[] {0, 1, 2, 3, 4}) {
        Products products =
            new SparkMatrix(store, true, Vectors.filled(30, 1)).open(Execution.serial());
        double[] image = new double[30];
        fits.add(
            () -> {
              products.apply(Samples.gaussian(4, k), image);
              products.adjoint(image, results[k]);
            });
      }
      store.share(5, fits);
      assertEquals(3, store.passes());
      DenseMatrix local = samples.local(true);
      for (int k = 0; k < 5; k++) {
        assertArrayEquals(
            local.applyAdjoint(local.apply(Samples.gaussian(4, k))), results[k], 1e-12);
      }
    }
  }
}
