package dev.ell1.certificate.internal;

import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import org.jspecify.annotations.Nullable;

/** The norms of the columns, against which an entry of Aᴴy is called zero. Found on first use. */
final class ColumnScales {
  /** Below this share of the largest, the column of a fast transform is its rounding noise. */
  private static final double NOISE = 1e-14;

  private final Problem problem;
  private final Products products;
  private double @Nullable [] estimates;

  ColumnScales(Problem problem, Products products) {
    this.problem = problem;
    this.products = products;
  }

  double of(int entry) {
    if (estimates == null) {
      estimates = NormEstimate.ofColumns(products, problem.xLength(), problem.yLength());
      double largest = Vectors.normInf(estimates, Field.REAL);
      for (int j = 0; j < estimates.length && !problem.operator().hasColumns(); j++) {
        estimates[j] = estimates[j] < NOISE * largest ? largest : estimates[j];
      }
    }
    return estimates[entry * problem.operator().domain().width()];
  }
}
