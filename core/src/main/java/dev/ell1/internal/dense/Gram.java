package dev.ell1.internal.dense;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;

/** Inner products of many vectors at once. */
public final class Gram {
  private Gram() {}

  /**
   * Extends a Gram matrix: out[i][j] ← ⟨vectors[i], vectors[j]⟩ over the first length values, for
   * first ≤ i &lt; count and j ≤ i. Row i of out has at least i + 1 values; no others are touched.
   */
  public static void lower(
      double[][] vectors, int length, int first, int count, double[][] out, Execution execution) {
    for (int i = first; i < count; i++) {
      execution.checkCancelled();
      Kernels.active().dots(vectors, vectors[i], length, out[i], 0, i + 1);
    }
  }
}
