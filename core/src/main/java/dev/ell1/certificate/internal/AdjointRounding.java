package dev.ell1.certificate.internal;

import dev.ell1.linear.Column;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Decides whether (Aᴴy)ⱼ is 0 but for the rounding of its own sum Σᵢ aᵢⱼyᵢ. No other column, and no
 * row in which y is 0, makes a value pass.
 */
final class AdjointRounding {
  /** The share of its terms below which an iteration cannot be relied on to bring a sum. */
  static final double ZERO = 1e-12;

  /** The same for a sum that a factorisation has brought to 0. */
  static final double FACTORED_ZERO = 1e-13;

  /** A probe underestimates one sum in a thousand so far that it fails, so a few are enough. */
  private static final int MOST_PROBES = 8;

  private static final long SEED = 0x7465726d73L;

  private AdjointRounding() {}

  /**
   * Returns the size beside which a change of each yᵢ is small: |yᵢ|, plus a share of the mean |y|
   * that vanishes with cᵢ.
   *
   * @param c the {@link Fidelity#dualWeights} of y, which are overwritten by the result
   */
  static double[] sizes(double[] y, double[] c) {
    double weighted = 0;
    for (int i = 0; i < y.length; i++) {
      weighted += c[i] * Math.abs(y[i]);
    }
    double mean = weighted == 0 ? 0 : weighted / Vectors.dot(c, c);
    for (int i = 0; i < y.length; i++) {
      c[i] = Math.abs(y[i]) + mean * c[i];
    }
    return c;
  }

  /** Returns the largest |⟨a, y⟩| as a share of Σ|aᵢ·sizeᵢ|, or +∞ if that is above a limit. */
  static double of(List<Column> columns, double[] y, double[] sizes, double limit) {
    double largest = Math.ulp(1.0);
    for (Column column : columns) {
      double terms = column.termsOfDot(sizes);
      largest = terms == 0 ? largest : Math.max(largest, Math.abs(column.dot(y)) / terms);
    }
    return largest <= limit ? largest : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns Σ|zⱼ| over some values of z = Aᴴy as a share of their terms, or +∞ if any one is above
   * its rounding. The terms are estimated by products with the sizes times random factors.
   */
  static double of(Products products, double[] z, IntPredicate counts, double[] sizes) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[] probe = new double[sizes.length];
    double[] back = new double[z.length];
    double[] terms = new double[z.length];
    for (int k = 0; k < MOST_PROBES; k++) {
      for (int i = 0; i < probe.length; i++) {
        probe[i] = sizes[i] * (random.nextInt() * 0x1p-30);
      }
      products.adjoint(probe, back);
      boolean passes = true;
      double sum = 0;
      double total = Double.MIN_NORMAL;
      for (int j = 0; j < z.length; j++) {
        if (counts.test(j)) {
          terms[j] = Math.max(terms[j], Math.abs(back[j]));
          passes &= Math.abs(z[j]) <= ZERO * terms[j];
          sum += Math.abs(z[j]);
          total += terms[j];
        }
      }
      if (passes) {
        return Math.max(Math.ulp(1.0), sum / total);
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
