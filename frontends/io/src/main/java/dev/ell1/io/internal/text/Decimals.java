package dev.ell1.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/**
 * Reads the plain numbers that files usually hold, such as -1.5e-03, at a fraction of the cost of a
 * general parser. It keeps the last number read, so each thread needs its own.
 */
public final class Decimals {
  /** The most digits that may fit a long. */
  private static final int MOST_DIGITS = 19;

  /** So many digits come back from a double as they were written. */
  private static final int EXACT_DIGITS = 15;

  private static final int MOST_EXPONENT_DIGITS = 3;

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

  private final char mark;
  private double value;
  private int places;

  public Decimals(char mark) {
    this.mark = mark;
  }

  public double value() {
    return value;
  }

  /**
   * Returns the digits after the mark if they and the value spell the number, as for 2.50, or -1.
   */
  public int places() {
    return places;
  }

  /**
   * Reads the plain number that a part of a text starts with. Returns the place after it, or -1 if
   * there is none or it needs {@link NumberText}. This is the hot path of every text format.
   */
  public int scan(char[] text, int from, int to) {
    // Signs are random, so a branch on them would be mispredicted half of the time.
    int negative = from < to && text[from] == '-' ? 1 : 0;
    int at = from + negative;
    int point = -1;
    long digits = 0;
    for (; at < to; at++) {
      char c = text[at];
      if (isDigit(c)) {
        digits = 10 * digits + (c - '0');
      } else if (c == mark && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int count = at - from - negative - (point < 0 ? 0 : 1);
    int shift = point < 0 ? 0 : at - point - 1;
    if (count == 0 || point == at - 1) {
      return -1;
    }
    places = count <= EXACT_DIGITS ? shift : -1;
    if (at + 2 < to && (text[at] == 'e' || text[at] == 'E') && isDigit(text[at + 2])) {
      // In ASCII the comma lies between + and -, so this is 1 for + and -1 for -.
      int sign = ',' - text[at + 1];
      if (sign * sign == 1) {
        int exponent = 0;
        int last = Math.min(to, at + 2 + MOST_EXPONENT_DIGITS);
        for (at += 2; at < last && isDigit(text[at]); at++) {
          exponent = 10 * exponent + (text[at] - '0');
        }
        shift -= sign * exponent;
        places = -1;
      }
    }
    value = count > MOST_DIGITS ? Double.NaN : quotient(digits, shift) * (1 - 2 * negative);
    if (Double.isNaN(value)) {
      if (point >= 0 && mark != '.') {
        return -1;
      }
      value = JavaDoubleParser.parseDouble(text, from, at - from);
    }
    return at;
  }

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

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
