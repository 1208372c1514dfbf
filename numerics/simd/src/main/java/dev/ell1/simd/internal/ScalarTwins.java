package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Width.LANES;
import static dev.ell1.simd.internal.Width.PANEL;

import org.jspecify.annotations.Nullable;

/**
 * The vector kernels that sum, in plain Java and with the same bits: the same products are fused,
 * and each lane is summed on its own. Four lanes are taken at a time, and a vector of eight is two
 * such halves.
 */
final class ScalarTwins {
  private ScalarTwins() {}

  /** The twin of {@link LinearPasses#dot}. */
  static double dot(double[] a, double[] b, int from, int to) {
    double low = dotOfHalf(a, b, from, to);
    return LANES == 8 ? low + dotOfHalf(a, b, from + 4, to + 4) : low;
  }

  private static double dotOfHalf(double[] a, double[] b, int from, int to) {
    double even0 = 0;
    double even1 = 0;
    double even2 = 0;
    double even3 = 0;
    double odd0 = 0;
    double odd1 = 0;
    double odd2 = 0;
    double odd3 = 0;
    int i = from;
    for (; i <= to - 2 * LANES; i += 2 * LANES) {
      even0 = Math.fma(a[i], b[i], even0);
      even1 = Math.fma(a[i + 1], b[i + 1], even1);
      even2 = Math.fma(a[i + 2], b[i + 2], even2);
      even3 = Math.fma(a[i + 3], b[i + 3], even3);
      odd0 = Math.fma(a[i + LANES], b[i + LANES], odd0);
      odd1 = Math.fma(a[i + LANES + 1], b[i + LANES + 1], odd1);
      odd2 = Math.fma(a[i + LANES + 2], b[i + LANES + 2], odd2);
      odd3 = Math.fma(a[i + LANES + 3], b[i + LANES + 3], odd3);
    }
    if (i < to) {
      even0 = Math.fma(a[i], b[i], even0);
      even1 = Math.fma(a[i + 1], b[i + 1], even1);
      even2 = Math.fma(a[i + 2], b[i + 2], even2);
      even3 = Math.fma(a[i + 3], b[i + 3], even3);
    }
    return sum(even0 + odd0, even1 + odd1, even2 + odd2, even3 + odd3);
  }

  /**
   * The twin of {@link LinearPasses#squaredDistance} or, without b, {@link LinearPasses#sumAbs}.
   */
  static double sumOfTerms(double[] a, double @Nullable [] b, int from, int to) {
    double total = 0;
    for (int first = from; first < from + LANES; first += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int i = first; i < to; i += LANES) {
        s0 += term(a, b, i);
        s1 += term(a, b, i + 1);
        s2 += term(a, b, i + 2);
        s3 += term(a, b, i + 3);
      }
      total += sum(s0, s1, s2, s3);
    }
    return total;
  }

  private static double term(double[] a, double @Nullable [] b, int i) {
    return b == null ? Math.abs(a[i]) : (a[i] - b[i]) * (a[i] - b[i]);
  }

  /** The twin of {@link BlockKernels#addDots}. It starts at the last vector, less the overlap. */
  static void addTwoDots(
      double alpha, double[] y, double[] a, double[] b, int from, int to, double[] out, int j) {
    int fresh = from + ((to - from - 1) & -LANES);
    double totalA = -0.0;
    double totalB = -0.0;
    for (int lane = 0; lane < LANES; lane += 4) {
      int at = to - LANES + lane;
      double y0 = at < fresh ? y[at] * 0 : y[at];
      double y1 = at + 1 < fresh ? y[at + 1] * 0 : y[at + 1];
      double y2 = at + 2 < fresh ? y[at + 2] * 0 : y[at + 2];
      double y3 = at + 3 < fresh ? y[at + 3] * 0 : y[at + 3];
      double a0 = a[at] * y0;
      double a1 = a[at + 1] * y1;
      double a2 = a[at + 2] * y2;
      double a3 = a[at + 3] * y3;
      double b0 = b[at] * y0;
      double b1 = b[at + 1] * y1;
      double b2 = b[at + 2] * y2;
      double b3 = b[at + 3] * y3;
      for (int i = from + lane; i < at; i += LANES) {
        y0 = y[i];
        a0 = Math.fma(a[i], y0, a0);
        b0 = Math.fma(b[i], y0, b0);
        y1 = y[i + 1];
        a1 = Math.fma(a[i + 1], y1, a1);
        b1 = Math.fma(b[i + 1], y1, b1);
        y2 = y[i + 2];
        a2 = Math.fma(a[i + 2], y2, a2);
        b2 = Math.fma(b[i + 2], y2, b2);
        y3 = y[i + 3];
        a3 = Math.fma(a[i + 3], y3, a3);
        b3 = Math.fma(b[i + 3], y3, b3);
      }
      totalA += sum(a0, a1, a2, a3);
      totalB += sum(b0, b1, b2, b3);
    }
    out[j] += alpha * totalA;
    out[j + 1] += alpha * totalB;
  }

  /** The twin of {@link OuterProducts#sum}. */
  static void outerProducts(double[][] rows, int from, double[] panel, int depth, double[] sums) {
    double[] row0 = rows[0];
    double[] row1 = rows[1];
    double[] row2 = rows[2];
    double[] row3 = rows[3];
    for (int c = 0; c < PANEL; c += 2) {
      double s00 = 0;
      double s01 = 0;
      double s10 = 0;
      double s11 = 0;
      double s20 = 0;
      double s21 = 0;
      double s30 = 0;
      double s31 = 0;
      for (int k = 0; k < depth; k++) {
        double left = panel[PANEL * k + c];
        double right = panel[PANEL * k + c + 1];
        double value = row0[from + k];
        s00 = Math.fma(value, left, s00);
        s01 = Math.fma(value, right, s01);
        value = row1[from + k];
        s10 = Math.fma(value, left, s10);
        s11 = Math.fma(value, right, s11);
        value = row2[from + k];
        s20 = Math.fma(value, left, s20);
        s21 = Math.fma(value, right, s21);
        value = row3[from + k];
        s30 = Math.fma(value, left, s30);
        s31 = Math.fma(value, right, s31);
      }
      sums[c] = s00;
      sums[c + 1] = s01;
      sums[PANEL + c] = s10;
      sums[PANEL + c + 1] = s11;
      sums[2 * PANEL + c] = s20;
      sums[2 * PANEL + c + 1] = s21;
      sums[3 * PANEL + c] = s30;
      sums[3 * PANEL + c + 1] = s31;
    }
  }

  /** The twin of {@link BlockKernels#addFour}. */
  static void addFour(
      double alpha,
      double[][] vectors,
      double[] factors,
      int a,
      int b,
      int c,
      int d,
      double[] out,
      int from,
      int to) {
    double[] v0 = vectors[a];
    double[] v1 = vectors[b];
    double[] v2 = vectors[c];
    double[] v3 = vectors[d];
    double f0 = alpha * factors[a];
    double f1 = alpha * factors[b];
    double f2 = alpha * factors[c];
    double f3 = alpha * factors[d];
    for (int i = from; i < to; i++) {
      out[i] =
          Math.fma(
              v3[i], f3, Math.fma(v2[i], f2, Math.fma(v1[i], f1, Math.fma(v0[i], f0, out[i]))));
    }
  }

  private static double sum(double lane0, double lane1, double lane2, double lane3) {
    return (lane0 + lane1) + (lane2 + lane3);
  }
}
