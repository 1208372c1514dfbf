package dev.ell1.prox;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.algebra.Elementary;

/**
 * The loss e^η − bη + b·log b − b of Poisson regression, which is half the deviance. The counts b ≥
 * 0 need not be whole. With r = log b − η it is b(e^−r − 1 + r), which keeps its digits for any
 * count; for b = 0 it is e^−r, with r = −η.
 */
public final class PoissonLoss extends SeparableLoss {
  private static final long serialVersionUID = 1;

  /** Beyond this count, the plain formula could lose more than three digits of a typical loss. */
  private static final double LARGE_COUNT = 1000;

  /** Makes the loss. */
  public PoissonLoss() {}

  @Override
  protected void checkResponse(double[] b, int rowLength) {
    for (int i = 0; i < b.length; i++) {
      if (!(b[i] >= 0)) {
        throw new BadInputException(
            "Entry %s of b (counting from 0) is %s; the poisson loss takes counts, 0 or more."
                .formatted(i, b[i]));
      }
    }
  }

  @Override
  protected double origin(double b) {
    return b == 0 ? 0 : Math.log(b);
  }

  @Override
  protected double valueAt(double b, double r) {
    return b == 0 ? Elementary.exp(-r) : b * Elementary.expRemainder(-r);
  }

  @Override
  protected double slopeAt(double b, double r) {
    return b == 0 ? -Elementary.exp(-r) : -b * Elementary.expMinusOne(-r);
  }

  @Override
  protected double curvatureAt(double b, double r) {
    return (b == 0 ? 1 : b) * Elementary.exp(-r);
  }

  @Override
  protected double curvatureRate() {
    return 1;
  }

  @Override
  public double evaluate(double[] r, double[] slopes, double[] curvatures, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double b = response(i);
      double v = weight(i);
      // Counts of 0 come in no order, so they take no branch of their own.
      double positive = Math.signum(b);
      double count = v * b;
      double mean = v == 0 ? 0 : (count + v * (1 - positive)) * Elementary.exp(-r[i]);
      curvatures[i] = mean;
      slopes[i] = count - mean;
      sum += b > LARGE_COUNT ? count * Elementary.expRemainder(-r[i]) : count * r[i] - slopes[i];
    }
    return sum;
  }

  @Override
  protected double conjugateAt(double b, double u) {
    if (b == 0) {
      return Elementary.xLogX(-u) + u;
    } else if (Math.abs(u) > b / 2) {
      return b * Elementary.xLogX((b - u) / b) + u;
    }
    return (b - u) * Elementary.expRemainder(-Math.log1p(-u / b));
  }

  @Override
  protected double greatestSlope(double b) {
    return b;
  }

  @Override
  protected double proxAt(double b, double v, double step) {
    double logScale = Math.log(step) + origin(b);
    double r = logScale - Elementary.logOmega(logScale - v + step * b);
    // The subtraction above loses the digits of a small r, and a Newton step restores them.
    double correction = (r - v + step * slopeAt(b, r)) / (1 + step * curvatureAt(b, r));
    return Double.isFinite(correction) ? r - correction : r;
  }

  @Override
  public String toString() {
    return "poisson loss";
  }
}
