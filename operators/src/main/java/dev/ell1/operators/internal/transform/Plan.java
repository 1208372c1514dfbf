package dev.ell1.operators.internal.transform;

import dev.ell1.internal.kernel.TransformKernels;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one orthonormal transform. They are immutable; scratch space is made on opening.
 */
public interface Plan {
  /** The passes that this JVM uses. */
  TransformKernels KERNELS = TransformKernels.choose();

  /** Returns products with their own scratch space. */
  Products open(Execution execution);

  /**
   * Returns the DCT-II of real arrays or the DFT of complex ones, or for one axis some distinct
   * rows of it.
   */
  static Plan fourier(Field field, int[] sides, int @Nullable [] rows) {
    return sides.length == 1
        ? new LinePlan(field, sides[0], rows, KERNELS)
        : new GridPlan(field, KERNELS, sides);
  }

  /** Returns the Walsh-Hadamard transform of a power of two. */
  static Plan hadamard(int n) {
    return execution -> new HadamardProducts(n, KERNELS, execution);
  }
}
