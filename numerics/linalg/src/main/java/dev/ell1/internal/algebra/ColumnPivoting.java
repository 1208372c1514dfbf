package dev.ell1.internal.algebra;

import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Orders columns so that each is about as far as any from the span of those before it (P. Businger
 * and G. H. Golub, "Linear least squares solutions by Householder transformations", Numerische
 * Mathematik 7, 1965). The neighbours in a fine dictionary are nearly dependent, and in their own
 * order each would need a fit in twice the precision.
 */
final class ColumnPivoting {
  /** A squared sine below this is lost in the rounding of its updates. */
  private static final double LOST = 1e-13;

  /** A column will do if it has this share of the largest squared sine. */
  private static final double THRESHOLD = 0.5;

  private ColumnPivoting() {}

  /**
   * Returns the indices of the columns in that order. The column after a pivot is preferred, so a
   * complex column's two parts stay together.
   */
  static int[] order(List<Column> columns, int length, Execution execution) {
    double[] norms = columns.stream().mapToDouble(Column::norm).toArray();
    double[] sines = Arrays.stream(norms).map(Math::signum).toArray();
    List<double[]> basis = new ArrayList<>();
    IntStream.Builder order = IntStream.builder();
    for (int pivot = next(sines, 0); pivot >= 0; pivot = next(sines, pivot + 1)) {
      execution.checkCancelled();
      order.add(pivot);
      double[] q = columns.get(pivot).asDense(length).clone();
      for (int pass = 0; pass < 2; pass++) {
        basis.forEach(earlier -> Vectors.axpy(-Vectors.dot(earlier, q), earlier, q));
      }
      Vectors.scale(1 / Vectors.norm(q), q, q);
      basis.add(q);
      for (int j = 0; j < sines.length; j++) {
        double cosine = sines[j] > 0 ? columns.get(j).dot(q) / norms[j] : 0;
        sines[j] -= cosine * cosine;
      }
      sines[pivot] = Double.NEGATIVE_INFINITY;
    }
    IntStream.range(0, sines.length)
        .filter(j -> sines[j] != Double.NEGATIVE_INFINITY)
        .forEach(order);
    return order.build().toArray();
  }

  /** Returns the first column that will do, in a circle from the given one; or −1. */
  private static int next(double[] sines, int from) {
    double largest = Arrays.stream(sines).max().orElse(0);
    for (int k = 0; k < sines.length && largest > LOST; k++) {
      if (sines[(from + k) % sines.length] >= THRESHOLD * largest) {
        return (from + k) % sines.length;
      }
    }
    return -1;
  }
}
