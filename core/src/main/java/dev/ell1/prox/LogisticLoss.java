package dev.ell1.prox;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.algebra.Elementary;

/**
 * The loss log(1 + e^η) − bη of logistic regression. Each b is a label, 0 or 1, or a share of
 * successes, whose number of trials is the row's weight.
 */
public final class LogisticLoss extends SeparableLoss {
  private static final long serialVersionUID = 1;

  /** A product of this many factors of at most 2 cannot overflow. */
  private static final int SHARED_ROWS = 512;

  /** Makes the loss. */
  public LogisticLoss() {}

  /**
   * Returns 1 for the greater of two labels and 0 for the lesser. If all labels are the same, they
   * give 1 if they are positive. A third label is refused.
   */
  public static double[] indicators(double[] labels) {
    double first = labels.length == 0 ? 0 : labels[0];
    double second = first;
    for (int i = 0; i < labels.length; i++) {
      second = second == first ? labels[i] : second;
      if (labels[i] != first && labels[i] != second) {
        throw new BadInputException(
            ("The logistic loss takes two classes, but after %s and %s, entry %s (counting from 0)"
                    + " is %s. For more classes use the multinomial loss.")
                .formatted(first, second, i, labels[i]));
      }
    }
    double lesser = first == second ? 0 : Math.min(first, second);
    double[] b = new double[labels.length];
    for (int i = 0; i < b.length; i++) {
      b[i] = labels[i] > lesser ? 1 : 0;
    }
    return b;
  }

  @Override
  protected void checkResponse(double[] b, int rowLength) {
    for (int i = 0; i < b.length; i++) {
      if (!(b[i] >= 0 && b[i] <= 1)) {
        throw new BadInputException(
            ("Entry %s of b (counting from 0) is %s; the logistic loss takes 0 and 1, and shares between them."
                    + " LogisticLoss.indicators recodes any two labels.")
                .formatted(i, b[i]));
      }
    }
  }

  @Override
  protected double origin(double b) {
    return 0;
  }

  @Override
  protected double valueAt(double b, double r) {
    return (r > 0 ? b : b - 1) * r + Elementary.logOnePlus(Elementary.exp(-Math.abs(r)));
  }

  @Override
  protected double slopeAt(double b, double r) {
    double odds = Elementary.exp(-Math.abs(r));
    double sign = Math.copySign(1, r);
    return b + (sign - 1) / 2 - sign * odds / (1 + odds);
  }

  @Override
  protected double curvatureAt(double b, double r) {
    double odds = Elementary.exp(-Math.abs(r));
    return odds / ((1 + odds) * (1 + odds));
  }

  @Override
  protected double curvatureRate() {
    return 1;
  }

  /** Rows of weight 1 share one logarithm: that of Π(1 + odds), which is kept less 1. */
  @Override
  public double evaluate(double[] r, double[] slopes, double[] curvatures, int from, int to) {
    double sum = 0;
    for (int start = from; start < to; start += SHARED_ROWS) {
      double product = 0;
      for (int i = start, end = Math.min(to, start + SHARED_ROWS); i < end; i++) {
        double v = weight(i);
        double odds = Elementary.exp(-Math.abs(r[i]));
        double likelier = 1 / (1 + odds);
        double sign = Math.copySign(1, r[i]);
        double asymptote = v * (response(i) + (sign - 1) * 0.5);
        double other = v * odds * likelier;
        slopes[i] = asymptote - sign * other;
        curvatures[i] = other * likelier;
        sum += asymptote * r[i];
        if (v == 1) {
          product = product * (1 + odds) + odds;
        } else {
          sum += v * Elementary.logOnePlus(odds);
        }
      }
      sum += Elementary.logOnePlus(product);
    }
    return sum;
  }

  @Override
  protected double conjugateAt(double b, double u) {
    double lesser = Math.max(0, Math.min(b - u, 1 - b + u));
    return Elementary.xLogX(lesser) + Elementary.xLogXOfComplement(lesser);
  }

  @Override
  protected double leastSlope(double b) {
    return b - 1;
  }

  @Override
  protected double greatestSlope(double b) {
    return b;
  }

  @Override
  public String toString() {
    return "logistic loss";
  }
}
