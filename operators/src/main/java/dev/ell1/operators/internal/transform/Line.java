package dev.ell1.operators.internal.transform;

import dev.ell1.internal.kernel.TransformKernels;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import org.jspecify.annotations.Nullable;

/** A 1-D DCT or DFT, or some of its rows. Its factory chooses between our FFTs and JTransforms. */
abstract class Line implements Plan {
  /**
   * From this rough part on, Bluestein's convolution on the vector kernels mostly measures faster
   * than JTransforms, whose pass for a prime p above 5 takes O(p) steps a value.
   */
  private static final int CHIRP_ROUGH_PART = 29;

  /** The passes that this JVM uses. */
  static final TransformKernels KERNELS = TransformKernels.choose();

  final Field field;
  final int length;

  /** Products that also take a line from within a longer array. */
  interface Runner extends Products {
    /** Transforms the line that starts at in[inAt]. The output may take its place. */
    void run(boolean adjoint, double[] in, int inAt, double[] out, int outAt);

    @Override
    default void apply(double[] x, double[] out) {
      run(false, x, 0, out, 0);
    }

    @Override
    default void adjoint(double[] y, double[] out) {
      run(true, y, 0, out, 0);
    }
  }

  Line(Field field, int length) {
    this.field = field;
    this.length = length;
  }

  /** Returns the DCT for the real field, and the DFT for the complex one. */
  static Line of(Field field, int n, int @Nullable [] rows, TransformKernels kernels) {
    boolean real = field == Field.REAL;
    if (kernels.leaf() > 1 && (Integer.bitCount(n) == 1 || roughPart(n) >= CHIRP_ROUGH_PART)) {
      return new LinePlan(
          real ? Reduction.cosine(n, kernels) : new ComplexFourier(n, kernels), rows);
    }
    return real ? new LibraryCosine(n, rows) : new LibraryFourier(n, rows);
  }

  /** Returns the product of n's prime factors above 5. */
  static int roughPart(int n) {
    int rest = n;
    for (int factor = 2; factor <= 5; factor++) {
      while (rest % factor == 0) {
        rest /= factor;
      }
    }
    return rest;
  }

  @Override
  public abstract Runner open(Execution execution);
}
