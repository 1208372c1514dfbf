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

  /** Returns the DCT-II of length n, or only the given distinct rows of it. */
  static Plan cosine(int n, int @Nullable [] rows) {
    return Line.cosine(n, rows, ActiveKernels.INSTANCE);
  }

  /** Returns the 2-D DCT-II. */
  static Plan cosine(int height, int width) {
    if (BatchPlanePlan.serves(height, width)) {
      return new BatchPlanePlan(Field.REAL, height, width);
    }
    return new PlanePlan(
        Line.cosine(height, null, ActiveKernels.INSTANCE),
        Line.cosine(width, null, ActiveKernels.INSTANCE));
  }

  /** Returns the DFT of length n, or only the given distinct rows of it. */
  static Plan fourier(int n, int @Nullable [] rows) {
    return Line.fourier(n, rows, ActiveKernels.INSTANCE);
  }

  /** Returns the 2-D DFT. */
  static Plan fourier(int height, int width) {
    if (BatchPlanePlan.serves(height, width)) {
      return new BatchPlanePlan(Field.COMPLEX, height, width);
    }
    return new PlanePlan(
        Line.fourier(height, null, ActiveKernels.INSTANCE),
        Line.fourier(width, null, ActiveKernels.INSTANCE));
  }

  /** Returns the Walsh-Hadamard transform of a power of two. */
  static Plan hadamard(int n) {
    return execution -> new HadamardProducts(n, ActiveKernels.INSTANCE, execution);
  }
}
