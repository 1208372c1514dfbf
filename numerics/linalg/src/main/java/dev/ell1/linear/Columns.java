package dev.ell1.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** The columns of an explicit matrix, fetched in batches so that the matrix may live elsewhere. */
public interface Columns {
  /** What a solver should expect a request to cost. */
  enum Access {
    /** The matrix is in this JVM: a fetch is nearly free, and a product costs its arithmetic. */
    LOCAL,
    /** Each request or product is a slow pass, so make few: fetch large batches. */
    REMOTE,
    /** As {@link #REMOTE}, and columns are too long to move: ask for {@link Columns#gram}. */
    REMOTE_TALL
  }

  /** Returns the columns with the given indices, in that order. */
  List<Column> fetch(int[] indices);

  /** Returns what a request costs. */
  default Access access() {
    return Access.LOCAL;
  }

  /**
   * Returns the real inner products of the given columns, as a lower triangle: row i has i + 1
   * values. It takes one request.
   */
  default double[][] gram(int[] indices) {
    return gramOf(fetch(indices), column -> column);
  }

  /**
   * As {@link #gram(int[])}, with each term of a sum multiplied by the weight at its position. No
   * weight is negative. This is the Hessian of a loss whose rows have those curvatures.
   */
  default double[][] gram(int[] indices, double[] weights) {
    return gramOf(fetch(indices), column -> column.times(weights));
  }

  private static double[][] gramOf(List<Column> columns, UnaryOperator<Column> weighing) {
    double[][] gram = new double[columns.size()][];
    for (int i = 0; i < gram.length; i++) {
      Column weighted = weighing.apply(columns.get(i));
      gram[i] = new double[i + 1];
      Arrays.setAll(gram[i], j -> weighted.dot(columns.get(j)));
    }
    return gram;
  }
}
