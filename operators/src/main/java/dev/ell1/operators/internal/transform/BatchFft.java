package dev.ell1.operators.internal.transform;

import com.google.common.primitives.Ints;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;

/**
 * The unscaled FFT of many columns at once, by mixed-radix decimation in frequency. A value of the
 * transform is a whole row, so each butterfly is a short loop over rows with one index. The JIT
 * compiler vectorises such loops, and compiles them within milliseconds.
 */
final class BatchFft {
  /** A pass for the prime p takes O(p) steps a value; beyond this one, Bluestein's FFT wins. */
  private static final int LARGEST_PRIME = 61;

  final int length;
  private final int[] radices;

  /** exp(−2πik/length), interleaved. */
  private final double[] roots;

  /** The row in which each frequency ends. */
  private final int[] positions;

  BatchFft(int length) {
    this.length = length;
    radices = primeFactors(length).toArray();
    Ints.reverse(radices);
    roots = new double[2 * length];
    positions = new int[length];
    UnitRoots unit = new UnitRoots(length);
    for (int k = 0; k < length; k++) {
      unit.put(k, 1, roots, 2 * k, 2 * k + 1);
      int rest = k;
      int size = length;
      for (int radix : radices) {
        size /= radix;
        positions[k] += rest % radix * size;
        rest /= radix;
      }
    }
  }

  static boolean serves(int length) {
    return primeFactors(length).allMatch(p -> p <= LARGEST_PRIME);
  }

  /** Returns the prime factors, the least first. */
  private static IntStream primeFactors(int n) {
    return n == 1 ? IntStream.empty() : Primes.primeFactors(n).stream().mapToInt(p -> p);
  }

  int position(int frequency) {
    return positions[frequency];
  }

  /** The real and imaginary rows of some columns, which are transformed in place. */
  final class Batch {
    final double[][] re;
    final double[][] im;

    /** The cosine and sine sums of an odd butterfly: four rows for each pair of outputs. */
    private final double[][] sums;

    private final RowSum sum;

    Batch(int columns) {
      re = new double[length][columns];
      im = new double[length][columns];
      sums = new double[radices.length == 0 ? 0 : 4 * (radices[0] / 2)][columns];
      sum = new RowSum(LARGEST_PRIME / 2, columns);
    }

    void transform() {
      if (length > 1) {
        descend(0, 0, length);
      }
    }

    /** Goes depth first, so that the smaller blocks stay in the cache. */
    private void descend(int stage, int start, int size) {
      int radix = radices[stage];
      if (radix == 2) {
        halve(start, size, 0);
        return;
      }
      int gap = size / radix;
      for (int j = 0; j < gap; j++) {
        oddButterfly(radix, start + j, gap, j * (length / size));
      }
      for (int part = 0; gap > 1 && part < radix; part++) {
        descend(stage + 1, start + part * gap, gap);
      }
    }

    /**
     * Splits a polynomial modulo z^size − t² into those modulo z^(size/2) ∓ t, for the root t with
     * the given index. Java 17 vectorises this butterfly, but not one that twiddles last.
     */
    private void halve(int start, int size, int root) {
      int gap = size / 2;
      for (int a = start; a < start + gap; a++) {
        butterfly(re[a], im[a], re[a + gap], im[a + gap], roots[2 * root], roots[2 * root + 1]);
      }
      if (gap > 1) {
        halve(start, gap, root / 2);
        halve(start + gap, gap, root / 2 + length / 4);
      }
    }

    /** Outputs k and p − k share a cosine sum of xⱼ + xₚ₋ⱼ and a sine sum of xⱼ − xₚ₋ⱼ. */
    private void oddButterfly(int p, int first, int gap, int twiddle) {
      int half = p / 2;
      for (int j = 1; j <= half; j++) {
        sumAndDifference(re[first + j * gap], re[first + (p - j) * gap]);
        sumAndDifference(im[first + j * gap], im[first + (p - j) * gap]);
      }
      for (int k = 1; k <= half; k++) {
        weightedSum(re, p, k, false, first, gap, sums[4 * k - 4]);
        weightedSum(im, p, k, false, first, gap, sums[4 * k - 3]);
        weightedSum(re, p, k, true, first, gap, sums[4 * k - 2]);
        weightedSum(im, p, k, true, first, gap, sums[4 * k - 1]);
      }
      weightedSum(re, p, 0, false, first, gap, re[first]);
      weightedSum(im, p, 0, false, first, gap, im[first]);
      for (int k = 1; k < p; k++) {
        int at = 4 * Math.min(k, p - k) - 4;
        int row = first + k * gap;
        int root = 2 * k * twiddle;
        join(sums, at, k <= half ? 1 : -1, roots[root], roots[root + 1], re[row], im[row]);
      }
    }

    private void weightedSum(
        double[][] rows, int p, int k, boolean sine, int first, int gap, double[] out) {
      int stride = 2 * (length / p);
      for (int j = 1, turn = k; 2 * j < p; j++, turn = turn + k < p ? turn + k : turn + k - p) {
        sum.add(roots[turn * stride + (sine ? 1 : 0)], rows[first + (sine ? p - j : j) * gap]);
      }
      if (sine) {
        sum.moveTo(out);
      } else {
        sum.moveTo(rows[first], out);
      }
    }
  }

  private static void butterfly(
      double[] aRe, double[] aIm, double[] bRe, double[] bIm, double cos, double sin) {
    for (int i = 0; i < aRe.length; i++) {
      double br = bRe[i];
      double bi = bIm[i];
      double u = br * cos - bi * sin;
      double v = br * sin + bi * cos;
      double ar = aRe[i];
      double ai = aIm[i];
      aRe[i] = ar + u;
      bRe[i] = ar - u;
      aIm[i] = ai + v;
      bIm[i] = ai - v;
    }
  }

  static void sumAndDifference(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      double u = a[i];
      double v = b[i];
      a[i] = u + v;
      b[i] = u - v;
    }
  }

  /** Computes (cosine sum + sign·i·sine sum)·(cos + i·sin). */
  private static void join(
      double[][] sums, int at, double sign, double cos, double sin, double[] re, double[] im) {
    double[] cosineRe = sums[at];
    double[] cosineIm = sums[at + 1];
    double[] sineRe = sums[at + 2];
    double[] sineIm = sums[at + 3];
    for (int i = 0; i < re.length; i++) {
      double u = cosineRe[i] - sign * sineIm[i];
      double v = cosineIm[i] + sign * sineRe[i];
      re[i] = u * cos - v * sin;
      im[i] = u * sin + v * cos;
    }
  }
}
