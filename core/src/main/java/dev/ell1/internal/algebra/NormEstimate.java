package dev.ell1.internal.algebra;

import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.SplittableRandom;

/** Estimates of an operator's size from seeded random vectors, so that they repeat exactly. */
public final class NormEstimate {
  /** The probes that put most column norms within a factor of two. */
  private static final int ROUGH_PROBES = 6;

  /** Lanczos approaches the norm from below, and a step that is too long diverges. */
  private static final double MARGIN = 1.01;

  private static final double SETTLED = 1e-4;
  private static final int MOST_STEPS = 100;

  private static final long SEED = 0x656c6c31;

  private NormEstimate() {}

  /** Returns the spectral norm by Lanczos, raised by 1% for safety. A step takes two products. */
  public static double of(Products products, int domainLength, int rangeLength) {
    boolean onRange = rangeLength <= domainLength;
    double[] through = new double[Math.max(domainLength, rangeLength)];
    double[] current = new double[Math.min(domainLength, rangeLength)];
    double[] before = new double[current.length];
    double[] next = new double[current.length];
    fill(current, new SplittableRandom(SEED));
    Vectors.scale(1 / Vectors.norm(current), current, current);
    double[] diagonal = new double[MOST_STEPS];
    double[] beside = new double[MOST_STEPS + 1];
    double unit = 0;
    double estimate = 0;
    for (int k = 0, settled = 0; k < MOST_STEPS && settled < 3; k++) {
      if (onRange) {
        products.adjoint(current, through);
      } else {
        products.apply(current, through);
      }
      // Working in units of the first image keeps the squares in range.
      unit = k == 0 ? Vectors.norm(through) : unit;
      if (unit == 0) {
        return 0;
      }
      Vectors.scale(1 / unit, through, through);
      if (onRange) {
        products.apply(through, next);
      } else {
        products.adjoint(through, next);
      }
      Vectors.combine(1 / unit, next, -beside[k], before, next);
      diagonal[k] = Vectors.dot(next, current);
      Vectors.axpy(-diagonal[k], current, next);
      beside[k + 1] = Vectors.norm(next);
      double ritz = largestEigenvalue(diagonal, beside, k + 1);
      settled = ritz - estimate <= SETTLED * ritz ? settled + 1 : 0;
      estimate = ritz;
      if (!(beside[k + 1] > 1e-10 * ritz)) {
        break;
      }
      Vectors.copy(current, before);
      Vectors.scale(1 / beside[k + 1], next, current);
    }
    return MARGIN * unit * Math.sqrt(estimate);
  }

  /** Returns rough column norms, from six probes. */
  public static double[] ofColumns(Products products, int domainLength, int rangeLength) {
    return ofColumns(products, domainLength, rangeLength, ROUGH_PROBES);
  }

  /** Returns the norm of the column behind each value of x. A probe takes one adjoint product. */
  public static double[] ofColumns(
      Products products, int domainLength, int rangeLength, int probes) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[] probe = new double[rangeLength];
    double[] back = new double[domainLength];
    double[] norms = new double[domainLength];
    for (int k = 0; k < probes; k++) {
      fill(probe, random);
      products.adjoint(probe, back);
      for (int j = 0; j < domainLength; j++) {
        norms[j] += Math.abs(back[j]);
      }
    }
    // The mean modulus of a normal variable is √(2/π) times its deviation.
    Vectors.scale(Math.sqrt(Math.PI / 2) / probes, norms, norms);
    return norms;
  }

  private static void fill(double[] vector, SplittableRandom random) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] = random.nextGaussian();
    }
  }

  /** Bisects on the signs of the pivots of the shifted tridiagonal matrix (Sturm). */
  private static double largestEigenvalue(double[] diagonal, double[] beside, int order) {
    double low = 0;
    double high = 0;
    for (int i = 0; i < order; i++) {
      high = Math.max(high, diagonal[i] + beside[i] + beside[i + 1]);
    }
    for (int halving = 0; halving < 40; halving++) {
      double shift = (low + high) / 2;
      double pivot = 1;
      for (int i = 0; i < order && pivot > 0; i++) {
        pivot = shift - diagonal[i] - beside[i] * beside[i] / pivot;
      }
      if (pivot > 0) {
        high = shift;
      } else {
        low = shift;
      }
    }
    return high;
  }
}
