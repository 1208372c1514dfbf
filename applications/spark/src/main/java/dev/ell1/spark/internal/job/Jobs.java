package dev.ell1.spark.internal.job;

import com.google.common.base.Throwables;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;

/** Runs Spark jobs, and cancels them when their solve is cancelled. */
public final class Jobs {
  private static final long POLL_MILLIS = 20;

  private Jobs() {}

  /**
   * Returns the elements in the order of their partitions.
   *
   * @throws CancellationException if the execution is cancelled, the thread is interrupted, or the
   *     job is cancelled through Spark
   */
  public static <T> List<T> collect(JavaRDD<T> rdd, Execution execution) {
    execution.checkCancelled();
    JavaFutureAction<List<T>> job = rdd.collectAsync();
    try {
      while (true) {
        try {
          return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException running) {
          execution.checkCancelled();
        }
      }
    } catch (InterruptedException interrupted) {
      throw interrupted();
    } catch (ExecutionException failed) {
      throw explain(failed);
    } finally {
      job.cancel(true);
    }
  }

  /**
   * Writes the checkpoints that the caller has asked for among an RDD's sources. Spark does that
   * after a blocking action, even one on no partition, but not after an asynchronous one.
   */
  public static void completeCheckpoints(JavaRDD<?> rdd) {
    String tag = "ell1-checkpoint-" + rdd.id();
    SparkContext context = rdd.context();
    context.addJobTag(tag);
    try {
      rdd.collectPartitions(new int[0]);
    } catch (RuntimeException failed) {
      throw failed;
    } catch (Exception failed) {
      // Scala throws checked exceptions without declaring them.
      context.cancelJobsWithTag(tag);
      throw failed instanceof InterruptedException ? interrupted() : explain(failed);
    } finally {
      context.removeJobTag(tag);
    }
  }

  /** Sets the interrupt flag again, and returns the exception to throw. */
  public static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("Interrupted while waiting for a Spark job.");
  }

  /** Runs a clean-up with the interrupt flag cleared, since Spark fails it otherwise. */
  public static void release(Runnable request) {
    boolean interrupted = Thread.interrupted();
    try {
      request.run();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static RuntimeException explain(Exception failed) {
    for (Throwable cause : Throwables.getCausalChain(failed)) {
      if (cause instanceof BadInputException refusal) {
        return refusal;
      } else if (cause instanceof SparkThrowable spark
          && "SPARK_JOB_CANCELLED".equals(spark.getCondition())) {
        return new CancellationException(cause.getMessage());
      }
    }
    return new IllegalStateException(
        "A Spark job failed: " + Throwables.getRootCause(failed), failed);
  }
}
