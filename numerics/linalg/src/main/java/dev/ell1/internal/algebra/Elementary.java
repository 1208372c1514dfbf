package dev.ell1.internal.algebra;

/** The scalar functions behind the likelihoods, each accurate where its plain formula cancels. */
public final class Elementary {
  /** Below this, eleven terms of the exponential series reach full precision. */
  private static final double SERIES_RADIUS = 0.125;

  private static final double[] INVERSE_FACTORIALS = {
    1 / 479001600.0,
    1 / 39916800.0,
    1 / 3628800.0,
    1 / 362880.0,
    1 / 40320.0,
    1 / 5040.0,
    1 / 720.0,
    1 / 120.0,
    1 / 24.0,
    1 / 6.0,
    1 / 2.0
  };

  private Elementary() {}

  /** Returns x·log x, and 0 for x ≤ 0. */
  public static double xLogX(double x) {
    return x <= 0 ? 0 : x * Math.log(x);
  }

  /** Returns (1 − x)·log(1 − x), and 0 for x ≥ 1. */
  public static double xLogXOfComplement(double x) {
    return x >= 1 ? 0 : (1 - x) * Math.log1p(-x);
  }

  /** Returns eˣ − 1 to about ten ulp. It is several times faster than {@link Math#expm1}. */
  public static double expMinusOne(double x) {
    return Math.abs(x) < SERIES_RADIUS ? x + expRemainder(x) : Math.exp(x) - 1;
  }

  /** Returns eˣ − 1 − x, which is never negative. */
  public static double expRemainder(double x) {
    if (!(Math.abs(x) < SERIES_RADIUS)) {
      return Math.exp(x) - 1 - x;
    }
    double sum = 0;
    for (double coefficient : INVERSE_FACTORIALS) {
      sum = sum * x + coefficient;
    }
    return sum * x * x;
  }

  /**
   * Returns the w with w + eʷ = x, the logarithm of Wright's omega function. Newton's method starts
   * above the root of this convex equation, so it falls until rounding stops it.
   */
  public static double logOmega(double x) {
    double w = x < 1 ? x : Math.log(x);
    while (true) {
      double omega = Math.exp(w);
      double next = w - (w + omega - x) / (1 + omega);
      if (!(next < w)) {
        return w;
      }
      w = next;
    }
  }
}
