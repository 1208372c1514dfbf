package dev.ell1.internal.kernel;

import java.util.Arrays;

/**
 * The inner loops of ell1. Each works on the indices from ≤ i &lt; to of all its arrays, allocates
 * nothing, and allows an output to be one of its inputs.
 */
public interface Kernels {

  /** The rows that {@link #outerProducts} takes at a time. */
  int PANEL_ROWS = 4;

  /** Returns the kernels of this JVM: the vector ones where they can run, else the scalar ones. */
  static Kernels active() {
    return KernelChoice.ACTIVE;
  }

  /** Returns {@code simd} or {@code scalar}. */
  String name();

  /** Returns Σ aᵢbᵢ. */
  double dot(double[] a, double[] b, int from, int to);

  /** Returns Σ (aᵢ − bᵢ)². */
  double squaredDistance(double[] a, double[] b, int from, int to);

  /** Returns Σ |aᵢ|. */
  double sumAbs(double[] a, int from, int to);

  /** Returns max |aᵢ| of finite values, or 0 over no index. */
  double maxAbs(double[] a, int from, int to);

  /** Computes y ← y + αx. C2 vectorises this loop and the next three by itself. */
  default void axpy(double alpha, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += alpha * x[i];
    }
  }

  /** Computes out ← αa + βb. */
  default void combine(
      double alpha, double[] a, double beta, double[] b, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = alpha * a[i] + beta * b[i];
    }
  }

  /** Computes out ← αa. */
  default void scale(double alpha, double[] a, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = alpha * a[i];
    }
  }

  /** Computes outᵢ ← aᵢbᵢ. */
  default void multiply(double[] a, double[] b, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /**
   * Computes the soft threshold outᵢ ← zᵢ − clamp(zᵢ, low, high), for low ≤ 0 ≤ high. A low of −∞
   * gives the nonnegative form.
   */
  void shrink(double[] z, double low, double high, double[] out, int from, int to);

  /** Computes out[j] ← ⟨vectors[j], y⟩ over the first length values, for from ≤ j &lt; to. */
  default void dots(double[][] vectors, double[] y, int length, double[] out, int from, int to) {
    Arrays.fill(out, from, to, 0);
    addDots(1, vectors, y, 0, length, out, from, to);
  }

  /**
   * Computes out[j] ← out[j] + α⟨vectors[j], y⟩ over the values from start up to length, for from ≤
   * j &lt; to. The output may be y if from ≥ length.
   */
  void addDots(
      double alpha,
      double[][] vectors,
      double[] y,
      int start,
      int length,
      double[] out,
      int from,
      int to);

  /** Computes out ← out + Σ factors[j]·vectors[j] over j &lt; count, and skips zero factors. */
  default void accumulate(
      double[][] vectors, double[] factors, int count, double[] out, int from, int to) {
    accumulate(1, vectors, factors, 0, count, out, from, to);
  }

  /**
   * Computes out ← out + α Σ factors[j]·vectors[j] over first ≤ j &lt; end, and skips zero factors.
   * The output may be the factors if first ≥ to.
   */
  void accumulate(
      double alpha,
      double[][] vectors,
      double[] factors,
      int first,
      int end,
      double[] out,
      int from,
      int to);

  /** Returns the width W of a panel of {@link #outerProducts}: 4, 8, 16 or 32. */
  int panelWidth();

  /**
   * Computes sums[W·r + c] ← Σ rows[r][from + k]·panel[W·k + c] over k &lt; depth, for c &lt; W and
   * r &lt; {@link #PANEL_ROWS}.
   */
  void outerProducts(double[][] rows, int from, double[] panel, int depth, double[] sums);
}
