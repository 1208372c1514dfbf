package dev.ell1.internal.kernel;

/**
 * The passes of the fast transforms. Complex values are planar: value j is data[re + j] + i·data[im
 * + j]. Each pass named inverse or un… is the adjoint of the pass before it.
 *
 * <p>The FFT is in place, and sees a block of values as a polynomial. Let ω(b) = exp(−2πiφ), where
 * φ is the binary fraction made of b's bits in reverse. Block b of length ℓ is reduced modulo zˡ −
 * ω(b), and a pass splits it into shorter blocks, until position p holds the value at ω(p).
 */
public interface TransformKernels {
  /** The leaves that share one coarse twist, and the number of fine ones. */
  int FINE_TWISTS = 64;

  /** Returns the kernels of this JVM. */
  static TransformKernels choose() {
    return KernelChoice.choose(TransformKernels.class, new ScalarTransformKernels(1));
  }

  /** Returns the length of a leaf, a block that is finished within one vector: 1, 4 or 8. */
  int leaf();

  /** Computes (data[a + j], data[b + j]) ← (their sum, their difference), for j &lt; count. */
  void radixTwo(double[] data, int a, int b, int count);

  /**
   * Splits blocks of 4·2^shift values in four, by the butterflies from ≤ t &lt; to. Butterfly t is
   * in block b = t/2^shift, and roots[6b …] holds u, u² and u³ for u = ω(4b), interleaved. Both
   * bounds and 2^shift are multiples of a leaf.
   */
  void radixFour(double[] data, int re, int im, double[] roots, int shift, int from, int to);

  /** The adjoint of {@link #radixFour}. */
  void inverseRadixFour(double[] data, int re, int im, double[] roots, int shift, int from, int to);

  /**
   * Finishes the leaves in from ≤ j &lt; to. The twist of the leaf at j is ω(j)ˡ for each lane l,
   * stored as a vector of real parts and one of imaginary parts. That of leaf b is the product of
   * the twists number b mod {@link #FINE_TWISTS} and {@link #FINE_TWISTS} + b/{@link #FINE_TWISTS}.
   */
  void leaves(double[] data, int re, int im, double[] twists, int from, int to);

  /** The adjoint of {@link #leaves}. */
  void inverseLeaves(double[] data, int re, int im, double[] twists, int from, int to);

  /** Multiplies value j &lt; count by factors[j] + sign·i·factors[count + j]. */
  void multiply(double[] data, int re, int im, double[] factors, int count, double sign);

  /** Sets value j to scale·(x[at + 2j] + i·x[at + 2j + 1]), for from ≤ j &lt; to. */
  void split(double scale, double[] x, int at, double[] data, int re, int im, int from, int to);

  /** The adjoint of {@link #split}. */
  void unsplit(double scale, double[] x, int at, double[] data, int re, int im, int from, int to);

  /**
   * Makhoul's reordering for a DCT. With x counted from at, it sets value j to x[4j] + i·x[4j + 2],
   * and value last − j to x[4j + 3] + i·x[4j + 1], for from ≤ j &lt; to.
   */
  void fold(double[] x, int at, double[] data, int re, int im, int last, int from, int to);

  /** The adjoint of {@link #fold}. */
  void unfold(double[] x, int at, double[] data, int re, int im, int last, int from, int to);

  /**
   * Turns the FFT of a folded signal into its DCT, for the values A at p + j and B at q − j, j &lt;
   * count. The table has four planes, Re α, Im α, Re β and Im β, each read from index t. With S and
   * D = α(A + B̄) ∓ iβ(A − B̄), it sets B ← exp(iπ/4)·D and A ← S̄. If p + j = q − j, the two
   * agree.
   */
  void mirror(double[] data, int re, int im, int p, int q, int count, double[] table, int t);

  /** The adjoint of {@link #mirror}. */
  void unmirror(double[] data, int re, int im, int p, int q, int count, double[] table, int t);

  /** Sets each leaf of out in from ≤ j &lt; to, to scale times the Hadamard transform of x's. */
  void hadamardLeaves(double scale, double[] x, double[] out, int from, int to);

  /** As {@link #radixFour}, for three levels of the real Hadamard transform at once. */
  void hadamardEight(double[] data, int shift, int from, int to);
}
