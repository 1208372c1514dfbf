package dev.ell1.operators;

import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;

/**
 * The products of a real matrix stored as compressed columns. Threads share out the columns, by
 * their stored entries. For Ax each thread has its own sum, and the sums are added in order.
 */
final class SparseProducts implements Products {
  /** Stored values that take about 30 µs, which pays for waking a helper. */
  private static final int THREADED_VALUES = 1 << 16;

  /** With more tasks than threads, the caller does more of them if a helper starts late. */
  private static final int TASKS_PER_THREAD = 8;

  /** A thread's own sum is cleared and added up, so it needs several times that much to do. */
  private static final int VALUES_PER_ROW = 4;

  private final int[] starts;
  private final int[] positions;
  private final double[] values;
  private final Columns views;
  private final int adjointTasks;
  private final double[][] partialSums;
  private final Shares.Product adjoint;
  private final Shares.Product apply;

  SparseProducts(Compressed entries, int length, Columns views, Execution execution) {
    this.starts = entries.starts;
    this.positions = entries.positions;
    this.values = entries.values;
    this.views = views;
    int threads = values.length >= THREADED_VALUES ? execution.threads() : 1;
    adjointTasks = threads == 1 ? 1 : threads * TASKS_PER_THREAD;
    int helpers = Math.min(threads - 1, values.length / length / VALUES_PER_ROW);
    partialSums = new double[helpers][length];
    adjoint =
        new Shares.Product(
            execution,
            (y, out, task, tasks) ->
                dots(y, out, firstColumn(task, tasks), firstColumn(task + 1, tasks)));
    apply =
        new Shares.Product(
            execution,
            (x, out, task, tasks) -> {
              double[] sum = task == 0 ? out : partialSums[task - 1];
              combine(x, sum, firstColumn(task, tasks), firstColumn(task + 1, tasks));
            });
  }

  @Override
  public void apply(double[] x, double[] out) {
    apply.run(x, out, 1 + partialSums.length);
    for (double[] sum : partialSums) {
      Vectors.axpy(1, sum, out);
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    adjoint.run(y, out, adjointTasks);
  }

  @Override
  public Columns columns() {
    return views;
  }

  private void combine(double[] x, double[] sum, int from, int to) {
    Arrays.fill(sum, 0);
    for (int j = from; j < to; j++) {
      double factor = x[j];
      if (factor != 0) {
        for (int k = starts[j], end = starts[j + 1]; k < end; k++) {
          sum[positions[k]] += factor * values[k];
        }
      }
    }
  }

  private void dots(double[] y, double[] out, int from, int to) {
    for (int j = from; j < to; j++) {
      double sum = 0;
      for (int k = starts[j], end = starts[j + 1]; k < end; k++) {
        sum += values[k] * y[positions[k]];
      }
      out[j] = sum;
    }
  }

  /** Returns the column at which a task's share of the stored values starts. */
  private int firstColumn(int task, int tasks) {
    if (task == 0 || task == tasks) {
      return task == 0 ? 0 : starts.length - 1;
    }
    int found = Arrays.binarySearch(starts, Shares.bound(values.length, task, tasks));
    return found >= 0 ? found : -found - 1;
  }
}
