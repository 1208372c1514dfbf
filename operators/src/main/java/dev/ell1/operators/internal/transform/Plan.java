package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one orthonormal transform. They are immutable; scratch space is made on opening.
 */
public interface Plan {
  /** Returns products with their own scratch space. */
  Products open(Execution execution);

  /** Returns the DCT-II on real vectors or the DFT on complex ones, or some distinct rows of it. */
  static Plan line(Field field, int n, int @Nullable [] rows) {
    return Line.of(field, n, rows, Line.KERNELS);
  }

  /** Returns the DCT-II of real arrays or the DFT of complex ones, with two axes or more. */
  static Plan grid(Field field, int... sides) {
    return new GridPlan(field, Line.KERNELS, sides);
  }

  /** Returns the Walsh-Hadamard transform of a power of two. */
  static Plan hadamard(int n) {
    return execution -> new HadamardProducts(n, Line.KERNELS, execution);
  }
}
