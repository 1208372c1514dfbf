package dev.ell1.prox;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.algebra.Elementary;
import dev.ell1.linear.Vectors;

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
    return Vectors.of(labels.length, i -> labels[i] > lesser ? 1 : 0);
  }

  @Override
  protected void checkResponse(double[] b, int rowLength) {
    var unused =
        Parameters.checkedCopy(
            b,
            share -> share >= 0 && share <= 1,
            "Entry %s of b (counting from 0) is %s; the logistic loss takes 0 and 1, and shares between them."
                + " LogisticLoss.indicators recodes any two labels.");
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

  /** Without weights, rows share one logarithm: that of Π(1 + odds), which is kept less 1. */
  @Override
  public double evaluate(double[] r, double[] slopes, double[] curvatures, int from, int to) {
    double[] b = responses();
    double[] odds = curvatures;
    for (int i = from; i < to; i++) {
      odds[i] = -Math.abs(r[i]);
    }
    Elementary.exp(odds, slopes, from, to);
    double sum = 0;
    for (int start = from; start < to; start += SHARED_ROWS) {
      sum += valueOf(b, r, odds, start, Math.min(to, start + SHARED_ROWS));
    }
    for (int i = from; i < to; i++) {
      // The sign of r, without a branch. Near r = 0 any value between −1 and 1 gives the same
      // slope.
      double sign = r[i] / (Math.abs(r[i]) + Double.MIN_NORMAL);
      double likelier = 1 / (1 + odds[i]);
      double other = odds[i] * likelier;
      slopes[i] = b[i] + (sign - 1) * 0.5 - sign * other;
      curvatures[i] = other * likelier;
    }
    weigh(slopes, from, to);
    weigh(curvatures, from, to);
    return sum;
  }

  private double valueOf(double[] b, double[] r, double[] odds, int from, int to) {
    double sum = 0;
    double product = 0;
    int i = from;
    for (; !weighted && i + 1 < to; i += 2) {
      double pair = odds[i] + odds[i + 1] + odds[i] * odds[i + 1];
      product = product * (1 + pair) + pair;
      sum += asymptote(b[i], r[i]) + asymptote(b[i + 1], r[i + 1]);
    }
    for (; i < to; i++) {
      sum += weight(i) * (asymptote(b[i], r[i]) + Elementary.logOnePlus(odds[i]));
    }
    return sum + Elementary.logOnePlus(product);
  }

  /** Returns br for r &gt; 0, and else (b − 1)r. */
  private static double asymptote(double b, double r) {
    return (b - 0.5) * r + 0.5 * Math.abs(r);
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
