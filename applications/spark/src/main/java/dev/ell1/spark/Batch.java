package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Problem;
import dev.ell1.spark.internal.job.JavaSerialized;
import dev.ell1.spark.internal.job.Jobs;
import dev.ell1.spark.internal.job.SparkVersion;
import java.io.Serializable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/**
 * Solves many independent problems on a cluster, each whole on one executor. A problem that is
 * refused or throws gets its own {@link BatchResult}, and does not fail the rest.
 *
 * <p>Each operator is broadcast once, however many problems and calls use it, and so must be
 * serializable, as ell1's own are. Closing the batch destroys the broadcasts: compute the RDDs that
 * it returned before that. A solve uses the cores of its task ({@code spark.task.cpus}), and ends
 * within one step when its job is cancelled.
 */
public final class Batch implements AutoCloseable {
  private final JavaSparkContext context;
  private final TaskSolver solver;
  private final IdentityHashMap<LinearOperator, Broadcast<JavaSerialized<LinearOperator>>>
      broadcasts = new IdentityHashMap<>();
  private boolean closed;

  private Batch(JavaSparkContext context, TaskSolver solver) {
    this.context = context;
    this.solver = solver;
  }

  /** Returns a batch that solves with the best solver for each problem, and default settings. */
  public static Batch on(SparkSession spark) {
    return on(spark, Solvers.AUTO, Settings.defaults());
  }

  /** Returns a batch that solves with the named solver, or {@link Solvers#AUTO}. */
  public static Batch on(SparkSession spark, String solver, Settings settings) {
    SparkVersion.requireSupported();
    if (!solver.equals(Solvers.AUTO)) {
      Solvers.installed().named(solver);
    }
    return new Batch(
        JavaSparkContext.fromSparkContext(spark.sparkContext()), new TaskSolver(solver, settings));
  }

  /**
   * Solves the problems, one task each, and returns their results in order.
   *
   * @throws CancellationException if the thread is interrupted, which cancels the job
   */
  public List<BatchResult> solve(List<Problem> problems) {
    TaskSolver sent = solver;
    return solveEach(problems.stream().map(this::share).toList(), one -> sent.solve(() -> one));
  }

  /** Solves a problem with each of the right-hand sides in place of its b, one task each. */
  public List<BatchResult> solve(Problem template, List<double[]> rightHandSides) {
    return solveEach(rightHandSides, solving(template));
  }

  /**
   * Returns the result of a problem with each of the right-hand sides in place of its b, under the
   * same keys and in the same partitions. Like any RDD, it is computed when it is used.
   */
  public <K> JavaPairRDD<K, BatchResult> solve(
      Problem template, JavaPairRDD<K, double[]> rightHandSides) {
    return rightHandSides.mapValues(solving(template));
  }

  /**
   * Returns the result of the problem that is made from each value, on the executor that holds the
   * value. Like any RDD, it is computed when it is used.
   */
  public <K, V> JavaPairRDD<K, BatchResult> solve(
      JavaPairRDD<K, V> values, Function<V, Problem> maker) {
    checkOpen();
    TaskSolver sent = solver;
    return values.mapValues(value -> sent.solve(() -> maker.call(value)));
  }

  private <V> List<BatchResult> solveEach(List<V> values, Function<V, BatchResult> solving) {
    checkOpen();
    if (values.isEmpty()) {
      return List.of();
    }
    List<JavaSerialized<V>> wrapped = values.stream().map(JavaSerialized::new).toList();
    return List.copyOf(
        Jobs.collect(
            context.parallelize(wrapped, wrapped.size()).map(one -> solving.call(one.content())),
            Execution.serial()));
  }

  private Function<double[], BatchResult> solving(Problem template) {
    Problem shared = share(template);
    TaskSolver sent = solver;
    return b ->
        b == null
            ? new BatchResult(new BadInputException("The right-hand side is null."))
            : sent.solve(() -> shared.withSystem(shared.operator(), b));
  }

  private synchronized Problem share(Problem problem) {
    checkOpen();
    LinearOperator a = problem.operator();
    check(
        a instanceof Serializable,
        "A batch sends its operators to the executors, but %s is not Serializable.%s",
        a,
        a instanceof SparkMatrix ? " Solve on a Spark matrix from the driver." : "");
    var broadcast =
        broadcasts.computeIfAbsent(a, unsent -> context.broadcast(new JavaSerialized<>(unsent)));
    LinearOperator sent =
        new SentOperator(a.rowCount(), a.columnCount(), a.domain(), a.range(), broadcast);
    return problem.withSystem(sent, problem.response());
  }

  private synchronized void checkOpen() {
    check(!closed, "The batch has been closed. Close it after the last solve.");
  }

  /** Destroys the broadcasts. */
  @Override
  public synchronized void close() {
    if (!context.sc().isStopped()) {
      Jobs.release(() -> broadcasts.values().forEach(Broadcast::destroy));
    }
    broadcasts.clear();
    closed = true;
  }
}
