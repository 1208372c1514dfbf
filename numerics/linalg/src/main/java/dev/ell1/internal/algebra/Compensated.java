package dev.ell1.internal.algebra;

import dev.ell1.linear.Column;
import org.jspecify.annotations.Nullable;

/**
 * Sums of products in about twice the precision of a double (T. Ogita, S. M. Rump and S. Oishi,
 * "Accurate sum and dot product", SIAM J. Sci. Comput. 26, 2005). A vector in that precision is a
 * pair of arrays, high and low, that stands for their sum.
 */
public final class Compensated {
  /** Keeps the upper 26 bits of a significand, so that products of such halves are exact. */
  private static final long UPPER_HALF = -1L << 27;

  private Compensated() {}

  /** Returns ⟨column, high + low⟩, with an error of an ulp of the result and not of its terms. */
  public static double dot(Column column, double[] high, double @Nullable [] low) {
    double sum = 0;
    double error = low == null ? 0 : column.dot(low);
    for (int k = 0; k < column.size(); k++) {
      double a = column.value(k);
      double b = high[column.position(k)];
      double product = a * b;
      double next = sum + product;
      error += productError(a, b, product) + sumError(sum, product, next);
      sum = next;
    }
    return sum + error;
  }

  /** Computes high + low ← high + low + factor·column. */
  public static void addTo(double factor, Column column, double[] high, double[] low) {
    for (int k = 0; k < column.size(); k++) {
      int i = column.position(k);
      double a = column.value(k);
      double product = factor * a;
      double next = high[i] + product;
      low[i] += productError(factor, a, product) + sumError(high[i], product, next);
      high[i] = next;
    }
  }

  /** Makes high the nearest doubles to high + low, and leaves the rest in low. */
  public static void normalise(double[] high, double[] low) {
    for (int i = 0; i < high.length; i++) {
      double sum = high[i] + low[i];
      low[i] = sumError(high[i], low[i], sum);
      high[i] = sum;
    }
  }

  private static double sumError(double a, double b, double sum) {
    double fromB = sum - a;
    return (a - (sum - fromB)) + (b - fromB);
  }

  /** Dekker's formula. Math.fma is shorter, but very slow on a processor without it. */
  private static double productError(double a, double b, double product) {
    double aHigh = Double.longBitsToDouble(Double.doubleToRawLongBits(a) & UPPER_HALF);
    double bHigh = Double.longBitsToDouble(Double.doubleToRawLongBits(b) & UPPER_HALF);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    return ((aHigh * bHigh - product) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
  }
}
