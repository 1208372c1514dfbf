package dev.ell1.operators;

import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.Arrays;

/**
 * The products of a real matrix stored as compressed columns. Threads share out the columns, by
 * their stored entries. For Ax each thread has its own sum, and the sums are added in order.
 */
final class SparseProducts {
  /** Stored values that take about 30 µs, which pays for waking a helper. */
  private static final int THREADED_VALUES = 1 << 16;

  /** With more tasks than threads, the caller does more of them if a helper starts late. */
  private static final int TASKS_PER_THREAD = 8;

  /** A thread's own sum is cleared and added up, so it needs several times that much to do. */
  private static final int VALUES_PER_ROW = 4;

  private SparseProducts() {}

  static FunctionProducts open(Compressed a, int length, Execution execution) {
    int threads = a.values().length >= THREADED_VALUES ? execution.threads() : 1;
    int helpers = Math.min(threads - 1, a.values().length / length / VALUES_PER_ROW);
    double[][] partialSums = new double[helpers][length];
    Shares.Product adjoint =
        new Shares.Product(
            execution,
            (y, out, task, tasks) ->
                dots(a, y, out, firstColumn(a, task, tasks), firstColumn(a, task + 1, tasks)));
    Shares.Product apply =
        new Shares.Product(
            execution,
            (x, out, task, tasks) -> {
              double[] sum = task == 0 ? out : partialSums[task - 1];
              combine(a, x, sum, firstColumn(a, task, tasks), firstColumn(a, task + 1, tasks));
            });
    return new FunctionProducts(
        (x, out) -> {
          apply.run(x, out, 1 + helpers);
          for (double[] sum : partialSums) {
            Vectors.axpy(1, sum, out);
          }
        },
        (y, out) -> adjoint.run(y, out, threads == 1 ? 1 : threads * TASKS_PER_THREAD));
  }

  private static void combine(Compressed a, double[] x, double[] sum, int from, int to) {
    Arrays.fill(sum, 0);
    for (int j = from; j < to; j++) {
      double factor = x[j];
      if (factor != 0) {
        for (int k = a.starts()[j], end = a.starts()[j + 1]; k < end; k++) {
          sum[a.positions()[k]] += factor * a.values()[k];
        }
      }
    }
  }

  private static void dots(Compressed a, double[] y, double[] out, int from, int to) {
    for (int j = from; j < to; j++) {
      double sum = 0;
      for (int k = a.starts()[j], end = a.starts()[j + 1]; k < end; k++) {
        sum += a.values()[k] * y[a.positions()[k]];
      }
      out[j] = sum;
    }
  }

  /** Returns the column at which a task's share of the stored values starts. */
  private static int firstColumn(Compressed a, int task, int tasks) {
    if (task == 0 || task == tasks) {
      return task == 0 ? 0 : a.starts().length - 1;
    }
    int found = Arrays.binarySearch(a.starts(), Shares.bound(a.values().length, task, tasks));
    return found >= 0 ? found : -found - 1;
  }
}
