package dev.ell1.auto.internal.composite.subproblem;

import org.jspecify.annotations.Nullable;

/** The real matrix that maps some of the real variables of x to Ax. */
public sealed interface Submatrix permits ColumnMatrix, OperatorMatrix {
  /** Returns the number of variables. */
  int size();

  /** Returns the length of an image. */
  int height();

  /** Computes the image of v. */
  void apply(double[] v, double[] out);

  /** Computes the inner products of the columns with y. */
  void adjoint(double[] y, double[] out);

  /** Returns the squared norms of the columns, or estimates of them. */
  double[] squaredNorms();

  /** Returns the matrix of some of the variables. */
  Submatrix select(int[] variables);

  /**
   * Returns this matrix with each row multiplied by a factor.
   *
   * @param spare an earlier result of this call, whose storage may be reused
   */
  Submatrix scaleRows(double[] factors, @Nullable Submatrix spare);
}
