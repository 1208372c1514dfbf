package dev.ell1.internal.algebra;

import dev.ell1.linear.Vectors;
import java.util.function.BiConsumer;

/**
 * The Lanczos process for KᴴK, in the form of Golub-Kahan bidiagonalisation. The roots of the
 * eigenvalues of its tridiagonal matrix approach the singular values of K, the extreme ones first.
 */
final class Lanczos {
  /** The relative width at which bisection for an eigenvalue ends. */
  private static final double RESOLUTION = 1e-12;

  private final BiConsumer<double[], double[]> forward;
  private final BiConsumer<double[], double[]> backward;
  private final double[] u;
  private final double[] v;
  private final double[] image;
  private final double[] back;
  private final double[] diagonal;
  private final double[] beside;

  /** The norm of the first image. Working in this unit keeps the squares in range. */
  private double unit;

  private double beta;
  private int order;

  /** Starts from a vector in the domain of K, which it overwrites. */
  Lanczos(
      BiConsumer<double[], double[]> forward,
      BiConsumer<double[], double[]> backward,
      double[] start,
      int imageLength,
      int mostSteps) {
    this.forward = forward;
    this.backward = backward;
    v = start;
    normalise(v);
    u = new double[imageLength];
    image = new double[imageLength];
    back = new double[v.length];
    diagonal = new double[mostSteps];
    beside = new double[mostSteps + 1];
  }

  /**
   * Takes two products. Returns false if this was the last step: the steps are used up, or the new
   * direction gains no more than the given share of the first one.
   */
  boolean step(double negligible) {
    forward.accept(v, image);
    Vectors.combine(1, image, -beta, u, u);
    double alpha = normalise(u);
    unit = order == 0 ? alpha : unit;
    if (unit == 0) {
      return false;
    }
    diagonal[order] = Math.pow(Math.hypot(alpha, beta) / unit, 2);
    backward.accept(u, back);
    Vectors.combine(1, back, -alpha, v, v);
    beta = normalise(v);
    beside[++order] = alpha / unit * (beta / unit);
    return Math.min(alpha, beta) > negligible * unit && order < diagonal.length;
  }

  /** Returns the largest singular value so far. */
  double largest() {
    return order == 0 ? 0 : unit * Math.sqrt(eigenvalue(order - 1));
  }

  /** Returns the least singular value so far that is above the given share of the largest. */
  double leastAbove(double share) {
    if (order == 0) {
      return 0;
    }
    return unit * Math.sqrt(eigenvalue(countBelow(share * share * eigenvalue(order - 1))));
  }

  /** Returns the eigenvalue that has the given number of others below it, by bisection. */
  private double eigenvalue(int rank) {
    double low = 0;
    double high = 0;
    for (int i = 0; i < order; i++) {
      high = Math.max(high, diagonal[i] + beside[i] + beside[i + 1]);
    }
    while (high - low > RESOLUTION * high) {
      double middle = (low + high) / 2;
      if (countBelow(middle) > rank) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** Counts the eigenvalues below a shift, as the negative pivots of the shifted matrix (Sturm). */
  private int countBelow(double shift) {
    int count = 0;
    double pivot = 1;
    for (int i = 0; i < order; i++) {
      pivot = diagonal[i] - shift - beside[i] * beside[i] / pivot;
      count += pivot < 0 ? 1 : 0;
    }
    return count;
  }

  private static double normalise(double[] vector) {
    double norm = Vectors.norm(vector);
    Vectors.scale(norm == 0 ? 0 : 1 / norm, vector, vector);
    return norm;
  }
}
