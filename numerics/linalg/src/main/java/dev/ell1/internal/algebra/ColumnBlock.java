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
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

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

  /** What a value that is read once costs, in multiplications within tiles. */
  private static final int STREAM_COST = 32;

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
  private final InnerProducts blockDots;
  private final IntConsumer applyOne = this::applyOne;
  private final IntConsumer applyTiles = this::applyTiles;
  private final IntConsumer adjointOfOne = this::adjointOfOne;
  private final IntConsumer adjointsOfFour = this::adjointsOfFour;
  private double factor;
  private double[] interleaved = {};
  private double[][] fours = {};

  /** The vectors of the running block product, and the first of them that is interleaved. */
  private double[][] ins = {};

  private double[][] outs = {};
  private int first;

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
    this.blockDots = new InnerProducts(dense, k -> dense.length, execution);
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
    this.ins = xs;
    this.outs = outs;
    if (dense.length <= FEW_COLUMNS) {
      Shares.run(execution, STREAM_COST * stored * xs.length, xs.length, applyOne);
    } else {
      execution.forEach(rowTasks, applyTiles);
    }
  }

  private void applyOne(int k) {
    Arrays.fill(outs[k], 0);
    add(1, ins[k], outs[k], 0, outs[k].length);
  }

  private void applyTiles(int task) {
    int end = Shares.bound(outs[0].length, task + 1, rowTasks);
    for (int from = Shares.bound(outs[0].length, task, rowTasks); from < end; from += TILE_ROWS) {
      applyTiles(ins, from, Math.min(end, from + TILE_ROWS));
    }
  }

  private void applyTiles(double[][] xs, int from, int to) {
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
    this.ins = ys;
    this.outs = outs;
    if (ys.length > 2 && dense.length == 0 && stored > SPARSE_PASSES * (long) ys[0].length) {
      for (first = 0; first < ys.length; first += 4) {
        interleave();
        execution.forEach(fours.length, adjointsOfFour);
      }
    } else if (ys.length <= (dense.length > FEW_COLUMNS ? 2 : 1)) {
      for (int k = 0; k < ys.length; k++) {
        dots.run(ys[k], outs[k], columnTasks);
      }
    } else if (dense.length > FEW_COLUMNS) {
      blockDots.compute(ys, null, outs);
    } else {
      Shares.run(execution, STREAM_COST * stored * ys.length, ys.length, adjointOfOne);
    }
  }

  private void adjointOfOne(int k) {
    dots(ins[k], outs[k], 0, 1);
  }

  /** Lays up to four vectors side by side, so that a stored value finds them in one cache line. */
  private void interleave() {
    if (interleaved.length == 0) {
      interleaved = new double[Math.multiplyExact(4, ins[0].length)];
      // Each task's sums have a cache line of their own.
      fours = new double[4 * columnTasks][16];
    }
    for (int k = first; k < Math.min(ins.length, first + 4); k++) {
      double[] y = ins[k];
      for (int i = 0, at = k - first; i < y.length; i++, at += 4) {
        interleaved[at] = y[i];
      }
    }
  }

  private void adjointsOfFour(int task) {
    int end = Shares.bound(columns.size(), task + 1, fours.length);
    for (int j = Shares.bound(columns.size(), task, fours.length); j < end; j++) {
      columns.get(j).dotsOfFour(interleaved, fours[task]);
      for (int k = first; k < Math.min(ins.length, first + 4); k++) {
        outs[k][j] = fours[task][k - first];
      }
    }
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
