package dev.ell1.internal.descent;

import dev.ell1.internal.kernel.KernelChoice;

/** The fused passes in plain Java: the fallback, and the reference for the vector ones. */
public final class ScalarDescentKernels implements DescentKernels {
  static final DescentKernels ACTIVE =
      KernelChoice.choose(DescentKernels.class, new ScalarDescentKernels());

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
