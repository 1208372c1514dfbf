package dev.ell1.operators.internal.transform;

import dev.ell1.internal.kernel.ScalarTransformKernels;
import dev.ell1.internal.kernel.TransformKernels;

/** The passes that this JVM uses. */
final class ActiveKernels {
  static final TransformKernels INSTANCE = TransformKernels.choose();

  private ActiveKernels() {}

  /** Returns the given kernels, or the scalar ones for a length that does not fill their leaf. */
  static TransformKernels fitting(int length, TransformKernels kernels) {
    return length >= kernels.leaf() ? kernels : new ScalarTransformKernels(1);
  }
}
