package dev.ell1.prox;

import dev.ell1.input.BadInputException;

/** The loss max(qr, (q − 1)r) on r = b − η, which makes η the q-quantile of b. */
public final class QuantileLoss extends PiecewiseQuadraticLoss {
  private static final long serialVersionUID = 1;

  /** Makes the loss for 0 &lt; q &lt; 1. The median has q = 0.5. */
  public QuantileLoss(double quantile) {
    super(quantile - 1, quantile, 0);
    BadInputException.check(
        quantile > 0 && quantile < 1,
        "The quantile is %s; it must lie strictly between 0 and 1.",
        quantile);
  }

  /** Returns q. */
  public double quantile() {
    return greatestSlope(0);
  }

  @Override
  public String toString() {
    return "quantile loss at " + quantile();
  }
}
