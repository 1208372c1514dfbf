package dev.ell1.internal.kernel;

import java.util.Arrays;

/** The kernels in plain Java: the fallback, and the reference for the vector ones. */
public final class ScalarKernels implements Kernels {
  /** As for vectors of four lanes. */
  private static final int PANEL = 8;

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public double squaredDistance(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  @Override
  public double sumAbs(double[] a, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += Math.abs(a[i]);
    }
    return sum;
  }

  @Override
  public double maxAbs(double[] a, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      double size = Math.abs(a[i]);
      largest = size > largest ? size : largest;
    }
    return largest;
  }

  @Override
  public void shrink(double[] z, double low, double high, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double value = z[i];
      out[i] = value - (value > high ? high : value < low ? low : value);
    }
  }

  @Override
  public void addDots(
      double alpha,
      double[][] vectors,
      double[] y,
      int start,
      int length,
      double[] out,
      int from,
      int to) {
    int j = from;
    for (; j + 4 <= to; j += 4) {
      addFourDots(alpha, vectors, j, to - 1, y, start, length, out, j);
    }
    for (; j < to; j++) {
      out[j] += alpha * dot(vectors[j], y, start, length);
    }
  }

  @Override
  public void accumulate(
      double alpha,
      double[][] vectors,
      double[] factors,
      int first,
      int end,
      double[] out,
      int from,
      int to) {
    for (int j = first; j < end; j++) {
      if (factors[j] != 0) {
        axpy(alpha * factors[j], vectors[j], out, from, to);
      }
    }
  }

  @Override
  public void tile(double[][] vectors, int i, int j, int last, int from, int to, double[] sums) {
    Arrays.fill(sums, 0, TILE * TILE, 0);
    for (int r = 0; r < TILE; r++) {
      addFourDots(1, vectors, j, last, vectors[Math.min(i + r, last)], from, to, sums, TILE * r);
    }
  }

  /** Four sums at once hide the latency of addition. An index above last stands for last. */
  private static void addFourDots(
      double alpha,
      double[][] v,
      int j,
      int last,
      double[] y,
      int from,
      int to,
      double[] out,
      int at) {
    double[] a = v[j];
    double[] b = v[Math.min(j + 1, last)];
    double[] c = v[Math.min(j + 2, last)];
    double[] d = v[Math.min(j + 3, last)];
    double sumA = 0;
    double sumB = 0;
    double sumC = 0;
    double sumD = 0;
    for (int i = from; i < to; i++) {
      sumA += a[i] * y[i];
      sumB += b[i] * y[i];
      sumC += c[i] * y[i];
      sumD += d[i] * y[i];
    }
    out[at] += alpha * sumA;
    out[at + 1] += alpha * sumB;
    out[at + 2] += alpha * sumC;
    out[at + 3] += alpha * sumD;
  }

  @Override
  public int panelWidth() {
    return PANEL;
  }

  @Override
  public void outerProducts(double[][] rows, int from, double[] panel, int depth, double[] sums) {
    outerProducts(false, PANEL, rows, from, panel, depth, sums);
  }

  /** Does so for a panel of any width. Fused, it has the bits of the vector kernel. */
  public static void outerProducts(
      boolean fused,
      int width,
      double[][] rows,
      int from,
      double[] panel,
      int depth,
      double[] sums) {
    double[] row0 = rows[0];
    double[] row1 = rows[1];
    double[] row2 = rows[2];
    double[] row3 = rows[3];
    for (int c = 0; c < width; c += 2) {
      double s00 = 0;
      double s01 = 0;
      double s10 = 0;
      double s11 = 0;
      double s20 = 0;
      double s21 = 0;
      double s30 = 0;
      double s31 = 0;
      for (int k = 0; k < depth; k++) {
        double left = panel[width * k + c];
        double right = panel[width * k + c + 1];
        double value = row0[from + k];
        s00 = multiplyAdd(fused, value, left, s00);
        s01 = multiplyAdd(fused, value, right, s01);
        value = row1[from + k];
        s10 = multiplyAdd(fused, value, left, s10);
        s11 = multiplyAdd(fused, value, right, s11);
        value = row2[from + k];
        s20 = multiplyAdd(fused, value, left, s20);
        s21 = multiplyAdd(fused, value, right, s21);
        value = row3[from + k];
        s30 = multiplyAdd(fused, value, left, s30);
        s31 = multiplyAdd(fused, value, right, s31);
      }
      sums[c] = s00;
      sums[c + 1] = s01;
      sums[width + c] = s10;
      sums[width + c + 1] = s11;
      sums[2 * width + c] = s20;
      sums[2 * width + c + 1] = s21;
      sums[3 * width + c] = s30;
      sums[3 * width + c + 1] = s31;
    }
  }

  private static double multiplyAdd(boolean fused, double a, double b, double sum) {
    return fused ? Math.fma(a, b, sum) : sum + a * b;
  }
}
