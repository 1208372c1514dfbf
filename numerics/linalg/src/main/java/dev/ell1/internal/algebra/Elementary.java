package dev.ell1.internal.algebra;

import dev.ell1.internal.kernel.Kernels;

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

  /** The bits of 2^(j/512). */
  private static final long[] POWERS = new long[512];

  /** log 2, split so that a whole multiple of the first part is exact. */
  private static final double LOG_TWO_HIGH = 0x1.62e42feep-1;

  private static final double LOG_TWO_LOW = 0x1.a39ef35793c76p-33;

  /** A sum with this number is rounded to a whole one, which its lowest bits then hold. */
  private static final double ROUNDER = 0x1.8p52;

  static {
    for (int j = 0; j < POWERS.length; j++) {
      POWERS[j] = Double.doubleToRawLongBits(StrictMath.pow(2, j / 512.0));
    }
  }

  private Elementary() {}

  /**
   * Returns eˣ to two ulp, as 2^(k/512) times a polynomial. Unlike {@link Math#exp} it is inlined,
   * so that the rows of a loop overlap (P. T. P. Tang, "Table-driven implementation of the
   * exponential function in IEEE floating-point arithmetic", ACM Trans. Math. Softw. 15, 1989).
   */
  public static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return Math.exp(x);
    }
    double shifted = x * (512 / (LOG_TWO_HIGH + LOG_TWO_LOW)) + ROUNDER;
    long bits = Double.doubleToRawLongBits(shifted);
    double k = shifted - ROUNDER;
    double f = x - k * (LOG_TWO_HIGH / 512) - k * (LOG_TWO_LOW / 512);
    double power = Double.longBitsToDouble(POWERS[(int) bits & 511] + (bits >> 9 << 52));
    double square = f * f;
    return power + power * (f + square * (0.5 + f * (1 / 6.0) + square * (1 / 24.0)));
  }

  /**
   * Returns log(1 + x) to two ulp, for a finite x &gt; −1. It is faster than {@link Math#log1p}.
   */
  public static double logOnePlus(double x) {
    double sum = 1 + x;
    return Math.log(sum) + (x - (sum - 1)) / sum;
  }

  /**
   * Replaces each value of a range by its exponential, to two ulp, and overwrites that range of the
   * scratch array. It is 2ᵏ times a rational function, in loops that are simple enough for C2 to
   * vectorise.
   */
  public static void exp(double[] x, double[] scratch, int from, int to) {
    if (!(Kernels.active().maxAbs(x, from, to) < 700)) {
      for (int i = from; i < to; i++) {
        x[i] = exp(x[i]);
      }
      return;
    }
    for (int i = from; i < to; i++) {
      double shifted = x[i] * (1 / (LOG_TWO_HIGH + LOG_TWO_LOW)) + ROUNDER;
      double k = shifted - ROUNDER;
      scratch[i] = shifted;
      x[i] = x[i] - k * LOG_TWO_HIGH - k * LOG_TWO_LOW;
    }
    pade(x, from, to);
    for (int i = from; i < to; i++) {
      long power = Double.doubleToRawLongBits(scratch[i]) << 52;
      x[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(x[i]) + power);
    }
  }

  /** Takes the exponential of values up to log(2)/2 in size, by Padé's approximant of degree 6. */
  private static void pade(double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      double square = x[i] * x[i];
      double even = 665280 + square * (75600 + square * (840 + square));
      double odd = x[i] * (332640 + square * (10080 + square * 42));
      x[i] = 1 + (odd + odd) / (even - odd);
    }
  }

  /** Returns x·log x, and 0 for x ≤ 0. */
  public static double xLogX(double x) {
    return x <= 0 ? 0 : x * Math.log(x);
  }

  /** Returns (1 − x)·log(1 − x), and 0 for x ≥ 1. */
  public static double xLogXOfComplement(double x) {
    return x >= 1 ? 0 : (1 - x) * logOnePlus(-x);
  }

  /** Returns eˣ − 1 to about ten ulp. It is several times faster than {@link Math#expm1}. */
  public static double expMinusOne(double x) {
    return Math.abs(x) < SERIES_RADIUS ? x + expRemainder(x) : exp(x) - 1;
  }

  /** Returns eˣ − 1 − x, which is never negative. */
  public static double expRemainder(double x) {
    if (!(Math.abs(x) < SERIES_RADIUS)) {
      return exp(x) - 1 - x;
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
