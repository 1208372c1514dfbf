package dev.ell1.prox;

import dev.ell1.internal.kernel.Kernels;

/** The loss |b − η|²/2 of least squares, on real or complex data. */
public final class SquaredLoss extends SeparableLoss {
  private static final long serialVersionUID = 1;

  /** Makes the loss. */
  public SquaredLoss() {}

  @Override
  public boolean takesComplexData() {
    return true;
  }

  @Override
  public boolean isPiecewiseQuadratic() {
    return true;
  }

  @Override
  protected double valueAt(double b, double r) {
    return r * r / 2;
  }

  @Override
  protected double slopeAt(double b, double r) {
    return r;
  }

  @Override
  protected double curvatureAt(double b, double r) {
    return 1;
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
  protected double conjugateAt(double b, double u) {
    return u * u / 2;
  }

  @Override
  protected double proxAt(double b, double v, double step) {
    return v / (1 + step);
  }

  @Override
  protected double proxConjugateAt(double b, double u, double step) {
    return u / (1 + step);
  }

  @Override
  public String toString() {
    return "squared loss";
  }
}
