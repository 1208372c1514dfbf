package dev.ell1.prox;

import dev.ell1.input.BadInputException;

/** The loss max(qr, (q − 1)r) on r = b − η, which makes η the q-quantile of b. */
public final class QuantileLoss extends SeparableLoss {
  private static final long serialVersionUID = 1;

  private final double quantile;

  /** Makes the loss for 0 &lt; q &lt; 1. The median has q = 0.5. */
  public QuantileLoss(double quantile) {
    BadInputException.check(
        quantile > 0 && quantile < 1,
        "The quantile is %s; it must lie strictly between 0 and 1.",
        quantile);
    this.quantile = quantile;
  }

  /** Returns q. */
  public double quantile() {
    return quantile;
  }

  @Override
  public double linearBeyond() {
    return 0;
  }

  @Override
  public boolean isSmooth() {
    return false;
  }

  @Override
  public boolean isPiecewiseQuadratic() {
    return true;
  }

  @Override
  protected double valueAt(double b, double r) {
    return slopeAt(b, r) * r;
  }

  @Override
  protected double slopeAt(double b, double r) {
    return r > 0 ? quantile : r < 0 ? quantile - 1 : 0;
  }

  @Override
  protected double curvatureAt(double b, double r) {
    return 0;
  }

  @Override
  protected double conjugateAt(double b, double u) {
    return 0;
  }

  @Override
  protected double leastSlope(double b) {
    return quantile - 1;
  }

  @Override
  protected double greatestSlope(double b) {
    return quantile;
  }

  @Override
  protected double proxAt(double b, double v, double step) {
    return v - Math.max(step * (quantile - 1), Math.min(step * quantile, v));
  }

  @Override
  protected double proxConjugateAt(double b, double u, double step) {
    return Math.max(quantile - 1, Math.min(quantile, u));
  }

  @Override
  public String toString() {
    return "quantile loss at " + quantile;
  }
}
