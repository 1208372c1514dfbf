package dev.ell1.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Status;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Times {@link LassoRegression} beside MLlib's LinearRegression, each from a cached DataFrame to a
 * model.
 *
 * <p>MLlib cannot tell how close it is, so it is given the benefit of hindsight: a long run finds
 * the first iteration whose objective is within 1e-6 of the optimum, and the timed run stops there.
 * If it is not there by the last iteration allowed, the ratio is a lower bound.
 */
@EnabledIfSystemProperty(named = "ell1.spark.profile", matches = "benchmark")
class MllibBenchmark {
  private static final double ACCURACY = 1e-6;
  private static final int MOST_ITERATIONS = Integer.getInteger("iterations", 50);
  private static final int NONZEROS = 100;

  /** Neighbouring features have the given correlation. */
  record Case(String name, int m, int n, double correlation, double regParam, List<String> solvers)
      implements Serializable {
    Row row(int i) {
      double[] x = Samples.gaussian(n, i);
      double label = 3 * Samples.gaussian(1, m + i)[0];
      for (int j = 1; j < n; j++) {
        x[j] = correlation * x[j - 1] + Math.sqrt(1 - correlation * correlation) * x[j];
      }
      for (int k = 0; k < NONZEROS; k++) {
        label += (k % 2 == 0 ? 1 : -1) * x[k * (n / NONZEROS)];
      }
      return Samples.row(new DenseVector(x), label, 1.0);
    }
  }

  static Stream<Case> cases() {
    return Stream.of(
            new Case("tall", 20_000, 2000, 0.9, 0.05, List.of("l-bfgs", "normal")),
            new Case("wide", 2000, 20_000, 0.9, 0.2, List.of("l-bfgs")),
            new Case("independent", 20_000, 2000, 0, 0.05, List.of("l-bfgs")))
        .filter(c -> c.name().matches(System.getProperty("cases", ".*")));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void bothReachTheSameObjective(Case c) {
    SparkSession spark = Sessions.local();
    JavaSparkContext context = Sessions.context();
    Dataset<Row> data =
        spark.createDataFrame(Samples.numbers(context, c.m(), 2).map(c::row), Samples.SCHEMA);
    data.cache().count();
    LassoRegression lasso =
        new LassoRegression().setRegParam(c.regParam()).setStandardization(false);
    LassoRegressionModel best = lasso.fit(data);
    assertEquals(Status.OPTIMAL, best.status());
    Time ours = Time.of(() -> lasso.fit(data));
    System.out.printf(
        "%s: ell1 %s, %d passes, %d nonzeros, gap %.0e%n",
        c.name(), ours, best.passes(), best.coefficients().numNonzeros(), best.gap());

    for (String solver : c.solvers()) {
      LinearRegression peer =
          new LinearRegression()
              .setElasticNetParam(1)
              .setRegParam(c.regParam())
              .setStandardization(false)
              .setSolver(solver);
      peer.setMaxIter(iterationsNeeded(peer.setTol(1e-9), data, c, best)).setTol(0);
      AtomicReference<LinearRegressionModel> model = new AtomicReference<>();
      Time theirs = Time.of(() -> model.set(peer.fit(data)));
      double excess = objective(model.get(), c) / best.objective() - 1;
      System.out.printf(
          "  MLlib %s %s, %d iterations, objective above by %.0e: %.1f times as long%n",
          solver, theirs, peer.getMaxIter(), excess, theirs.wall() / ours.wall());
      assertTrue(excess > -1e-8, "MLlib went below the proven bound");
    }
    data.unpersist(true);
  }

  /** MLlib's history is in units of its own, so its last entry is matched to the true objective. */
  private static int iterationsNeeded(
      LinearRegression peer, Dataset<Row> data, Case c, LassoRegressionModel best) {
    LinearRegressionModel model = peer.setMaxIter(MOST_ITERATIONS).fit(data);
    double[] history = model.summary().objectiveHistory();
    double unit = objective(model, c) / history[history.length - 1];
    return IntStream.range(1, history.length)
        .filter(k -> unit * history[k] <= best.objective() * (1 + ACCURACY))
        .findFirst()
        .orElse(history.length - 1);
  }

  private static double objective(LinearRegressionModel model, Case c) {
    double squares = 0;
    for (int i = 0; i < c.m(); i++) {
      Row row = c.row(i);
      squares += Math.pow(row.getDouble(1) - model.predict(row.<Vector>getAs(0)), 2);
    }
    double norm = Vectors.norm1(model.coefficients().toArray(), Field.REAL);
    return squares / (2 * c.m()) + c.regParam() * norm;
  }

  private record Time(double wall, double cpu) {
    /** Returns the least times of a few runs, each after a collection of the last one's garbage. */
    static Time of(Runnable fit) {
      double wall = Double.POSITIVE_INFINITY;
      double cpu = Double.POSITIVE_INFINITY;
      for (int run = 0; run < Integer.getInteger("runs", 1); run++) {
        System.gc();
        Time start = now();
        fit.run();
        wall = Math.min(wall, now().wall - start.wall);
        cpu = Math.min(cpu, now().cpu - start.cpu);
      }
      return new Time(wall, cpu);
    }

    private static Time now() {
      Duration cpu = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
      return new Time(System.nanoTime() * 1e-9, cpu.toNanos() * 1e-9);
    }

    @Override
    public String toString() {
      return "%.2f s (%.2f s of CPU)".formatted(wall, cpu);
    }
  }
}
