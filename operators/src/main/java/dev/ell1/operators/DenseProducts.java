package dev.ell1.operators;

import dev.ell1.internal.dense.Shares;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import java.util.Arrays;

/**
 * The products of a real matrix stored as columns. Threads share out the columns for Aᴴy and the
 * rows for Ax, so each output value has one writer.
 */
final class DenseProducts implements Products {
  private static final Kernels KERNELS = Kernels.active();

  /** Entries that take about 25 µs, which pays for waking a helper. */
  private static final long THREADED_ENTRIES = 1 << 18;

  /** With more tasks than threads, the caller does more of them if a helper starts late. */
  private static final int TASKS_PER_THREAD = 8;

  /** Shorter pieces of a column waste the processor's prefetching. */
  private static final int FEWEST_ROWS = 128;

  private final int length;
  private final Columns views;
  private final int columnTasks;
  private final int rowTasks;
  private final Shares.Product adjoint;
  private final Shares.Product apply;

  DenseProducts(double[][] columns, Columns views, Execution execution) {
    this.length = columns[0].length;
    this.views = views;
    boolean threaded = execution.threads() > 1 && pays(columns.length);
    columnTasks = threaded ? execution.threads() * TASKS_PER_THREAD : 1;
    rowTasks = threaded ? Math.max(1, Math.min(execution.threads(), length / FEWEST_ROWS)) : 1;
    adjoint =
        new Shares.Product(
            execution,
            (y, out, task, tasks) -> {
              int from = Shares.bound(out.length, task, tasks);
              KERNELS.dots(
                  columns, y, length, out, from, Shares.bound(out.length, task + 1, tasks));
            });
    apply =
        new Shares.Product(
            execution,
            (x, out, task, tasks) -> {
              int from = Shares.bound(length, task, tasks);
              int to = Shares.bound(length, task + 1, tasks);
              Arrays.fill(out, from, to, 0);
              KERNELS.accumulate(columns, x, x.length, out, from, to);
            });
  }

  @Override
  public void apply(double[] x, double[] out) {
    apply.run(x, out, rowTasks > 1 && pays(nonzeros(x)) ? rowTasks : 1);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    adjoint.run(y, out, columnTasks);
  }

  @Override
  public Columns columns() {
    return views;
  }

  private boolean pays(int columnCount) {
    return (long) columnCount * length >= THREADED_ENTRIES;
  }

  private static int nonzeros(double[] x) {
    int count = 0;
    for (double value : x) {
      count += value != 0 ? 1 : 0;
    }
    return count;
  }
}
