package dev.ell1.operators.internal.transform;

import java.util.Arrays;

/** One thread's scratch space for transforming some neighbouring columns of an array. */
abstract class Strip {
  final int length;

  /** The most columns that one call takes. */
  final int capacity;

  Strip(int length, int capacity) {
    this.length = length;
    this.capacity = capacity;
  }

  /**
   * Transforms some columns of {@code in}, which has the given number, into rows of {@code out}.
   */
  abstract void transform(
      boolean inverse, double[] in, int columns, int first, int count, double[] out);

  /** Copies some values to a row, and clears the rest of it. */
  static void load(double[] in, int at, int count, double[] row) {
    System.arraycopy(in, at, row, 0, count);
    Arrays.fill(row, count, row.length, 0);
  }

  /** Writes rows[i][j] to out[at + j·rows.length + i] for j &lt; count, a cache line at a time. */
  static void transpose(double[][] rows, int count, double[] out, int at) {
    int i = 0;
    for (; i + 8 <= rows.length; i += 8) {
      transposeEight(rows, i, count, out, at + i);
    }
    for (; i < rows.length; i++) {
      for (int j = 0; j < count; j++) {
        out[at + j * rows.length + i] = rows[i][j];
      }
    }
  }

  private static void transposeEight(double[][] rows, int i, int count, double[] out, int at) {
    double[] a = rows[i];
    double[] b = rows[i + 1];
    double[] c = rows[i + 2];
    double[] d = rows[i + 3];
    double[] e = rows[i + 4];
    double[] f = rows[i + 5];
    double[] g = rows[i + 6];
    double[] h = rows[i + 7];
    for (int j = 0, p = at; j < count; j++, p += rows.length) {
      out[p] = a[j];
      out[p + 1] = b[j];
      out[p + 2] = c[j];
      out[p + 3] = d[j];
      out[p + 4] = e[j];
      out[p + 5] = f[j];
      out[p + 6] = g[j];
      out[p + 7] = h[j];
    }
  }
}
