package dev.ell1.prox;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.algebra.Elementary;
import dev.ell1.linear.Vectors;
import java.util.Optional;

/**
 * The loss log Σₖ e^ηₖ − η_c of multinomial regression, for a row of class c. x and b have a column
 * for each class, and none is a reference. A row of b is 1 at its class and 0 elsewhere; r is −η.
 */
public final class MultinomialLoss extends SmoothLoss implements SmoothRows {
  private static final long serialVersionUID = 1;

  private final int classes;

  /** Where the 1 of each row of b lies. It is written once, on the copy that gets b. */
  private int[] labels = {};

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
    labels = new int[b.length / classes];
    for (int row = 0; row < b.length; row += classes) {
      int ones = 0;
      int zeros = 0;
      for (int k = row; k < row + classes; k++) {
        labels[row / classes] = b[k] == 1 ? k : labels[row / classes];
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
        others += k == top ? 0 : Elementary.exp(r[top] - r[k]);
      }
      sum +=
          weight(row) == 0
              ? 0
              : weight(row) * (r[label(row)] - r[top] + Elementary.logOnePlus(others));
    }
    return sum;
  }

  @Override
  public Optional<SmoothRows> smoothRows() {
    return Optional.of(this);
  }

  @Override
  public double evaluate(double[] r, double[] slopes, double[] curvatures, int from, int to) {
    for (int row = from; row < to; row += classes) {
      double least = r[row];
      for (int k = row + 1; k < row + classes; k++) {
        least = Math.min(least, r[k]);
      }
      for (int k = row; k < row + classes; k++) {
        curvatures[k] = least - r[k];
      }
    }
    Elementary.exp(curvatures, slopes, from, to);
    double sum = 0;
    for (int row = from, i = from / classes; row < to; row += classes, i++) {
      int label = labels[i];
      double own = curvatures[label];
      double others = 0;
      curvatures[label] = 0;
      for (int k = row; k < row + classes; k++) {
        others += curvatures[k];
      }
      double v = weight(row);
      double factor = v / (own + others);
      for (int k = row; k < row + classes; k++) {
        curvatures[k] *= factor;
        slopes[k] = -curvatures[k];
      }
      curvatures[label] = own * factor;
      slopes[label] = others * factor;
      sum +=
          v
              * (own > 1e-200
                  ? Elementary.logOnePlus(others / own)
                  : r[label] - r[likeliest(r, row)] + Math.log(others));
    }
    return sum;
  }

  /**
   * If each block of y sums to 0, as after {@link #clipDual}, the gap is the Kullback-Leibler
   * divergence Σ u·log(u/c) − u + c of the probabilities u that y implies from those at r.
   */
  @Override
  public double gap(
      double[] r, double[] slopes, double[] curvatures, double[] y, int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      double d = y[k] - slopes[k];
      double c = curvatures[k];
      if (Math.abs(d) < SMALL_STEP * c) {
        sum += gapOfSmallStep(d, c, 1);
      } else if (d != 0) {
        double u = weight(k) * response(k) - y[k];
        sum += u > 0 ? u * Math.log(u / c) - u + c : u == 0 ? c : Double.POSITIVE_INFINITY;
      }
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
        out[k] = Elementary.exp(least - r[k]);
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
    Vectors.scale(-1, out, out);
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
    Vectors.scale(1 / step, u, out);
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
    return labels.length == 0 ? row : labels[row / classes];
  }
}
