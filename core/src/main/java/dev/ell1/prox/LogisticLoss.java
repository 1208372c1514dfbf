package dev.ell1.prox;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.algebra.Elementary;

/** The loss log(1 + e^η) − bη of logistic regression, for labels b that are 0 or 1. */
public final class LogisticLoss extends SeparableLoss {
  private static final long serialVersionUID = 1;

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
      if (b[i] != 0 && b[i] != 1) {
        throw new BadInputException(
            ("Entry %s of b (counting from 0) is %s; the logistic loss takes 0 and 1."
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
    return Math.max(b == 1 ? r : -r, 0) + Math.log1p(Math.exp(-Math.abs(r)));
  }

  @Override
  protected double slopeAt(double b, double r) {
    return b == 1 ? 1 / (1 + Math.exp(-r)) : -1 / (1 + Math.exp(r));
  }

  @Override
  protected double curvatureAt(double b, double r) {
    double odds = Math.exp(-Math.abs(r));
    return odds / ((1 + odds) * (1 + odds));
  }

  @Override
  protected double conjugateAt(double b, double u) {
    return Elementary.xLogX(Math.abs(u)) + Elementary.xLogXOfComplement(Math.abs(u));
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
