package dev.ell1.spark.internal.lasso;

import java.math.BigDecimal;

/**
 * The intercept that is best for given coefficients, summed exactly and rounded once. With labels
 * or features as large as time stamps, even that rounding can show in the objective.
 */
final class Intercept {
  private BigDecimal exact = BigDecimal.ZERO;
  private double magnitude;

  void add(double term) {
    addProduct(term, 1);
  }

  void subtractDot(double[] means, double[] coefficients) {
    for (int j = 0; j < means.length; j++) {
      addProduct(-means[j], coefficients[j]);
    }
  }

  private void addProduct(double a, double b) {
    // A solve that failed may have left NaN, which its status reports.
    if (a != 0 && b != 0 && Double.isFinite(a * b)) {
      exact = exact.add(new BigDecimal(a).multiply(new BigDecimal(b)));
      magnitude += Math.abs(a * b);
    }
  }

  double value() {
    return exact.doubleValue();
  }

  /** Returns the sum of the terms' absolute values, which sets the rounding of a prediction. */
  double magnitude() {
    return magnitude;
  }

  /** Returns how far a·b is from the intercept. */
  double distanceTo(double a, double b) {
    return exact.subtract(new BigDecimal(a).multiply(new BigDecimal(b))).abs().doubleValue();
  }
}
