package dev.ell1.prox;

import dev.ell1.internal.kernel.Kernels;

/** The loss |b − η|²/2 of least squares, on real or complex data. */
public final class SquaredLoss extends PiecewiseQuadraticLoss {
  private static final long serialVersionUID = 1;

  /** Makes the loss. */
  public SquaredLoss() {
    super(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1);
  }

  @Override
  public boolean takesComplexData() {
    return true;
  }

  @Override
  protected double curvatureRate() {
    return 0;
  }

  @Override
  public double evaluate(double[] r, double[] slopes, double[] curvatures, int from, int to) {
    for (int i = from; i < to; i++) {
      double v = weight(i);
      curvatures[i] = v;
      slopes[i] = v * r[i];
    }
    return Kernels.active().dot(r, slopes, from, to) / 2;
  }

  @Override
  public String toString() {
    return "squared loss";
  }
}
