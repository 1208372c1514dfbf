package dev.ell1.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.problem.Problem;
import dev.ell1.spark.internal.job.SparkVersion;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class RefusalTest {
  private static final Vector GOOD = new DenseVector(new double[] {1, 2});
  private static final AtomicInteger READS = new AtomicInteger();

  private static void assertRefused(String words, Executable call) {
    String message = assertThrows(BadInputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
    assertEquals(Map.of(), Map.copyOf(Sessions.context().getPersistentRDDs()));
  }

  /** Returns nine vectors in three partitions, of which the last and one other are bad. */
  private static JavaRDD<Vector> with(int number, Vector bad) {
    return Samples.numbers(Sessions.context(), 9, 3).map(i -> i == number || i == 8 ? bad : GOOD);
  }

  @Test
  void theFirstBadVectorIsNamed() {
    Vector longer = new DenseVector(new double[3]);
    Vector nan = new DenseVector(new double[] {0, Double.NaN});
    Vector infinite = new SparseVector(2, new int[] {1}, new double[] {Double.NEGATIVE_INFINITY});
    for (int number : new int[] {3, 4}) {
      assertRefused(
          "Row " + number + " (counting from 0) has 3 values, but those before it have 2",
          () -> SparkMatrix.ofRows(with(number, longer)));
    }
    assertRefused("Row 0 (counting from 0) is null", () -> SparkMatrix.ofRows(with(0, null)));
    assertRefused("Row 6 (counting from 0) is null", () -> SparkMatrix.ofRows(with(6, null)));
    assertRefused(
        "Row 5 (counting from 0) has NaN at index 1", () -> SparkMatrix.ofRows(with(5, nan)));
    assertRefused(
        "Column 7 (counting from 0) has -Infinity at index 1",
        () -> SparkMatrix.ofColumns(with(7, infinite)));
  }

  @Test
  void anEmptyMatrixIsRefused() {
    Vector empty = new DenseVector(new double[0]);
    assertRefused("no vectors", () -> SparkMatrix.ofRows(Sessions.context().<Vector>emptyRDD()));
    assertRefused(
        "no values", () -> SparkMatrix.ofRows(Sessions.context().parallelize(List.of(empty))));
  }

  private static Dataset<Row> frame(Double label, Double weight) {
    return Samples.frame(
        Sessions.local(), List.of(Samples.row(GOOD, 1.0, 0.0), Samples.row(GOOD, label, weight)));
  }

  @Test
  void badLabelsAndWeightsAreNamed() {
    LassoRegression lasso = new LassoRegression().setWeightCol("weight");
    assertRefused("Row 1 (counting from 0) has the label null", () -> lasso.fit(frame(null, 1.0)));
    assertRefused("has the label NaN", () -> lasso.fit(frame(Double.NaN, 1.0)));
    assertRefused("has the weight -2.0", () -> lasso.fit(frame(1.0, -2.0)));
    assertRefused("Every row has the weight 0", () -> lasso.fit(frame(1.0, 0.0)));
  }

  @Test
  void labelsThatAFamilyDoesNotTakeAreNamed() {
    SparseLogisticRegression logistic = new SparseLogisticRegression();
    assertRefused(
        "Row 1 (counting from 0) has the label 2.0; it must be 0 or 1",
        () -> logistic.fit(frame(2.0, 1.0)));
    assertRefused("Every row that counts has the label 1.0", () -> logistic.fit(frame(1.0, 1.0)));
    assertRefused(
        "Without fold", () -> logistic.setNumFolds(2).setRegParam(1).fit(frame(0.0, 1.0)));
    assertRefused(
        "Row 1 (counting from 0) has the label -1.0; it must be a count",
        () -> new LassoRegression().setFamily("poisson").fit(frame(-1.0, 1.0)));
  }

  @Test
  void badColumnsAndParametersAreRefusedBeforeAnyJob() {
    Dataset<Row> data = frame(1.0, 1.0);
    assertRefused("no column 'x'. The data has [features,", () -> SparkMatrix.ofRows(data, "x"));
    assertRefused("holds double, not vectors", () -> SparkMatrix.ofColumns(data, "label"));
    assertRefused("not numbers", () -> new LassoRegression().setLabelCol("features").fit(data));
    assertRefused(
        "already has a column", () -> new LassoRegression().setPredictionCol("weight").fit(data));
    assertRefused("no solver 'lars'", () -> new LassoRegression().setSolver("lars").fit(data));
    assertRefused("regParam is -1.0", () -> new LassoRegression().setRegParam(-1));
    assertRefused("at most 1", () -> new LassoRegression().setElasticNetParam(1.5));
    assertRefused("factor-limit=8000", () -> new LassoRegression().setSolverOptions("9").fit(data));
    assertRefused("This is Spark 3.5.1", () -> SparkVersion.requireSupported("3.5.1"));
    assertRefused("gaussian or poisson", () -> new LassoRegression().setFamily("gamma").fit(data));
    assertRefused(
        "regParams is -1.0", () -> new LassoRegression().setRegParams(new double[] {1, -1}));
    assertRefused(
        "set another probabilityCol",
        () -> new SparseLogisticRegression().setProbabilityCol("rawPrediction").fit(data));
    assertRefused("tol is NaN", () -> new LassoRegression().setTol(Double.NaN));
  }

  /** Returns two rows that change places at each reading. */
  private static JavaRDD<Vector> restless() {
    return Samples.numbers(Sessions.context(), 1, 1)
        .flatMap(
            only -> {
              List<Vector> two = Arrays.asList(GOOD, new DenseVector(new double[] {-1, 2}));
              Collections.rotate(two, READS.getAndIncrement());
              return two.iterator();
            });
  }

  private static Solution solveAfterLosingTheCache(JavaRDD<Vector> rows) {
    try (SparkMatrix a = SparkMatrix.ofRows(rows)) {
      Sessions.context().getPersistentRDDs().values().forEach(rdd -> rdd.unpersist(true));
      return Solvers.installed().solve(Problem.lasso(a, new double[] {1, 2}, 0.1));
    }
  }

  @Test
  void aPartitionThatIsRecomputedInAnotherOrderIsRefusedUnlessItHasACheckpoint(
      @TempDir Path folder) {
    assertRefused("their order changed", () -> solveAfterLosingTheCache(restless()));
    Sessions.context().setCheckpointDir(folder.toString());
    JavaRDD<Vector> rows = restless();
    rows.checkpoint();
    assertEquals(Status.OPTIMAL, solveAfterLosingTheCache(rows).status());
    assertTrue(rows.isCheckpointed());
  }

  @Test
  void theEstimatorHandsItsOptionsToTheSolver() {
    LassoRegression lasso = new LassoRegression().setSolverOptions("factor-limit=0");
    assertRefused("factor-limit", () -> lasso.fit(frame(2.0, 1.0)));
  }
}
