package dev.ell1.internal.dense;

import static dev.ell1.internal.kernel.Kernels.PANEL_ROWS;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The inner products of some left vectors with many right ones, at nearly the speed of the
 * processor. A slice of neighbouring left vectors is copied into a panel, in which their values lie
 * side by side. The kernel then sums outer products of that panel and a few right vectors in
 * registers. The bits do not depend on the number of threads, and an instance is for one caller.
 *
 * <p>K. Goto and R. A. van de Geijn, "Anatomy of high-performance matrix multiplication", ACM
 * Transactions on Mathematical Software 34(3), 2008.
 */
public final class InnerProducts {
  private static final Kernels KERNELS = Kernels.active();
  private static final int WIDTH = KERNELS.panelWidth();

  /** The left vectors of one task, and the values of each in a slice: 128 KB. */
  private static final int BAND = 32;

  private static final int DEPTH = 512;

  /** The values of the right vectors that all tasks read before they go on: 4 MB. */
  private static final int CACHED_VALUES = 1 << 19;

  private static final double[][] NONE = {};
  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  private static final class Scratch {
    final double[][] panels = new double[BAND / WIDTH][WIDTH * DEPTH];
    final double[][] rows = new double[PANEL_ROWS][];
    final double[] sums = new double[PANEL_ROWS * WIDTH];
  }

  private final double[][] right;
  private final IntUnaryOperator ends;
  private final Execution execution;
  private final IntConsumer task = this::run;

  // These describe the running call, so that it allocates nothing.
  private double[][] left = NONE;
  private double @Nullable [][] scales;
  private double[][] out = NONE;
  private int first;
  private int count;
  private int shares;
  private int begin;
  private int end;

  /** Prepares for left vectors i that meet the right ones j &lt; ends(i), which never falls. */
  public InnerProducts(double[][] right, IntUnaryOperator ends, Execution execution) {
    this.right = right;
    this.ends = ends;
    this.execution = execution;
  }

  /** Computes out[i][j] ← Σₖ left[i][k]·scales[i][k]·right[j][k]. Null scales are ones. */
  public void compute(double[][] left, double @Nullable [][] scales, double[][] out) {
    for (int i = 0; i < left.length; i++) {
      Arrays.fill(out[i], 0, ends.applyAsInt(i), 0);
    }
    this.scales = scales;
    add(left, 0, left.length, 0, left.length == 0 ? 0 : left[0].length, out);
  }

  void add(double[][] left, int first, int count, int from, int to, double[][] out) {
    this.left = left;
    this.first = first;
    this.count = count;
    this.out = out;
    int bands = Shares.count(count - first, BAND);
    int others = bands == 0 ? 0 : ends.applyAsInt(count - 1);
    // Each share packs the same vectors again, so there are more shares only of many vectors.
    shares = bands >= 2 * execution.threads() ? 1 : execution.threads() * (others > 1000 ? 4 : 1);
    int stretch = DEPTH * Math.max(1, CACHED_VALUES / DEPTH / Math.max(1, others));
    for (begin = from; begin < to; begin = end) {
      execution.checkCancelled();
      end = begin + Math.min(stretch, to - begin);
      Shares.run(execution, (long) (count - first) * others * (end - begin), bands * shares, task);
    }
  }

  /** Takes one band of left vectors, the longest first, against one share of the right ones. */
  private void run(int number) {
    int top = first + (Shares.count(count - first, BAND) - 1 - number / shares) * BAND;
    int bottom = Math.min(count, top + BAND);
    int others = ends.applyAsInt(bottom - 1);
    int start = Shares.bound(others, number % shares, shares);
    int stop = Shares.bound(others, number % shares + 1, shares);
    Scratch scratch = SCRATCH.get();
    for (int from = begin; from < end && start < stop; from += DEPTH) {
      int depth = Math.min(DEPTH, end - from);
      for (int i = top; i < bottom; i += 4) {
        pack(i, bottom - 1, from, depth, scratch.panels[(i - top) / WIDTH], (i - top) % WIDTH);
      }
      for (int j = start; j < stop; j += PANEL_ROWS) {
        for (int r = 0; r < PANEL_ROWS; r++) {
          scratch.rows[r] = right[Math.min(j + r, stop - 1)];
        }
        for (int i = top; i < bottom; i += WIDTH) {
          int last = Math.min(bottom, i + WIDTH);
          if (j < ends.applyAsInt(last - 1)) {
            KERNELS.outerProducts(
                scratch.rows, from, scratch.panels[(i - top) / WIDTH], depth, scratch.sums);
            store(scratch.sums, i, last, j, Math.min(stop, j + PANEL_ROWS));
          }
        }
      }
    }
    Arrays.fill(scratch.rows, null);
  }

  /** Packs four vectors. Places past the last repeat it, and their sums are not used. */
  private void pack(int i, int last, int from, int depth, double[] panel, int lane) {
    double[] a = left[i];
    double[] b = left[Math.min(i + 1, last)];
    double[] c = left[Math.min(i + 2, last)];
    double[] d = left[Math.min(i + 3, last)];
    if (scales == null) {
      for (int k = from, p = lane; k < from + depth; k++, p += WIDTH) {
        panel[p] = a[k];
        panel[p + 1] = b[k];
        panel[p + 2] = c[k];
        panel[p + 3] = d[k];
      }
      return;
    }
    double[] ofA = scales[i];
    double[] ofB = scales[Math.min(i + 1, last)];
    double[] ofC = scales[Math.min(i + 2, last)];
    double[] ofD = scales[Math.min(i + 3, last)];
    for (int k = from, p = lane; k < from + depth; k++, p += WIDTH) {
      panel[p] = a[k] * ofA[k];
      panel[p + 1] = b[k] * ofB[k];
      panel[p + 2] = c[k] * ofC[k];
      panel[p + 3] = d[k] * ofD[k];
    }
  }

  private void store(double[] sums, int top, int bottom, int start, int stop) {
    int common = Math.min(stop, ends.applyAsInt(top));
    for (int i = top; i < bottom; i++) {
      double[] row = out[i];
      int limit = common == stop ? stop : Math.min(stop, ends.applyAsInt(i));
      for (int j = start, at = i - top; j < limit; j++, at += WIDTH) {
        row[j] += sums[at];
      }
    }
  }
}
