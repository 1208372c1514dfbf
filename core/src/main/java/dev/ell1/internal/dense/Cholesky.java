package dev.ell1.internal.dense;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;

/**
 * The factor L of a positive semidefinite G = LLᵀ. Row i is an array of at least i + 1 values.
 *
 * <p>A row that depends on the earlier ones is dropped: its diagonal is +∞, so its column of L and
 * its entry of every solution are 0.
 */
public final class Cholesky {
  private static final Kernels KERNELS = Kernels.active();

  private Cholesky() {}

  /**
   * Turns the rows first ≤ i &lt; order from G into L, in place; earlier rows already hold L. A row
   * is dropped if its squared pivot is at most tolerance·Gᵢᵢ.
   */
  public static void factor(
      double[][] rows, int first, int order, double tolerance, Execution execution) {
    for (int i = first; i < order; i++) {
      execution.checkCancelled();
      double[] row = rows[i];
      forward(rows, i, row);
      double pivot = row[i] - KERNELS.dot(row, row, 0, i);
      row[i] = pivot > tolerance * row[i] ? Math.sqrt(pivot) : Double.POSITIVE_INFINITY;
    }
  }

  /** Returns true if row i of the factor was dropped. */
  public static boolean isDropped(double[][] rows, int i) {
    return rows[i][i] == Double.POSITIVE_INFINITY;
  }

  /** Computes v ← G⁻¹v on the first order values. */
  public static void solve(double[][] rows, int order, double[] v) {
    forward(rows, order, v);
    backward(rows, order, v);
  }

  /** Computes v ← L⁻¹v on the first order values. */
  public static void forward(double[][] rows, int order, double[] v) {
    for (int i = 0; i < order; i++) {
      v[i] = (v[i] - KERNELS.dot(rows[i], v, 0, i)) / rows[i][i];
    }
  }

  /** Computes v ← L⁻ᵀv on the first order values. */
  public static void backward(double[][] rows, int order, double[] v) {
    for (int i = order - 1; i >= 0; i--) {
      v[i] /= rows[i][i];
      KERNELS.axpy(-v[i], rows[i], v, 0, i);
    }
  }
}
