package dev.ell1.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two executors in JVMs of their own. Kryo is on, since the other tests use Java serialization. */
@EnabledIfSystemProperty(named = "ell1.spark.profile", matches = "cluster")
class ClusterTrial {
  private static final AtomicInteger FAILED_TASKS = new AtomicInteger();
  private static final AtomicInteger LOST_EXECUTORS = new AtomicInteger();
  private static SparkSession spark;
  private static JavaSparkContext context;

  @BeforeAll
  static void start() {
    Sessions.prepareHome();
    spark =
        Sessions.builder(Sessions.CLUSTER)
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.scheduler.minRegisteredResourcesRatio", "1")
            .getOrCreate();
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onTaskEnd(SparkListenerTaskEnd end) {
                FAILED_TASKS.addAndGet(end.taskInfo().failed() ? 1 : 0);
              }

              @Override
              public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
                LOST_EXECUTORS.incrementAndGet();
              }
            });
  }

  /** The worker replaces an executor that was killed, which takes a while. */
  @BeforeEach
  void awaitBothExecutors() {
    Sessions.await("two executors run", () -> spark.sparkContext().getExecutorIds().size() == 2);
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFailedTaskAndALostExecutorChangeNoBit(boolean asRows) {
    Samples samples = new Samples(3000, 500, 1);
    Problem local = Samples.lasso(samples.local(asRows), 100, 0.05);
    Solution calm;
    try (SparkMatrix a = matrix(samples.rdd(context, 4), asRows)) {
      calm = Solvers.installed().solve(local.withSystem(a, local.data()));
    }
    assertTrue(Certificate.of(local, calm.x(), calm.y()).proves(1.01e-8));

    int failedBefore = FAILED_TASKS.get();
    int lostBefore = LOST_EXECUTORS.get();
    // Each task that reads the source fails at first: also those that replace the lost blocks.
    JavaRDD<Vector> flaky =
        samples
            .rdd(context, 4)
            .map(
                vector -> {
                  if (TaskContext.get().attemptNumber() == 0) {
                    throw new IOException("A task fails once.");
                  }
                  return vector;
                });
    try (SparkMatrix a = matrix(flaky, asRows)) {
      Sessions.await("four tasks have failed", () -> FAILED_TASKS.get() == failedBefore + 4);
      Solution shaken = Solvers.installed().solve(local.withSystem(new Sabotaged(a), local.data()));
      assertEquals(Status.OPTIMAL, shaken.status());
      assertArrayEquals(calm.x(), shaken.x());
      assertArrayEquals(calm.y(), shaken.y());
    }
    Sessions.await("an executor is lost", () -> LOST_EXECUTORS.get() == lostBefore + 1);
    Sessions.await("a pass has been retried", () -> FAILED_TASKS.get() > failedBefore + 4);
  }

  private static SparkMatrix matrix(JavaRDD<Vector> vectors, boolean asRows) {
    return asRows ? SparkMatrix.ofRows(vectors) : SparkMatrix.ofColumns(vectors);
  }

  /** Loses an executor before the first Ax: after the first working set, before its certificate. */
  private record Sabotaged(SparkMatrix a) implements LinearOperator {
    @Override
    public int rowCount() {
      return a.rowCount();
    }

    @Override
    public int columnCount() {
      return a.columnCount();
    }

    @Override
    public boolean hasColumns() {
      return true;
    }

    @Override
    public boolean isAdjointTrusted() {
      return true;
    }

    @Override
    public Products open(Execution execution) {
      Products products = a.open(execution);
      return new Products() {
        private boolean struck;

        @Override
        public void apply(double[] x, double[] out) {
          if (!struck && Vectors.norm(x) > 0) {
            struck = true;
            killTheHolderOfTheFirstPartition();
          }
          products.apply(x, out);
        }

        @Override
        public void adjoint(double[] y, double[] out) {
          products.adjoint(y, out);
        }

        @Override
        public Columns columns() {
          return products.columns();
        }
      };
    }
  }

  private static void killTheHolderOfTheFirstPartition() {
    JavaRDD<?> cached = context.getPersistentRDDs().values().iterator().next();
    kill(cached.map(block -> ProcessHandle.current().pid()).first());
  }

  private static void kill(long pid) {
    ProcessHandle executor =
        ProcessHandle.current().descendants().filter(p -> p.pid() == pid).findAny().orElseThrow();
    assertTrue(executor.destroyForcibly());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMatrixLargerThanTheDriversHeapIsSolved(boolean asRows) {
    Samples samples = new Samples(45_000, 2000, 1);
    long bytes = (long) samples.count() * samples.length() * Double.BYTES;
    assertTrue(bytes > 1.3 * Runtime.getRuntime().maxMemory());
    try (SparkMatrix a = matrix(samples.rdd(context, 8), asRows)) {
      Problem problem = Samples.lasso(a, 200, 0.05);
      long before = a.passes();
      Solution solution = Solvers.installed().solve(problem);
      long passes = a.passes() - before + 1;
      System.out.printf(
          "%s, %d MB, driver heap %d MB: %d passes, %s%n",
          a, bytes / 1_000_000, Runtime.getRuntime().maxMemory() / 1_000_000, passes, solution);
      assertEquals(Status.OPTIMAL, solution.status());
      assertTrue(passes <= 30, passes + " passes");
      double[] x = solution.x();
      for (int k = 0; k < 200; k++) {
        assertEquals(k % 2 == 0 ? 1 : -1, x[k * (x.length / 200)], 0.3);
      }
    }
  }

  /** Returns rows whose label follows the first two features. */
  private static Dataset<Row> labelled(String family, Samples samples, int partitions) {
    JavaRDD<Row> rows =
        Samples.numbers(context, samples.count(), partitions)
            .map(
                i -> {
                  double[] x = samples.values(i);
                  double label = Regressions.label(family, x[0] - x[1], new SplittableRandom(~i));
                  return Samples.row(samples.vector(i), label, 1.0);
                });
    return spark.createDataFrame(rows, Samples.SCHEMA);
  }

  @ParameterizedTest
  @CsvSource({
    "binomial, 3000, 200, 1, 0",
    "binomial, 300, 500, 0.1, 3",
    "gaussian, 3000, 200, 1, 3"
  })
  void anExecutorThatIsKilledInMidFitChangesNoBit(
      String family, int m, int n, double density, int folds) {
    Dataset<Row> data = labelled(family, new Samples(m, n, density), 4);
    LassoEstimator<?, ?> estimator =
        Regressions.estimator(family)
            .setRegParam(0.005)
            .setNumFolds(folds)
            .setNumRegParams(4 * folds);
    LassoModel<?> calm = estimator.fit(data);
    assertEquals(Status.OPTIMAL, calm.status());

    int lostBefore = LOST_EXECUTORS.get();
    long pid = Samples.numbers(context, 1, 1).map(only -> ProcessHandle.current().pid()).first();
    AtomicInteger jobs = new AtomicInteger();
    SparkListener killer =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart start) {
            if (jobs.incrementAndGet() == calm.passes() / 2) {
              kill(pid);
            }
          }
        };
    spark.sparkContext().addSparkListener(killer);
    LassoModel<?> shaken = estimator.fit(data);
    assertEquals(lostBefore + 1, LOST_EXECUTORS.get());
    spark.sparkContext().removeSparkListener(killer);
    assertEquals(calm.path().collectAsList(), shaken.path().collectAsList());
  }

  @Test
  void aLogisticRegressionLargerThanTheDriversHeapIsFitted() {
    SparseLogisticRegressionModel model =
        new SparseLogisticRegression()
            .setRegParam(0.004)
            .fit(labelled("binomial", new Samples(45_000, 2000, 1), 8));
    System.out.println(model);
    assertEquals(Status.OPTIMAL, model.status());
    assertTrue(model.passes() <= 40, model.toString());
    assertEquals(1, model.coefficients().apply(0), 0.1);
    assertEquals(-1, model.coefficients().apply(1), 0.1);
  }

  /** A block is serialized when it spills to disk, or when another executor reads it. */
  @Test
  void sparseBlocksCrossJvms() {
    try (SparkMatrix a = new Samples(30, 50, 0.1).distributed(context, true)) {
      JavaRDD<?> cached = context.getPersistentRDDs().values().iterator().next();
      assertEquals(3, cached.collect().size(), a.toString());
    }
  }

  @Test
  void aBatchCrossesJvms() {
    Problem lasso = Samples.lasso(new Samples(20, 50, 1).local(true), 3, 0.1);
    try (Batch batch = Batch.on(spark)) {
      List<BatchResult> results = batch.solve(lasso, List.of(lasso.data(), new double[1]));
      Solution solution = results.get(0).solution().orElseThrow();
      assertTrue(Certificate.of(lasso, solution.x(), solution.y()).proves(1.01e-8));
      assertEquals("bad_input", results.get(1).status());
    }
  }
}
