package dev.ell1.auto.internal.activeset.state;

import dev.ell1.linear.Column;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.List;

/**
 * A problem that has the same optimum as an original one, in other variables. Its products and
 * columns are those of the new matrix.
 */
public interface Reformulation extends Products {
  /** Returns the new data and weights. Its operator gives only the shape of the new matrix. */
  Problem problem();

  /** Returns columns of the new matrix, if those of the original can be fetched. */
  List<Column> fetch(int[] indices);

  /** Returns true if the matrix is the original one. */
  default boolean keepsColumns() {
    return false;
  }

  /** Returns a point in the original variables. It may share arrays with the given one. */
  Point toOriginal(Point point);

  /** Returns a point in the new variables. It may share arrays with the given one. */
  Point fromOriginal(Point point);

  /**
   * Computes the new adjoint product of y, given z, the original one of y in original variables.
   */
  default void adjointFromOriginal(double[] y, double[] z, double[] out) {
    Vectors.copy(z, out);
  }
}
