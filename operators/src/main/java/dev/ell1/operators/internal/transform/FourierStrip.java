package dev.ell1.operators.internal.transform;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The unitary DFT of some columns. Exchanging real and imaginary parts around it inverts it. */
final class FourierStrip extends Strip {
  /** The rows of the result in their order: real and imaginary parts in turn. */
  private final double[][] result;

  private final BatchFft fft;
  private final BatchFft.Batch batch;

  /** In the second pass of a line, each entry's factor. The columns then stay columns. */
  private final double @Nullable [] twiddles;

  FourierStrip(BatchFft fft, int lanes, double @Nullable [] twiddles) {
    super(fft.length, lanes);
    this.fft = fft;
    this.twiddles = twiddles;
    batch = fft.new Batch(lanes);
    result = new double[2 * fft.length][];
  }

  @Override
  void transform(boolean inverse, double[] in, int columns, int first, int count, double[] out) {
    double[][] re = inverse ? batch.im : batch.re;
    double[][] im = inverse ? batch.re : batch.im;
    double scale = 1 / Math.sqrt(length);
    for (int i = 0; i < length; i++) {
      int at = 2 * (i * columns + first);
      if (twiddles == null) {
        split(scale, in, at, re[i], im[i], count);
      } else {
        splitTurned(twiddles, inverse ? -1 : 1, in, at, re[i], im[i], count);
      }
      // Unused lanes would otherwise grow with every call.
      Arrays.fill(re[i], count, capacity, 0);
      Arrays.fill(im[i], count, capacity, 0);
      result[2 * i] = re[fft.position(i)];
      result[2 * i + 1] = im[fft.position(i)];
    }
    batch.transform();
    if (twiddles == null) {
      transpose(result, count, out, 2 * first * length);
      return;
    }
    for (int i = 0; i < length; i++) {
      interleave(result[2 * i], result[2 * i + 1], count, out, 2 * (i * columns + first));
    }
  }

  private static void split(
      double scale, double[] in, int at, double[] re, double[] im, int count) {
    for (int j = 0; j < count; j++) {
      re[j] = scale * in[at + 2 * j];
      im[j] = scale * in[at + 2 * j + 1];
    }
  }

  private static void splitTurned(
      double[] factors, double sign, double[] in, int at, double[] re, double[] im, int count) {
    for (int j = 0; j < count; j++) {
      double cos = factors[at + 2 * j];
      double sin = sign * factors[at + 2 * j + 1];
      double u = in[at + 2 * j];
      double v = in[at + 2 * j + 1];
      re[j] = cos * u - sin * v;
      im[j] = cos * v + sin * u;
    }
  }

  private static void interleave(double[] re, double[] im, int count, double[] out, int at) {
    for (int j = 0; j < count; j++) {
      out[at + 2 * j] = re[j];
      out[at + 2 * j + 1] = im[j];
    }
  }
}
