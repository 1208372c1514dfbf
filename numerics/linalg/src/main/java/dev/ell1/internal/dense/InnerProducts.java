package dev.ell1.internal.dense;

import static dev.ell1.internal.kernel.Kernels.PANEL_ROWS;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The inner products of some vectors with many others, in one pass over the others. The vectors are
 * packed into panels as in {@link PackedGram}. The bits do not depend on the number of threads.
 */
public final class InnerProducts {
  private static final Kernels KERNELS = Kernels.active();
  private static final int WIDTH = KERNELS.panelWidth();

  /** The packed vectors of one task, and the values of each at a time: 128 KB. */
  private static final int BAND = 32;

  private static final int DEPTH = 512;

  private final double[][] left;
  private final double @Nullable [][] scales;
  private final double[][] right;
  private final double[][] out;

  private InnerProducts(
      double[][] left, double @Nullable [][] scales, double[][] right, double[][] out) {
    this.left = left;
    this.scales = scales;
    this.right = right;
    this.out = out;
  }

  /**
   * Computes out[i][j] ← Σₖ left[i][k]·scales[i][k]·right[j][k], at least for j &lt; ends(i). A row
   * of the output has a place for every right vector.
   *
   * @param scales null for ones
   * @param ends never less for a later i
   */
  public static void compute(
      double[][] left,
      double @Nullable [][] scales,
      double[][] right,
      IntUnaryOperator ends,
      double[][] out,
      Execution execution) {
    int bands = Shares.count(left.length, BAND);
    if (bands == 0) {
      return;
    }
    InnerProducts products = new InnerProducts(left, scales, right, out);
    long work = (long) left.length * right.length * left[0].length;
    // Each share packs the same vectors again, so there are more shares only of many vectors.
    int shares =
        bands >= 4 * execution.threads() ? 1 : execution.threads() * (right.length > 1000 ? 4 : 1);
    execution.checkCancelled();
    Shares.run(
        execution,
        work,
        bands * shares,
        task -> {
          int first = (bands - 1 - task / shares) * BAND;
          int last = Math.min(left.length, first + BAND);
          int end = ends.applyAsInt(last - 1);
          products.band(
              first,
              last,
              Shares.bound(end, task % shares, shares),
              Shares.bound(end, task % shares + 1, shares),
              ends);
        });
  }

  /** Computes the products of the left vectors first ≤ i &lt; last with those top ≤ j &lt; end. */
  private void band(int first, int last, int top, int end, IntUnaryOperator ends) {
    int length = left[first].length;
    double[][] panels =
        new double[top < end ? Shares.count(last - first, WIDTH) : 0]
            [WIDTH * Math.min(DEPTH, length)];
    int[] panelEnds = new int[panels.length];
    Arrays.setAll(panelEnds, p -> ends.applyAsInt(Math.min(last, first + (p + 1) * WIDTH) - 1));
    double[][] rows = new double[PANEL_ROWS][];
    double[] sums = new double[PANEL_ROWS * WIDTH];
    for (int i = first; i < last; i++) {
      Arrays.fill(out[i], top, end, 0);
    }
    for (int from = 0; from < length && top < end; from += DEPTH) {
      int depth = Math.min(DEPTH, length - from);
      for (int i = first; i < last; i += 4) {
        pack(i, last - 1, from, depth, panels[(i - first) / WIDTH], (i - first) % WIDTH);
      }
      for (int j = top; j < end; j += PANEL_ROWS) {
        for (int r = 0; r < PANEL_ROWS; r++) {
          rows[r] = right[Math.min(j + r, end - 1)];
        }
        for (int p = panels.length - 1; p >= 0 && j < panelEnds[p]; p--) {
          KERNELS.outerProducts(rows, from, panels[p], depth, sums);
          add(sums, first + p * WIDTH, last, j, Math.min(PANEL_ROWS, end - j));
        }
      }
    }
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

  private void add(double[] sums, int first, int last, int j, int count) {
    for (int c = 0; c < WIDTH && first + c < last; c++) {
      double[] row = out[first + c];
      for (int r = 0; r < count; r++) {
        row[j + r] += sums[WIDTH * r + c];
      }
    }
  }
}
