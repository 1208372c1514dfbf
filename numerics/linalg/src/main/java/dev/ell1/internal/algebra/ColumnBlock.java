package dev.ell1.internal.algebra;

import dev.ell1.internal.dense.InnerProducts;
import dev.ell1.internal.dense.Shares;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * The products of a list of real columns C. Threads share out the columns for Cᵀy and, if they are
 * dense, the rows for Cx, so each output value has one writer. A product allocates nothing.
 */
public final class ColumnBlock implements Products, Columns {
  private static final Kernels KERNELS = Kernels.active();

  /** Values that take about 25 µs, which pays for waking a helper. */
  private static final long THREADED_VALUES = 1 << 17;

  /** With more tasks than threads, the caller does more of them if a helper starts late. */
  private static final int TASKS_PER_THREAD = 8;

  /** Shorter pieces of a column waste the processor's prefetching. */
  private static final int FEWEST_ROWS = 128;

  /**
   * The part of the matrix that stays in the cache while each vector of a block uses it: 128 KB.
   */
  private static final int TILE_ROWS = 1024;

  private static final int TILE_COLUMNS = 16;

  /** So few columns cost less to read again than the vectors of a block cost to pack. */
  private static final int FEW_COLUMNS = 16;

  /** The same for sparse columns, in stored values for each row. */
  private static final int SPARSE_PASSES = 8;

  private final List<Column> columns;
  private final Execution execution;
  private final long stored;
  private final LongConsumer counter;

  /** The arrays of the columns if all are dense, and otherwise none. */
  private final double[][] dense;

  private final int columnTasks;
  private final int rowTasks;
  private final Shares.Product dots;
  private final Shares.Product sum;
  private double factor;
  private double[] interleaved = {};

  /** Wraps columns of the given length, and tells the counter their number at each product. */
  public ColumnBlock(List<Column> columns, int length, Execution execution, LongConsumer counter) {
    long stored = 0;
    boolean allDense = true;
    for (Column column : columns) {
      stored += column.size();
      allDense &= column.isDense();
    }
    int threads = stored >= THREADED_VALUES ? execution.threads() : 1;
    this.columns = columns;
    this.execution = execution;
    this.stored = stored;
    this.counter = counter;
    this.dense = new double[allDense ? columns.size() : 0][];
    Arrays.setAll(dense, j -> columns.get(j).asDense(length));
    this.columnTasks = threads > 1 ? threads * TASKS_PER_THREAD : 1;
    this.rowTasks = allDense ? Math.max(1, Math.min(threads, length / FEWEST_ROWS)) : 1;
    this.dots = new Shares.Product(execution, this::dots);
    this.sum = new Shares.Product(execution, this::sum);
  }

  @Override
  public void apply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    accumulate(1, x, out);
  }

  /** Computes out ← out + factor·Cx, and skips the zeros of x. */
  public void accumulate(double factor, double[] x, double[] out) {
    counter.accept(columns.size());
    long values = 0;
    for (int j = 0; rowTasks > 1 && j < dense.length && values < THREADED_VALUES; j++) {
      values += x[j] != 0 ? out.length : 0;
    }
    this.factor = factor;
    sum.run(x, out, values < THREADED_VALUES ? 1 : rowTasks);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    counter.accept(columns.size());
    dots.run(y, out, columnTasks);
  }

  @Override
  public void applyAll(double[][] xs, double[][] outs) {
    counter.accept((long) xs.length * columns.size());
    if (dense.length <= FEW_COLUMNS) {
      Shares.deal(
          execution,
          xs.length,
          stored,
          (part, k) -> {
            Arrays.fill(outs[k], 0);
            add(1, xs[k], outs[k], 0, outs[k].length);
          });
      return;
    }
    Shares.split(
        execution,
        outs[0].length,
        dense.length,
        (part, start, end) -> {
          for (int from = start; from < end; from += TILE_ROWS) {
            applyTiles(xs, outs, from, Math.min(end, from + TILE_ROWS));
          }
        });
  }

  private void applyTiles(double[][] xs, double[][] outs, int from, int to) {
    for (double[] out : outs) {
      Arrays.fill(out, from, to, 0);
    }
    // A tile has so many columns of the last support, which on a path is the largest.
    double[] last = xs[xs.length - 1];
    for (int first = 0, end = 0; first < dense.length; first = end) {
      for (int count = 0; end < dense.length && count < TILE_COLUMNS; end++) {
        count += last[end] != 0 ? 1 : 0;
      }
      for (int k = 0; k < xs.length; k++) {
        KERNELS.accumulate(1, dense, xs[k], first, end, outs[k], from, to);
      }
    }
  }

  @Override
  public void adjointAll(double[][] ys, double[][] outs) {
    counter.accept((long) ys.length * columns.size());
    if (ys.length > 2 && dense.length == 0 && stored > SPARSE_PASSES * (long) ys[0].length) {
      for (int first = 0; first < ys.length; first += 4) {
        sparseAdjoints(ys, outs, first, Math.min(4, ys.length - first));
      }
    } else if (ys.length <= (dense.length > FEW_COLUMNS ? 2 : 1)) {
      IntStream.range(0, ys.length).forEach(k -> dots.run(ys[k], outs[k], columnTasks));
    } else if (dense.length > FEW_COLUMNS) {
      InnerProducts.compute(ys, null, dense, k -> dense.length, outs, execution);
    } else {
      Shares.deal(execution, ys.length, stored, (part, k) -> dots(ys[k], outs[k], 0, 1));
    }
  }

  /** Lays up to four vectors side by side, so that a stored value finds them in one cache line. */
  private void sparseAdjoints(double[][] ys, double[][] outs, int first, int count) {
    int length = ys[0].length;
    interleaved = interleaved.length == 0 ? new double[Math.multiplyExact(4, length)] : interleaved;
    for (int k = 0; k < count; k++) {
      for (int i = 0; i < length; i++) {
        interleaved[4 * i + k] = ys[first + k][i];
      }
    }
    execution.forEach(
        4 * columnTasks,
        task -> {
          double[] four = new double[4];
          int end = Shares.bound(columns.size(), task + 1, 4 * columnTasks);
          for (int j = Shares.bound(columns.size(), task, 4 * columnTasks); j < end; j++) {
            columns.get(j).dotsOfFour(interleaved, four);
            for (int k = 0; k < count; k++) {
              outs[first + k][j] = four[k];
            }
          }
        });
  }

  @Override
  public Columns columns() {
    return this;
  }

  @Override
  public List<Column> fetch(int[] indices) {
    return Arrays.stream(indices).mapToObj(columns::get).toList();
  }

  private void dots(double[] y, double[] out, int task, int tasks) {
    int from = Shares.bound(columns.size(), task, tasks);
    int to = Shares.bound(columns.size(), task + 1, tasks);
    if (dense.length > 0) {
      KERNELS.dots(dense, y, y.length, out, from, to);
    }
    for (int j = from; dense.length == 0 && j < to; j++) {
      out[j] = columns.get(j).dot(y);
    }
  }

  private void sum(double[] x, double[] out, int task, int tasks) {
    int from = Shares.bound(out.length, task, tasks);
    add(factor, x, out, from, Shares.bound(out.length, task + 1, tasks));
  }

  /** Sparse columns ignore the range of rows, which is then the whole. */
  private void add(double factor, double[] x, double[] out, int from, int to) {
    KERNELS.accumulate(factor, dense, x, 0, dense.length, out, from, to);
    for (int j = dense.length; j < columns.size(); j++) {
      if (x[j] != 0) {
        columns.get(j).addTo(factor * x[j], out);
      }
    }
  }
}
