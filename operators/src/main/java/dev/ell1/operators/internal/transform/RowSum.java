package dev.ell1.operators.internal.transform;

/**
 * A weighted sum of rows of one length, made four at a time. The JIT compiler vectorises a loop
 * only if it is short and all its arrays have one index, which is why the terms are whole arrays.
 */
public final class RowSum {
  private final double[][] rows;
  private final double[] factors;
  private final double[] zeros;
  private int count;

  /** Makes an empty sum, for at most the given number of terms. */
  public RowSum(int capacity, int length) {
    rows = new double[capacity + 1][];
    factors = new double[capacity + 1];
    zeros = new double[length];
  }

  /** Adds a term, which is not read yet. */
  public void add(double factor, double[] row) {
    factors[count] = factor;
    rows[count++] = row;
  }

  /** Writes the sum and empties it. The output may be one of the first two terms. */
  public void moveTo(double[] out) {
    moveTo(zeros, out);
  }

  /** Writes a base plus the sum, and empties it. The output may be the base. */
  void moveTo(double[] base, double[] out) {
    int terms = count;
    add(0, zeros);
    count = 0;
    for (int at = 0; at < terms; at += 4) {
      if (terms - at > 2) {
        addFour(at == 0 ? base : out, at, out);
      } else {
        addTwo(at == 0 ? base : out, factors[at], rows[at], factors[at + 1], rows[at + 1], out);
      }
    }
  }

  /** Computes (a, b) ← (aa·a + ab·b, ba·a + bb·b) for the first values of two rows. */
  public static void mix(
      double aa, double ab, double ba, double bb, double[] a, double[] b, int count) {
    // Java 17 fails to vectorise two sums of the same shape, but takes a difference and a sum.
    difference(aa, -ab, ba, bb, a, b, count);
  }

  private static void difference(
      double p, double q, double r, double s, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      double u = a[i];
      double v = b[i];
      a[i] = u * p - v * q;
      b[i] = u * r + v * s;
    }
  }

  private static void addTwo(
      double[] base, double p, double[] a, double q, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = base[i] + (p * a[i] + q * b[i]);
    }
  }

  private void addFour(double[] base, int at, double[] out) {
    double p = factors[at];
    double q = factors[at + 1];
    double r = factors[at + 2];
    double s = factors[at + 3];
    double[] a = rows[at];
    double[] b = rows[at + 1];
    double[] c = rows[at + 2];
    double[] d = rows[at + 3];
    for (int i = 0; i < out.length; i++) {
      out[i] = base[i] + ((p * a[i] + q * b[i]) + (r * c[i] + s * d[i]));
    }
  }
}
