package dev.ell1.spark;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.problem.Problem;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Seeded vectors that any JVM can make from their numbers, so that no driver has to hold them. */
record Samples(int count, int length, double density) implements Serializable {
  static final StructType SCHEMA =
      new StructType()
          .add("features", SQLDataTypes.VectorType())
          .add("label", DataTypes.DoubleType)
          .add("weight", DataTypes.DoubleType);

  double[] values(int i) {
    SplittableRandom random = new SplittableRandom(i);
    double[] values = new double[length];
    Arrays.setAll(values, k -> random.nextDouble() < density ? random.nextGaussian() : 0);
    return values;
  }

  Vector vector(int i) {
    return new DenseVector(values(i)).compressed();
  }

  JavaRDD<Vector> rdd(JavaSparkContext context, int partitions) {
    return numbers(context, count, partitions).map(this::vector);
  }

  SparkMatrix distributed(JavaSparkContext context, boolean asRows) {
    return asRows ? SparkMatrix.ofRows(rdd(context, 3)) : SparkMatrix.ofColumns(rdd(context, 3));
  }

  DenseMatrix local(boolean asRows) {
    double[][] all = IntStream.range(0, count).mapToObj(this::values).toArray(double[][]::new);
    return asRows ? DenseMatrix.ofRows(all) : DenseMatrix.ofColumns(Field.REAL, all);
  }

  static JavaRDD<Integer> numbers(JavaSparkContext context, int count, int partitions) {
    return context.parallelize(IntStream.range(0, count).boxed().toList(), partitions);
  }

  static double[] gaussian(int length, long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    return IntStream.range(0, length).mapToDouble(i -> random.nextGaussian()).toArray();
  }

  /** Returns Ax for an x with evenly spaced entries of ±1. */
  static double[] planted(LinearOperator a, int nonzeros) {
    double[] x = new double[a.columnCount()];
    for (int k = 0; k < nonzeros; k++) {
      x[k * (x.length / nonzeros)] = k % 2 == 0 ? 1 : -1;
    }
    double[] b = new double[a.rowCount()];
    try (Products products = a.open(Execution.serial())) {
      products.apply(x, b);
    }
    return b;
  }

  /** Returns a lasso on noisy planted data, with λ at a share of its maximum. */
  static Problem lasso(LinearOperator a, int nonzeros, double share) {
    double[] b = planted(a, nonzeros);
    Vectors.axpy(0.1, gaussian(b.length, 0), b);
    Problem problem = Problem.lasso(a, b, 1);
    return problem.withLambda(share * Solvers.installed().lambdaMax(problem, Settings.defaults()));
  }

  static Row row(Vector features, Double label, Double weight) {
    return RowFactory.create(features, label, weight);
  }

  static Dataset<Row> frame(SparkSession spark, List<Row> rows) {
    return spark.createDataFrame(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, 2), SCHEMA);
  }
}
