package dev.ell1.io.internal.text;

/** Rounds the decimals that files usually hold, at a fraction of the cost of a general parser. */
final class Decimals {
  /** The powers of ten that are exact doubles. */
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final long LARGEST_EXACT = 1L << 53;

  /** Keeps clear of 2^63, which a long can round to as a double but cannot hold. */
  private static final long LARGEST = 9_000_000_000_000_000_000L;

  /** Far above the relative error of the correction below, which is two roundings. */
  private static final double MARGIN = 0x1p-40;

  private Decimals() {}

  /** Returns digits / 10^places, correctly rounded, or NaN where that would take more work. */
  static double quotient(long digits, int places) {
    if (digits < 0 || digits > LARGEST || places < 0 || places >= POWERS.length) {
      return Double.NaN;
    }
    double power = POWERS[places];
    double high = (double) digits;
    double first = high / power;
    if (digits <= LARGEST_EXACT) {
      return first;
    }
    double low = (double) (digits - (long) high);
    double correction = (remainder(high, first, power) + low) / power;
    double above = first + correction * (1 + MARGIN);
    return above == first + correction * (1 - MARGIN) ? above : Double.NaN;
  }

  /**
   * Returns a − qb exactly, where q is the rounded a / b, by Dekker's product. Math.fma would be
   * hundreds of times slower on a processor that lacks the instruction.
   */
  private static double remainder(double a, double q, double b) {
    double qHigh = upperHalf(q);
    double bHigh = upperHalf(b);
    double qLow = q - qHigh;
    double bLow = b - bHigh;
    double product = q * b;
    double error = ((qHigh * bHigh - product) + qHigh * bLow + qLow * bHigh) + qLow * bLow;
    return (a - product) - error;
  }

  /** Veltkamp's split: the leading 26 bits, which leave a rest that fits 26 bits too. */
  private static double upperHalf(double value) {
    double spread = value * (0x1p27 + 1);
    return spread - (spread - value);
  }
}
