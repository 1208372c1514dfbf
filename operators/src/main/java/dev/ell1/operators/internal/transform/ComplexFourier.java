package dev.ell1.operators.internal.transform;

import dev.ell1.internal.kernel.TransformKernels;
import dev.ell1.linear.Field;

/** The unitary DFT. */
final class ComplexFourier extends Reduction {
  private final double scale;

  ComplexFourier(int length, TransformKernels kernels) {
    super(Field.COMPLEX, length, length, kernels);
    scale = 1 / Math.sqrt(length);
  }

  @Override
  void move(boolean adjoint, double[] x, int at, double[] data, int task, int tasks) {
    int share = length / tasks;
    if (adjoint) {
      kernels.unsplit(scale, x, at, data, 0, fft.im, task * share, (task + 1) * share);
    } else {
      kernels.split(scale, x, at, data, 0, fft.im, task * share, (task + 1) * share);
    }
  }
}
