package dev.ell1.operators.internal.transform;

/**
 * The orthonormal DCT-II of some columns, by Makhoul's FFT of the even entries followed by the odd
 * ones in reverse. The left half of the columns are the real parts u, and the right half the
 * imaginary parts v. Frequencies k and n − k together give outputs k and n − k of both.
 */
final class CosineStrip extends Strip {
  /** exp(−πik/2n)/√(2n) for 2k &lt; n, interleaved. */
  private final double[] turns;

  /** The rows that hold each output, for the left and the right half of the columns. */
  private final double[][] left;

  private final double[][] right;

  private final BatchFft fft;
  private final BatchFft.Batch batch;

  CosineStrip(BatchFft fft, int lanes) {
    super(fft.length, 2 * lanes);
    this.fft = fft;
    batch = fft.new Batch(lanes);
    int n = fft.length;
    turns = new double[n + 1];
    UnitRoots unit = new UnitRoots(4L * n);
    for (int k = 0; 2 * k < n; k++) {
      unit.put(k, Math.sqrt(0.5 / n), turns, 2 * k, 2 * k + 1);
    }
    left = new double[n][];
    right = new double[n][];
  }

  @Override
  void transform(boolean inverse, double[] in, int columns, int first, int count, double[] out) {
    int n = fft.length;
    int half = Math.min(count, capacity / 2);
    // The adjoint of the FFT is the FFT with real and imaginary parts exchanged.
    double[][] re = inverse ? batch.im : batch.re;
    double[][] im = inverse ? batch.re : batch.im;
    for (int i = 0; i < n; i++) {
      int folded = i % 2 == 0 ? i / 2 : n - 1 - i / 2;
      // Outputs above n/2 stand in the other plane.
      boolean crossed = 2 * i > n;
      int source = inverse ? i : folded;
      int at = i * columns + first;
      load(in, at, half, (inverse && crossed ? im : re)[source]);
      load(in, at + half, count - half, (inverse && crossed ? re : im)[source]);
      int target = fft.position(inverse ? folded : i);
      left[i] = (!inverse && crossed ? im : re)[target];
      right[i] = (!inverse && crossed ? re : im)[target];
    }
    if (inverse) {
      combine(true, re, im);
    }
    batch.transform();
    if (!inverse) {
      combine(false, re, im);
    }
    transpose(left, half, out, first * n);
    transpose(right, count - half, out, (first + half) * n);
  }

  /** Turns the frequencies into outputs in place, or runs the adjoint of that in natural order. */
  private void combine(boolean adjoint, double[][] re, double[][] im) {
    int n = fft.length;
    for (int k = 0; 2 * k <= n; k++) {
      int a = adjoint ? k : fft.position(k);
      if (k == 0 || 2 * k == n) {
        double scale = 1 / Math.sqrt(n);
        RowSum.mix(scale, 0, 0, scale, re[a], im[a], capacity / 2);
        continue;
      }
      int b = adjoint ? n - k : fft.position(n - k);
      double cos = turns[2 * k];
      double sin = turns[2 * k + 1];
      if (!adjoint) {
        BatchFft.sumAndDifference(re[a], re[b]);
        BatchFft.sumAndDifference(im[a], im[b]);
      }
      // Here re[a] + i·im[b] is twice u's frequency k, and im[a] − i·re[b] is twice v's.
      RowSum.mix(cos, -sin, -sin, -cos, re[a], im[b], capacity / 2);
      RowSum.mix(cos, adjoint ? -sin : sin, adjoint ? sin : -sin, cos, im[a], re[b], capacity / 2);
      if (adjoint) {
        BatchFft.sumAndDifference(re[a], re[b]);
        BatchFft.sumAndDifference(im[a], im[b]);
      }
    }
  }
}
