package dev.ell1.internal.dense;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;
import java.util.Arrays;

/** Inner products of many vectors at once. The bits do not depend on the number of threads. */
public final class Gram {
  private static final Kernels KERNELS = Kernels.active();

  /** A task takes a few new rows against so many vectors. */
  private static final int BAND = 32;

  private Gram() {}

  /**
   * Extends a Gram matrix: out[i][j] ← ⟨vectors[i], vectors[j]⟩ over the first length values, for
   * first ≤ i &lt; count and j ≤ i. Row i of out has at least i + 1 values; no others are touched.
   */
  public static void lower(
      double[][] vectors, int length, int first, int count, double[][] out, Execution execution) {
    for (int i = first; i < count; i++) {
      Arrays.fill(out[i], 0, i + 1, 0);
    }
    add(vectors, 0, length, first, count, out, execution);
  }

  /** Adds to those rows the inner products over the values from ≤ k &lt; to. */
  public static void add(
      double[][] vectors,
      int from,
      int to,
      int first,
      int count,
      double[][] out,
      Execution execution) {
    if (2 * (count - first) >= KERNELS.panelWidth()) {
      new InnerProducts(vectors, i -> i + 1, execution).add(vectors, first, count, from, to, out);
      return;
    }
    execution.checkCancelled();
    Shares.run(
        execution,
        (long) (count - first) * (first + count) / 2 * (to - from),
        first < count ? Shares.count(count, BAND) : 0,
        task -> {
          for (int i = Math.max(first, task * BAND); i < count; i++) {
            int end = Math.min((task + 1) * BAND, i + 1);
            KERNELS.addDots(1, vectors, vectors[i], from, to, out[i], task * BAND, end);
          }
        });
  }
}
