package dev.ell1.internal.kernel;

/**
 * The inner loops of ell1. Each works on the indices from ≤ i &lt; to of all its arrays, allocates
 * nothing, and allows an output to be one of its inputs.
 */
public interface Kernels {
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

  /** Computes y ← y + αx. */
  void axpy(double alpha, double[] x, double[] y, int from, int to);

  /** Computes out ← αa + βb. */
  void combine(double alpha, double[] a, double beta, double[] b, double[] out, int from, int to);

  /** Computes out ← αa. */
  void scale(double alpha, double[] a, double[] out, int from, int to);

  /** Computes outᵢ ← aᵢbᵢ. */
  void multiply(double[] a, double[] b, double[] out, int from, int to);

  /**
   * Computes the soft threshold outᵢ ← zᵢ − clamp(zᵢ, low, high), for low ≤ 0 ≤ high. A low of −∞
   * gives the nonnegative form.
   */
  void shrink(double[] z, double low, double high, double[] out, int from, int to);

  /** Computes out[j] ← ⟨vectors[j], y⟩ over the first length values, for from ≤ j &lt; to. */
  void dots(double[][] vectors, double[] y, int length, double[] out, int from, int to);

  /** Computes out ← out + Σ factors[j]·vectors[j] over j &lt; count, and skips zero factors. */
  void accumulate(double[][] vectors, double[] factors, int count, double[] out, int from, int to);
}
