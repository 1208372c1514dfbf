package dev.ell1.operators.noise;

import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.EigenDecomposition;

/** The least singular value that is not 0, by Golub-Kahan bidiagonalisation from a fixed seed. */
final class LeastSingularValue {
  private static final int MOST_STEPS = 199;
  private static final int STEPS_PER_LOOK = 10;
  private static final double SETTLED = 1e-3;

  /** A gain below this share of the largest is taken for 0. */
  private static final double NEGLIGIBLE = 1e-6;

  private static final long SEED = 0x6e6f697365L;

  private LeastSingularValue() {}

  static double of(LinearOperator a) {
    if (a.hasOrthonormalRows()) {
      return 1;
    }
    try (Products products = a.open(Execution.serial())) {
      return estimate(products, a.domain().length(a.columnCount()), a.range().length(a.rowCount()));
    }
  }

  private static double estimate(Products products, int domainLength, int rangeLength) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[] u = new double[rangeLength];
    double[] v = new double[domainLength];
    double[] image = new double[rangeLength];
    double[] back = new double[domainLength];
    Arrays.setAll(u, i -> random.nextGaussian());
    products.adjoint(u, v); // Starting in the range of Aᴴ keeps its null space out.
    if (normalise(v) == 0) {
      return 0;
    }
    double[] diagonal = new double[MOST_STEPS];
    double[] beside = new double[MOST_STEPS];
    double unit = 0;
    double beta = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; ; k++) {
      products.apply(v, image);
      Vectors.combine(1, image, -beta, u, u);
      double alpha = normalise(u);
      unit = k == 0 ? alpha : unit;
      diagonal[k] = Math.pow(Math.hypot(alpha, beta) / unit, 2);
      products.adjoint(u, back);
      Vectors.combine(1, back, -alpha, v, v);
      beta = normalise(v);
      beside[k] = alpha / unit * (beta / unit);
      boolean last = Math.min(alpha, beta) <= NEGLIGIBLE * unit || k + 1 == MOST_STEPS;
      if (last || (k + 1) % STEPS_PER_LOOK == 0) {
        double before = least;
        least = leastRitzValue(Arrays.copyOf(diagonal, k + 1), Arrays.copyOf(beside, k));
        if (last || least >= (1 - SETTLED) * before) {
          return unit * Math.min(least, before);
        }
      }
    }
  }

  private static double leastRitzValue(double[] diagonal, double[] beside) {
    double[] falling = new EigenDecomposition(diagonal, beside).getRealEigenvalues();
    double floor = NEGLIGIBLE * NEGLIGIBLE * falling[0];
    return Math.sqrt(Arrays.stream(falling).filter(value -> value > floor).min().orElse(0));
  }

  private static double normalise(double[] vector) {
    double norm = Vectors.norm(vector);
    Vectors.scale(norm == 0 ? 0 : 1 / norm, vector, vector);
    return norm;
  }
}
