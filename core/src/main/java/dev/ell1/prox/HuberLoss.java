package dev.ell1.prox;

import dev.ell1.input.BadInputException;

/**
 * Huber's loss on r = b − η: r²/2 up to |r| = δ, and δ(|r| − δ/2) beyond, so outliers pull less.
 */
public final class HuberLoss extends PiecewiseQuadraticLoss {
  private static final long serialVersionUID = 1;

  /** Makes the loss for a finite δ &gt; 0, in the units of b. */
  public HuberLoss(double delta) {
    super(-delta, delta, 1);
    BadInputException.check(
        delta > 0 && delta < Double.POSITIVE_INFINITY,
        "Huber's delta is %s; it must be a finite number above 0.",
        delta);
  }

  /** Returns δ. */
  public double delta() {
    return greatestSlope(0);
  }

  @Override
  public String toString() {
    return "huber loss with delta " + delta();
  }
}
