package dev.ell1.prox;

import dev.ell1.input.BadInputException;

/**
 * Huber's loss on r = b − η: r²/2 up to |r| = δ, and δ(|r| − δ/2) beyond, so outliers pull less.
 */
public final class HuberLoss extends SeparableLoss {
  private static final long serialVersionUID = 1;

  private final double delta;

  /** Makes the loss for a finite δ &gt; 0, in the units of b. */
  public HuberLoss(double delta) {
    BadInputException.check(
        delta > 0 && delta < Double.POSITIVE_INFINITY,
        "Huber's delta is %s; it must be a finite number above 0.",
        delta);
    this.delta = delta;
  }

  /** Returns δ. */
  public double delta() {
    return delta;
  }

  @Override
  public double linearBeyond() {
    return delta;
  }

  @Override
  public boolean isPiecewiseQuadratic() {
    return true;
  }

  @Override
  protected double valueAt(double b, double r) {
    return Math.abs(r) <= delta ? r * r / 2 : delta * (Math.abs(r) - delta / 2);
  }

  @Override
  protected double slopeAt(double b, double r) {
    return Math.max(-delta, Math.min(delta, r));
  }

  @Override
  protected double curvatureAt(double b, double r) {
    return Math.abs(r) <= delta ? 1 : 0;
  }

  @Override
  protected double conjugateAt(double b, double u) {
    return u * u / 2;
  }

  @Override
  protected double leastSlope(double b) {
    return -delta;
  }

  @Override
  protected double greatestSlope(double b) {
    return delta;
  }

  @Override
  protected double proxAt(double b, double v, double step) {
    return Math.abs(v) <= delta * (1 + step) ? v / (1 + step) : v - Math.copySign(step * delta, v);
  }

  @Override
  protected double proxConjugateAt(double b, double u, double step) {
    return slopeAt(b, u / (1 + step));
  }

  @Override
  public String toString() {
    return "huber loss with delta " + delta;
  }
}
