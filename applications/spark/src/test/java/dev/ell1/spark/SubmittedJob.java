package dev.ell1.spark;

import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A user's application, which {@link ClusterSubmitTrial} submits in a jar of its own. */
public final class SubmittedJob {
  private SubmittedJob() {}

  public static void main(String[] args) throws Exception {
    SparkSession spark = SparkSession.builder().getOrCreate();
    for (String name :
        List.of("org.jtransforms.dct.DoubleDCT_1D", "com.google.common.base.Strings")) {
      String jar =
          Class.forName(name).getProtectionDomain().getCodeSource().getLocation().getPath();
      System.out.println("job: Spark uses " + new File(jar).getName());
    }

    LinearOperator a =
        Operators.dct(101).rows(IntStream.range(0, 50).map(i -> i * i % 101).toArray());
    double[] b = new Random(1).doubles(50).toArray();
    try (Batch batch = Batch.on(spark)) {
      BatchResult result = batch.solve(List.of(Problem.lasso(a, b, 0.1))).get(0);
      String kernels =
          JavaSparkContext.fromSparkContext(spark.sparkContext())
              .parallelize(List.of(0), 1)
              .map(only -> Vectors.kernels())
              .first();
      System.out.printf(
          "job: batch %s, with the driver's kernels: %s%n",
          result.status(), kernels.equals(Vectors.kernels()));
      System.out.println("kernels: " + kernels);
    }

    Dataset<Row> data =
        new VectorAssembler()
            .setInputCols(new String[] {"id", "noise"})
            .setOutputCol("features")
            .transform(spark.range(60).selectExpr("id", "id % 7 AS noise", "3 * id AS label"));
    new LassoRegression().setRegParam(0.01).fit(data).save(args[0]);
    LassoRegressionModel model = LassoRegressionModel.load(args[0]);
    double slope = model.transform(data).where("id = 59").head().<Double>getAs("prediction") / 59;
    System.out.printf(Locale.ROOT, "job: model %s, slope %.2f%n", model.status(), slope);
    Dataset<Row> classes = data.withColumn("label", data.col("id").geq(30).cast("int"));
    SparseLogisticRegressionModel logistic =
        new SparseLogisticRegression().setRegParam(0.01).setNumFolds(2).fit(classes);
    long wrong = logistic.transform(classes).where("prediction != label").count();
    System.out.printf("job: logistic %s, %d wrong%n", logistic.status(), wrong);
    spark.stop();
  }
}
