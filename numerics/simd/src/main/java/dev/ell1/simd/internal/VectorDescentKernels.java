package dev.ell1.simd.internal;

import dev.ell1.internal.descent.DescentKernels;
import dev.ell1.internal.descent.ScalarDescentKernels;

/** The fused passes on the Vector API, which are dispatched as {@link VectorKernels} are. */
public final class VectorDescentKernels implements DescentKernels {
  private static final ScalarDescentKernels SCALAR = new ScalarDescentKernels();

  private final Dispatch dispatch;

  /** Makes kernels that use the vector code once it is fast. */
  public VectorDescentKernels() {
    this(Dispatch.VECTOR_ONCE_COMPILED);
  }

  VectorDescentKernels(Dispatch dispatch) {
    this.dispatch = dispatch;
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
    int end = Width.end(from, to);
    if (dispatch.isVector(Kernel.STEP, end - from)) {
      LinearPasses.step(x, length, z, low, high, out, sums, from, end);
    } else {
      ScalarTwins.step(x, length, z, low, high, out, sums, from, end);
    }
    SCALAR.step(x, length, z, low, high, out, sums, end, to);
  }

  @Override
  public double violation(double[] x, double[] z, double low, double high, int from, int to) {
    int end = dispatch.end(Kernel.VIOLATION, from, to);
    double rest = SCALAR.violation(x, z, low, high, end, to);
    return end > from ? Math.max(LinearPasses.violation(x, z, low, high, from, end), rest) : rest;
  }
}
