package dev.ell1.auto.internal.path;

import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.List;

/**
 * A point x with its residual r, the gradient g of the loss there, and z = Aᵀg on the strong set. A
 * prediction is one combination of earlier iterates in all four, so z = Aᵀg still holds.
 */
final class Iterate {
  /** A prediction whose factors sum to more than this in size would mostly amplify errors. */
  private static final double MOST_AMPLIFICATION = 40;

  final double[] x;
  final double[] z;
  final double[] r;
  final double[] g;
  double loss;

  /** The logarithm of the size of the penalty under which x is optimal. */
  double logLambda;

  Iterate(int variables, int values) {
    x = new double[variables];
    z = new double[variables];
    r = new double[values];
    g = new double[values];
  }

  /**
   * Becomes the value at another λ of the polynomial in log λ through the last few iterates, which
   * are given from the latest back. Returns false if they allow no prediction.
   */
  boolean predict(List<Iterate> earlier, double at, Execution execution) {
    for (int count = earlier.size(); count > 1; count--) {
      double[] factors = lagrange(earlier.subList(0, count), at);
      if (Vectors.norm1(factors, Field.REAL) <= MOST_AMPLIFICATION) {
        loss = earlier.get(0).loss;
        Shares.deal(
            execution,
            4,
            (x.length + r.length) / 2,
            (part, vector) -> combine(earlier, factors, vector));
        return true;
      }
    }
    return false;
  }

  private static double[] lagrange(List<Iterate> points, double at) {
    double[] factors = Vectors.filled(points.size(), 1);
    for (int i = 0; i < factors.length; i++) {
      for (int j = 0; j < factors.length; j++) {
        double other = points.get(j).logLambda;
        factors[i] *= i == j ? 1 : (at - other) / (points.get(i).logLambda - other);
      }
    }
    return factors;
  }

  private void combine(List<Iterate> points, double[] factors, int which) {
    double[] out = vector(which);
    Vectors.combine(
        factors[0], points.get(0).vector(which), factors[1], points.get(1).vector(which), out);
    for (int k = 2; k < factors.length; k++) {
      Vectors.axpy(factors[k], points.get(k).vector(which), out);
    }
  }

  private double[] vector(int which) {
    return which == 0 ? x : which == 1 ? z : which == 2 ? r : g;
  }
}
