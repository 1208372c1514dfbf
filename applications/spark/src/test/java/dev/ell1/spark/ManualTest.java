package dev.ell1.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

/** The examples of docs/spark.md. */
class ManualTest {
  private final SparkSession spark = Sessions.local();

  @Test
  void matrix() {
    Samples samples = new Samples(100, 10, 1);
    Dataset<Row> data =
        Samples.frame(
            spark,
            IntStream.range(0, 100)
                .mapToObj(i -> Samples.row(samples.vector(i), 2 * samples.values(i)[3], 1.0))
                .toList());
    Solution solution;
    try (SparkMatrix a = SparkMatrix.ofRows(data, "features", "label")) {
      solution = Solvers.installed().solve(Problem.lasso(a, a.labels(), 0.5));
    }
    assertEquals(1, solution.nonzeros());
    assertEquals(2, solution.x()[3], 0.01);
  }

  @Test
  void estimator() {
    Dataset<Row> houses =
        spark.range(60).selectExpr("id AS area", "id % 7 AS age", "3 * id + 5 AS price");
    VectorAssembler features =
        new VectorAssembler().setInputCols(new String[] {"area", "age"}).setOutputCol("features");
    LassoRegression lasso = new LassoRegression().setLabelCol("price").setRegParam(0.01);
    Pipeline pipeline = new Pipeline().setStages(new PipelineStage[] {features, lasso});
    PipelineModel fitted = pipeline.fit(houses);
    LassoRegressionModel model = (LassoRegressionModel) fitted.stages()[1];
    assertEquals(Status.OPTIMAL, model.status());
    assertArrayEquals(new double[] {3, 0}, model.coefficients().toArray(), 1e-3);
    assertEquals(5, model.intercept(), 0.1);
  }

  @Test
  void batch() {
    LinearOperator a =
        Operators.dct(64).rows(IntStream.range(0, 30).map(i -> i * i % 61).toArray());
    JavaPairRDD<String, double[]> signals =
        Sessions.context()
            .parallelizePairs(List.of(new Tuple2<>("first", Samples.planted(a, 2))), 1);
    Problem template = Problem.basisPursuit(a, new double[a.rowCount()]);
    Map<String, BatchResult> results;
    try (Batch batch = Batch.on(spark)) {
      results = batch.solve(template, signals).collectAsMap();
    }
    assertEquals(-1, results.get("first").solution().orElseThrow().x()[32], 1e-6);
  }
}
