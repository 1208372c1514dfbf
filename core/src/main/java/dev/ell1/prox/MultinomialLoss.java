package dev.ell1.prox;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.algebra.Elementary;

/**
 * The loss log Σₖ e^ηₖ − η_c of multinomial regression, for a row of class c. x and b have a column
 * for each class, and none is a reference. A row of b is 1 at its class and 0 elsewhere; r is −η.
 */
public final class MultinomialLoss extends SmoothLoss {
  private static final long serialVersionUID = 1;

  private final int classes;

  /** Makes the loss for two or more classes. */
  public MultinomialLoss(int classes) {
    check(classes >= 2, "The multinomial loss needs at least 2 classes, not %s.", classes);
    this.classes = classes;
  }

  /** Returns b for labels that count the classes from 0. */
  public double[] indicators(int[] labels) {
    double[] b = new double[Math.multiplyExact(labels.length, classes)];
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] < 0 || labels[i] >= classes) {
        throw new BadInputException(
            "Label %s (counting from 0) is %s; the classes are 0 to %s."
                .formatted(i, labels[i], classes - 1));
      }
      b[i * classes + labels[i]] = 1;
    }
    return b;
  }

  /** Returns the number of classes. */
  @Override
  public int blockSize() {
    return classes;
  }

  @Override
  public boolean hasConjugate() {
    return true;
  }

  @Override
  protected double origin(double b) {
    return 0;
  }

  @Override
  protected void checkResponse(double[] b, int rowLength) {
    check(
        rowLength == classes,
        "b has %s columns, but the multinomial loss has %s classes. Use its indicators for b, and"
            + " a MultiColumnOperator for A.",
        rowLength,
        classes);
    for (int row = 0; row < b.length; row += classes) {
      int ones = 0;
      int zeros = 0;
      for (int k = row; k < row + classes; k++) {
        ones += b[k] == 1 ? 1 : 0;
        zeros += b[k] == 0 ? 1 : 0;
      }
      if (ones != 1 || zeros != classes - 1) {
        throw new BadInputException(
            "Row %s of b (counting from 0) must be 1 at one class and 0 at the others."
                .formatted(row / classes));
      }
    }
  }

  @Override
  public double value(double[] r) {
    double sum = 0;
    for (int row = 0; row < r.length; row += classes) {
      int top = likeliest(r, row);
      double others = 0;
      for (int k = row; k < row + classes; k++) {
        others += k == top ? 0 : Math.exp(r[top] - r[k]);
      }
      sum += weight(row) == 0 ? 0 : weight(row) * (r[label(row)] - r[top] + Math.log1p(others));
    }
    return sum;
  }

  /** Computes the probabilities of the classes, times the row's weight. */
  @Override
  public void curvature(double[] r, double[] out) {
    for (int row = 0; row < r.length; row += classes) {
      double least = r[likeliest(r, row)];
      double total = 0;
      for (int k = row; k < row + classes; k++) {
        out[k] = Math.exp(least - r[k]);
        total += out[k];
      }
      double factor = weight(row) / total;
      for (int k = row; k < row + classes; k++) {
        out[k] *= factor;
      }
    }
  }

  @Override
  public void subgradient(double[] r, double[] out) {
    curvature(r, out);
    for (int k = 0; k < out.length; k++) {
      out[k] = -out[k];
    }
    clipDual(out, out);
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    for (int row = 0; row < v.length; row += classes) {
      proxOfRow(v, row, step * weight(row), out);
    }
  }

  /** Returns f*(y), or +∞ if y is outside its domain by more than rounding. */
  @Override
  public double conjugate(double[] y) {
    double sum = 0;
    for (int row = 0; row < y.length; row += classes) {
      double v = weight(row);
      int label = label(row);
      double others = 0;
      for (int k = row; k < row + classes; k++) {
        if (k != label && y[k] != 0) {
          others -= y[k];
          sum += y[k] > 0 || v == 0 ? Double.POSITIVE_INFINITY : v * Elementary.xLogX(-y[k] / v);
        }
      }
      double slack = ROUNDING * others + Double.MIN_NORMAL;
      if (Math.abs(y[label] - others) > slack || others > v + slack) {
        return Double.POSITIVE_INFINITY;
      }
      sum += v == 0 ? 0 : v * Elementary.xLogXOfComplement(others / v);
    }
    return sum;
  }

  /** Computes the gradient at a proximal point of f, which cannot leave the domain of f*. */
  @Override
  public void proxConjugate(double[] u, double step, double[] out) {
    for (int k = 0; k < u.length; k++) {
      out[k] = u[k] / step;
    }
    prox(out, 1 / step, out);
    subgradient(out, out);
  }

  @Override
  public double dualGauge(double[] y) {
    double gauge = 0;
    for (int row = 0; row < y.length; row += classes) {
      gauge = weight(row) == 0 ? gauge : Math.max(gauge, y[label(row)] / weight(row));
    }
    return gauge;
  }

  /** Clips the values of the other classes, and gives the row's own class minus their sum. */
  @Override
  public void clipDual(double[] y, double[] out) {
    for (int row = 0; row < y.length; row += classes) {
      int label = label(row);
      double others = 0;
      for (int k = row; k < row + classes; k++) {
        out[k] = k == label ? 0 : Math.min(y[k], 0);
        others -= out[k];
      }
      out[label] = others;
      if (others > weight(row)) {
        for (int k = row; k < row + classes; k++) {
          out[k] = out[k] / others * weight(row);
        }
      }
    }
  }

  @Override
  public void dualWeights(double[] y, double[] out) {
    for (int k = 0; k < y.length; k++) {
      out[k] = Math.max(0, weight(k) * response(k) - y[k]);
    }
  }

  @Override
  public boolean fallsForEver(double[] direction, double slack) {
    boolean falls = false;
    for (int row = 0; row < direction.length; row += classes) {
      double own = direction[label(row)];
      for (int k = row; k < row + classes && weight(row) > 0; k++) {
        if (!(direction[k] <= own + slack)) {
          return false;
        }
        falls |= direction[k] < own - slack;
      }
    }
    return falls;
  }

  @Override
  public String toString() {
    return "multinomial loss of " + classes + " classes";
  }

  /**
   * With L = log Σ e^−r, each probability solves log pₖ + t·pₖ = t·bₖ − vₖ − L. Their sum is convex
   * and falling in L, so Newton's method climbs to the L at which it is 1.
   */
  private void proxOfRow(double[] v, int row, double step, double[] out) {
    if (step == 0) {
      System.arraycopy(v, row, out, row, classes);
      return;
    }
    int label = label(row);
    double logStep = Math.log(step);
    double level = Double.NEGATIVE_INFINITY;
    for (int k = row; k < row + classes; k++) {
      level = Math.max(level, k == label ? -v[k] : -v[k] - step);
    }
    while (true) {
      double excess = -1;
      double slope = 0;
      for (int k = row; k < row + classes; k++) {
        double p = Math.exp(logProbability((k == label ? step : 0) - v[k] - level, logStep));
        excess += p;
        slope += p / (1 + step * p);
      }
      double next = level + excess / slope;
      if (!(next > level && excess > classes * Math.ulp(1.0))) {
        break;
      }
      level = next;
    }
    for (int k = row; k < row + classes; k++) {
      out[k] = -level - logProbability((k == label ? step : 0) - v[k] - level, logStep);
    }
  }

  /** Returns the log p with log p + t·p equal to the given side. */
  private static double logProbability(double side, double logStep) {
    return Elementary.logOmega(side + logStep) - logStep;
  }

  private int likeliest(double[] r, int row) {
    int top = row;
    for (int k = row + 1; k < row + classes; k++) {
      top = r[k] < r[top] ? k : top;
    }
    return top;
  }

  private int label(int row) {
    int label = row + classes - 1;
    while (label > row && response(label) == 0) {
      label--;
    }
    return label;
  }
}
