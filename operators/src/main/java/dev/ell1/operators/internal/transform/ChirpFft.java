package dev.ell1.operators.internal.transform;

import dev.ell1.internal.kernel.TransformKernels;
import java.util.Arrays;

/**
 * Bluestein's FFT, for lengths with large prime factors, in natural order. As 2jk = j² + k² − (k −
 * j)², the DFT is a convolution between two multiplications by the chirp exp(−πij²/n). The
 * convolution is padded to a power of two.
 */
final class ChirpFft extends Fft {
  private final TransformKernels kernels;
  private final Fft padded;
  private final double[] chirp;
  private final double[] filter;

  ChirpFft(int length, TransformKernels kernels) {
    super(length, paddedLength(length), 1);
    this.kernels = kernels;
    padded = new PowerOfTwoFft(paddedLength(length), kernels);
    int size = padded.length;
    chirp = new double[2 * length];
    double[] data = newScratch();
    UnitRoots unit = new UnitRoots(2L * length);
    for (int j = 0; j < length; j++) {
      unit.put((long) j * j, 1, chirp, j, length + j);
      int opposite = (size - j) % size;
      data[j] = chirp[j] / size;
      data[im + j] = -chirp[length + j] / size;
      data[opposite] = data[j];
      data[im + opposite] = data[im + j];
    }
    padded.run(data, false);
    filter = new double[2 * size];
    System.arraycopy(data, 0, filter, 0, size);
    System.arraycopy(data, im, filter, size, size);
  }

  /** The two ends of the filter are equal, so they may share a place: 2n − 2 values are enough. */
  private static int paddedLength(int length) {
    return 2 * Integer.highestOneBit(2 * length - 3);
  }

  @Override
  void block(double[] data, boolean inverse, int block) {
    double sign = inverse ? -1 : 1;
    kernels.multiply(data, 0, im, chirp, length, sign);
    Arrays.fill(data, length, padded.length, 0);
    Arrays.fill(data, im + length, im + padded.length, 0);
    padded.run(data, false);
    kernels.multiply(data, 0, im, filter, padded.length, sign);
    padded.run(data, true);
    kernels.multiply(data, 0, im, chirp, length, sign);
  }
}
