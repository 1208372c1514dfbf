package dev.ell1.composite.internal.workingset;

import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;

/**
 * A vector plus multiples of columns, summed as if in twice the precision (Ogita, Rump and Oishi,
 * "Accurate sum and dot product", SIAM Journal on Scientific Computing 26, 2005).
 */
final class CompensatedSum {
  /** A sum is worth compensating if it is this much smaller than its terms. */
  static final double CANCELLATION = 1e3;

  private final double[] sums;
  private final double[] errors;

  CompensatedSum(double[] start) {
    sums = start.clone();
    errors = new double[start.length];
  }

  void add(double factor, Column column) {
    for (int k = 0; k < column.size(); k++) {
      int i = column.position(k);
      double product = factor * column.value(k);
      double sum = sums[i] + product;
      double added = sum - sums[i];
      double lost = (sums[i] - (sum - added)) + (product - added);
      errors[i] += lost + Math.fma(factor, column.value(k), -product);
      sums[i] = sum;
    }
  }

  double[] result() {
    double[] result = sums.clone();
    Vectors.axpy(1, errors, result);
    return result;
  }
}
