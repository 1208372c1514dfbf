package dev.ell1.internal.dense;

import static dev.ell1.internal.kernel.Kernels.PANEL_ROWS;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Gram matrices of many vectors, at nearly the speed of the processor. A slice of some neighbouring
 * vectors is copied into a panel, in which their values lie side by side. The kernel then sums
 * outer products of that panel and a few vectors in registers, for all vectors in turn.
 *
 * <p>K. Goto and R. A. van de Geijn, "Anatomy of high-performance matrix multiplication", ACM
 * Transactions on Mathematical Software 34(3), 2008.
 */
final class PackedGram {
  private static final Kernels KERNELS = Kernels.active();

  /** The vectors in a panel. */
  private static final int WIDTH = KERNELS.panelWidth();

  /** The vectors of one task, in one panel or several. */
  private static final int BAND = 32;

  /** The values of each vector in a slice. A band then takes 128 KB of the cache. */
  private static final int DEPTH = 512;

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
    int bands = Shares.count(count - base, BAND);
    // A thread reuses its panels, which so stay in its cache.
    Queue<double[][]> spare = new ConcurrentLinkedQueue<>();
    for (int start = begin; start < end; start += DEPTH) {
      execution.checkCancelled();
      int from = start;
      int depth = Math.min(DEPTH, end - start);
      long work = (long) (count - first) * (count + first - 2 * base) / 2 * depth;
      Shares.run(
          execution,
          work,
          bands,
          task -> {
            double[][] panels =
                Objects.requireNonNullElseGet(
                    spare.poll(), () -> new double[BAND / WIDTH][WIDTH * depth]);
            int left = base + task * BAND;
            for (int p = 0; p < panels.length && left + p * WIDTH < count; p++) {
              pack(left + p * WIDTH, count, from, depth, panels[p]);
            }
            addBand(panels, left, Math.max(first, left), count, from, depth);
            spare.add(panels);
          });
    }
  }

  /** Fills one panel. Places past the last vector repeat it, and their sums are not used. */
  private void pack(int left, int count, int from, int depth, double[] packed) {
    for (int c = 0; c < WIDTH; c += 4) {
      double[] v0 = vectors[Math.min(left + c, count - 1)];
      double[] v1 = vectors[Math.min(left + c + 1, count - 1)];
      double[] v2 = vectors[Math.min(left + c + 2, count - 1)];
      double[] v3 = vectors[Math.min(left + c + 3, count - 1)];
      for (int k = from, p = c; k < from + depth; k++, p += WIDTH) {
        packed[p] = v0[k];
        packed[p + 1] = v1[k];
        packed[p + 2] = v2[k];
        packed[p + 3] = v3[k];
      }
    }
  }

  /**
   * Adds the slice's part to the band's columns of the Gram matrix, in rows first ≤ i &lt; count.
   */
  private void addBand(double[][] panels, int left, int first, int count, int from, int depth) {
    double[][] rows = new double[PANEL_ROWS][];
    double[] sums = new double[PANEL_ROWS * WIDTH];
    for (int top = first; top < count; top += PANEL_ROWS) {
      int bottom = Math.min(count, top + PANEL_ROWS);
      for (int r = 0; r < PANEL_ROWS; r++) {
        rows[r] = vectors[Math.min(top + r, count - 1)];
      }
      for (int p = 0; p < panels.length && left + p * WIDTH < bottom; p++) {
        KERNELS.outerProducts(rows, from, panels[p], depth, sums);
        addSums(sums, left + p * WIDTH, top, bottom);
      }
    }
  }

  private void addSums(double[] sums, int left, int top, int bottom) {
    for (int i = top; i < bottom; i++) {
      double[] row = out[i];
      int shift = (i - top) * WIDTH - left;
      for (int j = left, right = Math.min(left + WIDTH, i + 1); j < right; j++) {
        row[j] += sign * sums[j + shift];
      }
    }
  }
}
