package dev.ell1.operators.internal.transform;

import dev.ell1.internal.kernel.TransformKernels;
import dev.ell1.linear.Field;
import java.util.Arrays;

/**
 * The DCT-II of an odd length n, by Makhoul's FFT of the even entries followed by the odd ones in
 * reverse. Output k is the real part of frequency k, turned by exp(−πik/2n). The FFT is one block.
 */
final class OddCosine extends Reduction {
  private final double[] turns;

  OddCosine(int length, TransformKernels kernels) {
    super(Field.REAL, length, length, kernels);
    turns = new double[2 * length];
    UnitRoots unit = new UnitRoots(4L * length);
    for (int k = 0; k < length; k++) {
      int p = fft.position(k);
      unit.put(k, Math.sqrt((k == 0 ? 1.0 : 2.0) / length), turns, p, length + p);
    }
  }

  @Override
  void move(boolean adjoint, double[] x, int at, double[] data, int task, int tasks) {
    for (int j = 0; j < length; j++) {
      int place = j % 2 == 0 ? j / 2 : length - 1 - j / 2;
      if (adjoint) {
        x[at + j] = data[place];
      } else {
        data[place] = x[at + j];
      }
    }
    Arrays.fill(data, fft.im, fft.im + length, 0);
  }

  @Override
  void finish(double[] data, boolean adjoint, int group) {
    kernels.multiply(data, 0, fft.im, turns, length, adjoint ? -1 : 1);
  }
}
