package dev.ell1.testkit.internal.oracle;

import java.util.Arrays;

/**
 * A sum of products of doubles that loses no bit, barring overflow and underflow. It is kept as
 * doubles that do not overlap, as in J. R. Shewchuk, "Adaptive precision floating-point arithmetic
 * and fast robust geometric predicates", Discrete &amp; Computational Geometry 18 (1997), 305–363.
 */
public final class ExactSum {
  /** In order of increasing magnitude. */
  private double[] parts = new double[4];

  private int count;

  public void addProduct(double a, double b) {
    double product = a * b;
    if (product != 0) {
      add(product);
      add(Math.fma(a, b, -product));
    }
  }

  private void add(double value) {
    double carry = value;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      double sum = carry + parts[k];
      double share = sum - carry;
      double error = (carry - (sum - share)) + (parts[k] - share);
      if (error != 0) {
        parts[kept++] = error;
      }
      carry = sum;
    }
    parts = kept < parts.length ? parts : Arrays.copyOf(parts, 2 * kept);
    parts[kept] = carry;
    count = kept + 1;
  }

  /** Returns the sum, to within an ulp. */
  public double rounded() {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += parts[k];
    }
    return sum;
  }
}
