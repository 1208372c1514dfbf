package dev.ell1.internal.kernel;

/** The kernels in plain Java: the fallback, and the reference for the vector ones. */
public final class ScalarKernels implements Kernels {
  /** The narrowest panel, which wastes least on a few rows. */
  private static final int PANEL = 4;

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
    // Four sums at once hide the latency of addition.
    for (; j + 4 <= to; j += 4) {
      double[] a = vectors[j];
      double[] b = vectors[j + 1];
      double[] c = vectors[j + 2];
      double[] d = vectors[j + 3];
      double sumA = 0;
      double sumB = 0;
      double sumC = 0;
      double sumD = 0;
      for (int i = start; i < length; i++) {
        sumA += a[i] * y[i];
        sumB += b[i] * y[i];
        sumC += c[i] * y[i];
        sumD += d[i] * y[i];
      }
      out[j] += alpha * sumA;
      out[j + 1] += alpha * sumB;
      out[j + 2] += alpha * sumC;
      out[j + 3] += alpha * sumD;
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
  public int panelWidth() {
    return PANEL;
  }

  @Override
  public void outerProducts(double[][] rows, int from, double[] panel, int depth, double[] sums) {
    double[] row0 = rows[0];
    double[] row1 = rows[1];
    double[] row2 = rows[2];
    double[] row3 = rows[3];
    for (int c = 0; c < PANEL; c++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int k = 0; k < depth; k++) {
        double value = panel[PANEL * k + c];
        s0 += row0[from + k] * value;
        s1 += row1[from + k] * value;
        s2 += row2[from + k] * value;
        s3 += row3[from + k] * value;
      }
      sums[c] = s0;
      sums[PANEL + c] = s1;
      sums[2 * PANEL + c] = s2;
      sums[3 * PANEL + c] = s3;
    }
  }
}
