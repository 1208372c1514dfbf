package dev.ell1.internal.kernel;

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
  public void tile(double[][] vectors, int i, int j, int last, int from, int to, double[] sums) {
    double[] a = vectors[j];
    double[] b = vectors[Math.min(j + 1, last)];
    double[] c = vectors[Math.min(j + 2, last)];
    double[] d = vectors[Math.min(j + 3, last)];
    for (int r = 0; r < TILE; r++) {
      double[] row = vectors[Math.min(i + r, last)];
      double sumA = 0;
      double sumB = 0;
      double sumC = 0;
      double sumD = 0;
      for (int k = from; k < to; k++) {
        sumA += a[k] * row[k];
        sumB += b[k] * row[k];
        sumC += c[k] * row[k];
        sumD += d[k] * row[k];
      }
      sums[TILE * r] = sumA;
      sums[TILE * r + 1] = sumB;
      sums[TILE * r + 2] = sumC;
      sums[TILE * r + 3] = sumD;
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
        s00 += value * left;
        s01 += value * right;
        value = row1[from + k];
        s10 += value * left;
        s11 += value * right;
        value = row2[from + k];
        s20 += value * left;
        s21 += value * right;
        value = row3[from + k];
        s30 += value * left;
        s31 += value * right;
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

  @Override
  public void step(
      double[] x,
      double length,
      double[] z,
      double low,
      double high,
      double[] out,
      double[] sums,
      int from,
      int to) {
    double norm = 0;
    double move = 0;
    for (int i = from; i < to; i++) {
      double moved = x[i] + length * z[i];
      double shrunk = moved - (moved > high ? high : moved < low ? low : moved);
      out[i] = shrunk;
      norm += Math.abs(shrunk);
      move += (shrunk - x[i]) * (shrunk - x[i]);
    }
    sums[0] += norm;
    sums[1] += move;
  }

  @Override
  public double violation(double[] x, double[] z, double low, double high, int from, int to) {
    double worst = 0;
    for (int i = from; i < to; i++) {
      double above = z[i] - (x[i] < 0 ? low : high);
      double below = (x[i] > 0 ? high : low) - z[i];
      worst = above > worst ? above : below > worst ? below : worst;
    }
    return worst;
  }
}
