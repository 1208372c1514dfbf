package dev.ell1.internal.dense;

import static dev.ell1.internal.kernel.Kernels.TILE;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;
import java.util.Arrays;

/** Inner products of many vectors at once. The bits do not depend on the number of threads. */
public final class Gram {
  private static final Kernels KERNELS = Kernels.active();

  /** A task takes the new rows against BAND vectors, DEPTH values at a time: 512 KB at most. */
  private static final int BAND = 32;

  private static final int DEPTH = 1024;

  private Gram() {}

  /**
   * Extends a Gram matrix: out[i][j] ← ⟨vectors[i], vectors[j]⟩ over the first length values, for
   * first ≤ i &lt; count and j ≤ i. Row i of out has at least i + 1 values; no others are touched.
   */
  public static void lower(
      double[][] vectors, int length, int first, int count, double[][] out, Execution execution) {
    if (count - first >= InnerProducts.LEAST_ROWS) {
      for (int i = first; i < count; i++) {
        Arrays.fill(out[i], 0, i + 1, 0);
      }
      InnerProducts.addLower(vectors, length, first, count, out, execution);
      return;
    }
    execution.checkCancelled();
    Shares.run(
        execution,
        (long) (count - first) * (first + count) / 2 * length,
        first < count ? Shares.count(count, BAND) : 0,
        task -> block(vectors, length, first, count, task * BAND, out));
  }

  /** Fills the rows top ≤ i &lt; end of the band of columns that starts at left. */
  private static void block(
      double[][] vectors, int length, int top, int end, int left, double[][] out) {
    int right = Math.min(left + BAND, end);
    if (left >= right) {
      return;
    }
    if (end - top == 1) {
      KERNELS.dots(vectors, vectors[top], length, out[top], left, right);
      return;
    }
    double[] sums = new double[Kernels.TILE_SPACE];
    for (int from = 0; from == 0 || from < length; from += DEPTH) {
      int to = Math.min(length, from + DEPTH);
      for (int i = top; i < end; i += TILE) {
        for (int j = left; j < Math.min(right, i + TILE); j += TILE) {
          KERNELS.tile(vectors, i, j, end - 1, from, to, sums);
          store(sums, from > 0, out, i, Math.min(i + TILE, end), j);
        }
      }
    }
  }

  private static void store(double[] sums, boolean add, double[][] out, int top, int end, int j) {
    for (int i = top; i < end; i++) {
      double[] row = out[i];
      int at = TILE * (i - top);
      if (!add && j + TILE <= i + 1) {
        row[j] = sums[at];
        row[j + 1] = sums[at + 1];
        row[j + 2] = sums[at + 2];
        row[j + 3] = sums[at + 3];
      } else {
        for (int c = 0; c < TILE && j + c <= i; c++) {
          row[j + c] = sums[at + c] + (add ? row[j + c] : 0);
        }
      }
    }
  }
}
