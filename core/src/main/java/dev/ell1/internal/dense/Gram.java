package dev.ell1.internal.dense;

import static dev.ell1.internal.kernel.Kernels.TILE;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;

/** Inner products of many vectors at once. The bits do not depend on the number of threads. */
public final class Gram {
  private static final Kernels KERNELS = Kernels.active();

  /** A task is a block of BAND × BAND products, taken DEPTH values at a time: 512 KB at most. */
  private static final int BAND = 32;

  private static final int DEPTH = 1024;

  /** Multiplications between two checks for cancellation: a few milliseconds. */
  private static final long BATCH_WORK = 1L << 27;

  private Gram() {}

  /**
   * Extends a Gram matrix: out[i][j] ← ⟨vectors[i], vectors[j]⟩ over the first length values, for
   * first ≤ i &lt; count and j ≤ i. Row i of out has at least i + 1 values; no others are touched.
   */
  public static void lower(
      double[][] vectors, int length, int first, int count, double[][] out, Execution execution) {
    int across = Shares.count(count, BAND);
    long bandWork = (long) BAND * count * length;
    int batch = BAND * (int) Math.max(1, Math.min(across, BATCH_WORK / (bandWork + 1)));
    for (int start = first; start < count; start += batch) {
      execution.checkCancelled();
      int top = start;
      int end = Math.min(count, start + batch);
      Shares.run(
          execution,
          (long) (end - top) * (top + end) / 2 * length,
          Shares.count(end - top, BAND) * across,
          task -> {
            int row = top + task / across * BAND;
            block(vectors, length, row, Math.min(row + BAND, end), task % across * BAND, out);
          });
    }
  }

  /**
   * Adds the Gram matrix of all the vectors, over their first length values, to a lower triangle.
   */
  public static void addLower(double[][] vectors, int length, double[][] out, Execution execution) {
    double[][] gram = new double[vectors.length][];
    java.util.Arrays.setAll(gram, i -> new double[i + 1]);
    lower(vectors, length, 0, vectors.length, gram, execution);
    for (int i = 0; i < gram.length; i++) {
      KERNELS.axpy(1, gram[i], out[i], 0, i + 1);
    }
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
