package dev.ell1.internal.kernel;

/** The kernels in plain Java: the fallback, and the reference for the vector ones. */
public final class ScalarKernels implements Kernels {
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
  public void axpy(double alpha, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += alpha * x[i];
    }
  }

  @Override
  public void combine(
      double alpha, double[] a, double beta, double[] b, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = alpha * a[i] + beta * b[i];
    }
  }

  @Override
  public void scale(double alpha, double[] a, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = alpha * a[i];
    }
  }

  @Override
  public void multiply(double[] a, double[] b, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a[i] * b[i];
    }
  }

  @Override
  public void shrink(double[] z, double low, double high, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double value = z[i];
      out[i] = value - (value > high ? high : value < low ? low : value);
    }
  }

  @Override
  public void dots(double[][] vectors, double[] y, int length, double[] out, int from, int to) {
    for (int j = from; j < to; j++) {
      out[j] = dot(vectors[j], y, 0, length);
    }
  }

  @Override
  public void accumulate(
      double[][] vectors, double[] factors, int count, double[] out, int from, int to) {
    for (int j = 0; j < count; j++) {
      if (factors[j] != 0) {
        axpy(factors[j], vectors[j], out, from, to);
      }
    }
  }
}
