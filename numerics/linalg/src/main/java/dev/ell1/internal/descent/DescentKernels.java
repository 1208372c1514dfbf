package dev.ell1.internal.descent;

/**
 * Passes that each do the work of several plain ones, on the indices from ≤ i &lt; to. The bounds
 * low ≤ 0 ≤ high are those of a soft threshold; a low of −∞ is for nonnegative x.
 */
public interface DescentKernels {
  /** Returns the kernels of this JVM. */
  static DescentKernels active() {
    return ScalarDescentKernels.ACTIVE;
  }

  /**
   * Computes out ← soft(x + length·z), and adds ‖out‖₁ to sums[0] and ‖out − x‖² to sums[1]. The
   * output is not an input.
   */
  void step(
      double[] x,
      double length,
      double[] z,
      double low,
      double high,
      double[] out,
      double[] sums,
      int from,
      int to);

  /**
   * Returns the largest distance of zᵢ from {high} if xᵢ &gt; 0, {low} if xᵢ &lt; 0, else [low,
   * high].
   */
  double violation(double[] x, double[] z, double low, double high, int from, int to);
}
