package dev.ell1.operators.internal.transform;

import dev.ell1.internal.kernel.TransformKernels;
import dev.ell1.linear.Field;

/**
 * How a transform reduces to a complex FFT: load the signal, run the FFT, finish each group of
 * frequencies. Every output value then stands somewhere in the scratch array.
 */
abstract class Reduction {
  final Field field;
  final int length;
  final TransformKernels kernels;
  final Fft fft;

  Reduction(Field field, int length, int fftLength, TransformKernels kernels) {
    this.field = field;
    this.length = length;
    this.kernels = kernels;
    this.fft = Fft.of(fftLength, kernels);
  }

  /** Returns the DCT for the real field, and the DFT for the complex one. */
  static Reduction of(Field field, int length, TransformKernels kernels) {
    if (field == Field.COMPLEX) {
      return new ComplexFourier(length, kernels);
    }
    return length % 2 == 0 ? new EvenCosine(length, kernels) : new OddCosine(length, kernels);
  }

  /** Runs one of the tasks that load the signal which starts at x[at], or the adjoint of that. */
  abstract void move(boolean adjoint, double[] x, int at, double[] data, int task, int tasks);

  /** Turns one group of the FFT into output values, or runs the adjoint of that. */
  void finish(double[] data, boolean adjoint, int group) {}

  /** Returns the index in the scratch array of an output, or of its real part. */
  int location(int output) {
    return fft.position(output);
  }
}
