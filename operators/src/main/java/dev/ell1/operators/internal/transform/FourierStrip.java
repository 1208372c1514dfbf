package dev.ell1.operators.internal.transform;

import java.util.Arrays;

/** The unitary DFT of some columns. Exchanging real and imaginary parts around it inverts it. */
final class FourierStrip extends Strip {
  /** The rows of the result in their order: real and imaginary parts in turn. */
  private final double[][] result;

  private final BatchFft fft;
  private final BatchFft.Batch batch;

  FourierStrip(BatchFft fft, int lanes) {
    super(fft.length, lanes);
    this.fft = fft;
    batch = fft.new Batch(lanes);
    result = new double[2 * fft.length][];
  }

  @Override
  void transform(boolean inverse, double[] in, int columns, int first, int count, double[] out) {
    double[][] re = inverse ? batch.im : batch.re;
    double[][] im = inverse ? batch.re : batch.im;
    int n = fft.length;
    double scale = 1 / Math.sqrt(n);
    for (int i = 0; i < n; i++) {
      load(scale, in, 2 * (i * columns + first), re[i], im[i], count);
      result[2 * i] = re[fft.position(i)];
      result[2 * i + 1] = im[fft.position(i)];
    }
    batch.transform();
    transpose(result, count, out, 2 * first * n);
  }

  private static void load(double scale, double[] in, int at, double[] re, double[] im, int count) {
    for (int j = 0; j < count; j++) {
      re[j] = scale * in[at + 2 * j];
      im[j] = scale * in[at + 2 * j + 1];
    }
    // Unused lanes would otherwise grow with every call.
    Arrays.fill(re, count, re.length, 0);
    Arrays.fill(im, count, im.length, 0);
  }
}
