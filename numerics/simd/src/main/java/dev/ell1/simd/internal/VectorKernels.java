package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Width.LANES;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.internal.kernel.ScalarKernels;

/**
 * The kernels on the Vector API. Each runs as its {@link ScalarTwins scalar twin}, with the same
 * bits, while {@link JitWarmUp} says that it would be slow. Plain scalar code takes what is left
 * after the last vector.
 */
public final class VectorKernels implements Kernels {
  private static final ScalarKernels SCALAR = new ScalarKernels();

  /** The vectors that one call takes. Short calls reach C2 sooner than a long loop. */
  private static final int CHUNK = 16;

  private final Dispatch dispatch;

  /** Makes kernels that use the vector code once it is fast. */
  public VectorKernels() {
    this(Dispatch.VECTOR_ONCE_COMPILED);
  }

  VectorKernels(Dispatch dispatch) {
    this.dispatch = dispatch;
  }

  @Override
  public String name() {
    return "simd";
  }

  @Override
  public double dot(double[] a, double[] b, int from, int to) {
    int end = Width.end(from, to);
    double whole =
        dispatch.isVector(Kernel.DOT, end - from)
            ? LinearPasses.dot(a, b, from, end)
            : ScalarTwins.dot(a, b, from, end);
    return whole + SCALAR.dot(a, b, end, to);
  }

  @Override
  public double squaredDistance(double[] a, double[] b, int from, int to) {
    int end = Width.end(from, to);
    double whole =
        dispatch.isVector(Kernel.SQUARED_DISTANCE, end - from)
            ? LinearPasses.squaredDistance(a, b, from, end)
            : ScalarTwins.sumOfTerms(a, b, from, end);
    return whole + SCALAR.squaredDistance(a, b, end, to);
  }

  @Override
  public double sumAbs(double[] a, int from, int to) {
    int end = Width.end(from, to);
    double whole =
        dispatch.isVector(Kernel.SUM_ABS, end - from)
            ? LinearPasses.sumAbs(a, from, end)
            : ScalarTwins.sumOfTerms(a, null, from, end);
    return whole + SCALAR.sumAbs(a, end, to);
  }

  @Override
  public double maxAbs(double[] a, int from, int to) {
    int end = from + ((to - from) & -(4 * LANES));
    return dispatch.isVector(Kernel.MAX_ABS, end - from)
        ? Math.max(LinearPasses.maxAbs(a, from, end), SCALAR.maxAbs(a, end, to))
        : SCALAR.maxAbs(a, from, to);
  }

  @Override
  public void shrink(double[] z, double low, double high, double[] out, int from, int to) {
    int end = dispatch.end(Kernel.SHRINK, from, to);
    if (end > from) {
      LinearPasses.shrink(z, low, high, out, from, end);
    }
    SCALAR.shrink(z, low, high, out, end, to);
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
    if (length - start < LANES) {
      SCALAR.addDots(alpha, vectors, y, start, length, out, from, to);
      return;
    }
    int end = from + ((to - from) & -4);
    if (dispatch.isVector(Kernel.DOTS, (long) (length - start) * (end - from))) {
      for (int j = from; j < end; j += CHUNK) {
        BlockKernels.addDots(alpha, vectors, y, start, length, out, j, Math.min(j + CHUNK, end));
      }
    } else {
      for (int j = from; j < end; j += 2) {
        ScalarTwins.addTwoDots(alpha, y, vectors[j], vectors[j + 1], start, length, out, j);
      }
    }
    for (int j = end; j < to; j++) {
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
    int a = nextNonzero(factors, first, end);
    while (to - from >= LANES) {
      int b = nextNonzero(factors, a + 1, end);
      int c = nextNonzero(factors, b + 1, end);
      int d = nextNonzero(factors, c + 1, end);
      if (d >= end) {
        break;
      }
      if (dispatch.isVector(Kernel.ADD_FOUR, 4L * (to - from))) {
        BlockKernels.addFour(alpha, vectors, factors, a, b, c, d, out, from, to);
      } else {
        ScalarTwins.addFour(alpha, vectors, factors, a, b, c, d, out, from, to);
      }
      a = nextNonzero(factors, d + 1, end);
    }
    for (; a < end; a = nextNonzero(factors, a + 1, end)) {
      axpy(alpha * factors[a], vectors[a], out, from, to);
    }
  }

  @Override
  public int panelWidth() {
    return Width.PANEL;
  }

  @Override
  public void outerProducts(double[][] rows, int from, double[] panel, int depth, double[] sums) {
    if (dispatch.isVector(Kernel.OUTER_PRODUCTS, (long) PANEL_ROWS * Width.PANEL * depth)) {
      OuterProducts.sum(rows, from, panel, depth, sums);
    } else {
      ScalarTwins.outerProducts(rows, from, panel, depth, sums);
    }
  }

  private static int nextNonzero(double[] factors, int from, int end) {
    int j = from;
    while (j < end && factors[j] == 0) {
      j++;
    }
    return j;
  }
}
