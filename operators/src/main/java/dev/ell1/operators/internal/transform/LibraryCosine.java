package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Field;
import org.jspecify.annotations.Nullable;

/**
 * The DCT-II by Makhoul's real FFT of the even entries followed by the odd ones in reverse.
 * Frequency k, turned by exp(−πik/2n), is output k less i times output n − k. Off powers of two,
 * this is half the work of JTransforms' own DCT, which takes a real FFT of length 2n.
 *
 * <p>JTransforms keeps frequency k at 2k and 2k + 1. Index 1 takes the value that does not fit: the
 * real frequency n/2 of an even length, or the last imaginary part of an odd one.
 */
final class LibraryCosine extends LibraryLine {
  /**
   * JTransforms' real pass for a prime p makes its roots by a recurrence, and loses digits as p
   * grows. From this rough part on, its complex FFT, which reads a table, runs instead.
   */
  private static final int INEXACT_ROUGH_PART = 29;

  private final boolean throughComplex;

  /** √(2/n)·exp(−πik/2n) for 2k &lt; n, interleaved. */
  private final double[] turns;

  LibraryCosine(int length, int @Nullable [] rows) {
    super(Field.REAL, length, rows);
    int rough = roughPart(length);
    throughComplex = rough >= INEXACT_ROUGH_PART && rough < PADDED_ROUGH_PART;
    turns = new double[length + 1];
    UnitRoots unit = new UnitRoots(4L * length);
    for (int k = 0; 2 * k < length; k++) {
      unit.put(k, Math.sqrt(2.0 / length), turns, 2 * k, 2 * k + 1);
    }
  }

  @Override
  Runner openWhole() {
    double[] data = new double[throughComplex ? 2 * length : length + 1];
    return (adjoint, in, inAt, out, outAt) -> {
      if (adjoint) {
        inverse(in, inAt, data, out, outAt);
      } else {
        forward(in, inAt, data, out, outAt);
      }
    };
  }

  private void forward(double[] x, int at, double[] data, double[] out, int outAt) {
    int n = length;
    for (int j = 0; j < n / 2; j++) {
      data[j] = x[at + 2 * j];
      data[n - 1 - j] = x[at + 2 * j + 1];
    }
    if (n % 2 == 1) {
      data[n / 2] = x[at + n - 1];
    }
    realForward(data);
    out[outAt] = data[0] / Math.sqrt(n);
    if (n % 2 == 1) {
      data[n] = data[1];
    } else {
      out[outAt + n / 2] = data[1] / Math.sqrt(n);
    }
    for (int k = 1, end = (n + 1) / 2; k < end; k++) {
      double re = data[2 * k];
      double im = data[2 * k + 1];
      double cos = turns[2 * k];
      double sin = turns[2 * k + 1];
      out[outAt + k] = re * cos - im * sin;
      out[outAt + n - k] = -(re * sin + im * cos);
    }
  }

  private void inverse(double[] y, int at, double[] data, double[] out, int outAt) {
    int n = length;
    // The unscaled real inverse multiplies by n, but by n/2 if n is 2, 4, 8 and so on.
    double gain = n > 1 && Integer.bitCount(n) == 1 ? 1 : 0.5;
    for (int k = 1, end = (n + 1) / 2; k < end; k++) {
      double re = gain * y[at + k];
      double im = -gain * y[at + n - k];
      double cos = turns[2 * k];
      double sin = turns[2 * k + 1];
      data[2 * k] = re * cos + im * sin;
      data[2 * k + 1] = im * cos - re * sin;
    }
    double scale = 2 * gain / Math.sqrt(n);
    data[0] = scale * y[at];
    data[1] = n % 2 == 1 ? data[n] : scale * y[at + n / 2];
    realInverse(data);
    for (int j = 0; j < n / 2; j++) {
      out[outAt + 2 * j] = data[j];
      out[outAt + 2 * j + 1] = data[n - 1 - j];
    }
    if (n % 2 == 1) {
      out[outAt + n - 1] = data[n / 2];
    }
  }

  private void realForward(double[] data) {
    if (!throughComplex) {
      fft.realForward(data);
      return;
    }
    for (int j = length - 1; j >= 0; j--) {
      data[2 * j] = data[j];
      data[2 * j + 1] = 0;
    }
    fft.complexForward(data);
    data[1] = data[length];
  }

  private void realInverse(double[] data) {
    if (!throughComplex) {
      fft.realInverse(data, false);
      return;
    }
    data[length] = data[1];
    data[length + 1] = 0;
    data[1] = 0;
    for (int k = 1; 2 * k < length; k++) {
      data[2 * (length - k)] = data[2 * k];
      data[2 * (length - k) + 1] = -data[2 * k + 1];
    }
    fft.complexInverse(data, false);
    for (int j = 0; j < length; j++) {
      data[j] = data[2 * j];
    }
  }
}
