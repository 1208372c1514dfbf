package dev.ell1.internal.dense;

import static dev.ell1.internal.kernel.Kernels.PANEL_ROWS;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;

/**
 * Gram matrices of many vectors, at nearly the speed of the processor. A slice of the vectors is
 * copied into panels, in which the values of neighbouring vectors lie side by side, and the kernel
 * sums outer products of a panel and a few rows in registers.
 *
 * <p>K. Goto and R. A. van de Geijn, "Anatomy of high-performance matrix multiplication", ACM
 * Transactions on Mathematical Software 34(3), 2008.
 */
final class PackedGram {
  private static final Kernels KERNELS = Kernels.active();

  /** The vectors in a panel. */
  private static final int WIDTH = KERNELS.panelWidth();

  /** The values of each vector in a slice. The packed rows then fill half a first-level cache. */
  private static final int DEPTH = 400;

  /** With fewer new rows than this, packing the vectors costs more than it saves. */
  static final int LEAST_ROWS = 24;

  private final double[][] vectors;
  private final double[][] out;
  private final int base;
  private final double sign;

  /** Prepares to add sign·⟨vectors[i], vectors[j]⟩ to out[i][j], for base ≤ j ≤ i. */
  PackedGram(double[][] vectors, int base, double sign, double[][] out) {
    this.vectors = vectors;
    this.base = base;
    this.sign = sign;
    this.out = out;
  }

  /** Does so for the rows first ≤ i &lt; count, over the values begin ≤ k &lt; end. */
  void add(int first, int count, int begin, int end, Execution execution) {
    int panels = Shares.count(count - base, WIDTH);
    int groups = Shares.count(count - first, PANEL_ROWS);
    int stride = WIDTH * Math.min(DEPTH, end - begin);
    double[] packed = new double[panels * stride];
    for (int start = begin; start < end; start += DEPTH) {
      execution.checkCancelled();
      int from = start;
      int depth = Math.min(DEPTH, end - start);
      long work = (long) (count - first) * (count + first - 2 * base) / 2 * depth;
      Shares.run(
          execution,
          work,
          panels,
          panel -> pack(base + panel * WIDTH, count, from, depth, packed, panel * stride));
      // The last rows are the longest, so they go first.
      Shares.run(
          execution,
          work,
          groups,
          task -> {
            int top = first + (groups - 1 - task) * PANEL_ROWS;
            addRows(packed, stride, depth, top, Math.min(count, top + PANEL_ROWS));
          });
    }
  }

  /** Fills one panel. Places past the last vector repeat it, and their sums are not used. */
  private void pack(int left, int count, int from, int depth, double[] packed, int at) {
    for (int c = 0; c < WIDTH; c += 4) {
      double[] v0 = vectors[Math.min(left + c, count - 1)];
      double[] v1 = vectors[Math.min(left + c + 1, count - 1)];
      double[] v2 = vectors[Math.min(left + c + 2, count - 1)];
      double[] v3 = vectors[Math.min(left + c + 3, count - 1)];
      for (int k = from, p = at + c; k < from + depth; k++, p += WIDTH) {
        packed[p] = v0[k];
        packed[p + 1] = v1[k];
        packed[p + 2] = v2[k];
        packed[p + 3] = v3[k];
      }
    }
  }

  /** Adds the slice's part to the rows top ≤ i &lt; end of the Gram matrix. */
  private void addRows(double[] packed, int stride, int depth, int top, int end) {
    double[] rows = new double[PANEL_ROWS * depth];
    double[] sums = new double[PANEL_ROWS * WIDTH];
    for (int i = top; i < end; i++) {
      int at = (i - base) / WIDTH * stride + (i - base) % WIDTH;
      for (int k = 0; k < depth; k++) {
        rows[PANEL_ROWS * k + i - top] = sign * packed[at + WIDTH * k];
      }
    }
    for (int left = base; left < end; left += WIDTH) {
      KERNELS.outerProducts(rows, packed, (left - base) / WIDTH * stride, depth, sums);
      for (int i = top; i < end; i++) {
        double[] row = out[i];
        int shift = (i - top) * WIDTH - left;
        for (int j = left, right = Math.min(left + WIDTH, i + 1); j < right; j++) {
          row[j] += sums[j + shift];
        }
      }
    }
  }
}
