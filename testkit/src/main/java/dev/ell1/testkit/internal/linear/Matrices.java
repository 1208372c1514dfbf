package dev.ell1.testkit.internal.linear;

import com.google.common.primitives.Doubles;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.SparseMatrix;
import dev.ell1.testkit.planted.Storage;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns columns, as {@link PlainVectors}, into operators and back. */
public final class Matrices {
  private Matrices() {}

  /** Returns a copy of the columns of an operator. */
  public static double[][] columnsOf(LinearOperator operator) {
    DenseMatrix matrix = DenseMatrix.of(operator);
    int length = matrix.field().length(matrix.rowCount());
    double[][] columns = new double[matrix.columnCount()][];
    Arrays.setAll(
        columns, j -> PlainVectors.widen(matrix.column(j).asDense(length), matrix.field()));
    return columns;
  }

  /** Returns the operator with the given columns, with orthonormal rows declared or not. */
  public static Operator of(double[][] columns, Field field, Storage storage, boolean orthonormal) {
    Operator operator =
        switch (storage) {
          case DENSE -> dense(columns, field);
          case SPARSE -> sparse(columns, field);
          case MATRIX_FREE ->
              Operators.of(new CountingOperator(dense(columns, field), false, (out, number) -> {}));
        };
    return orthonormal ? operator.withOrthonormalRows() : operator;
  }

  /** Returns the product of the matrix with the given columns and a complex vector. */
  public static double[] times(double[][] columns, double[] x) {
    double[] image = new double[columns[0].length];
    for (int j = 0; j < columns.length; j++) {
      PlainVectors.addTimes(x[2 * j], x[2 * j + 1], columns[j], image);
    }
    return image;
  }

  /** Returns the rows of a matrix, given its columns, or the reverse. Nothing is conjugated. */
  public static double[][] transposed(double[][] columns) {
    double[][] rows = new double[columns[0].length / 2][2 * columns.length];
    for (int i = 0; i < rows.length; i++) {
      int row = i;
      Arrays.setAll(rows[i], p -> columns[p / 2][2 * row + p % 2]);
    }
    return rows;
  }

  /** Returns the entries of a matrix as one vector over a field, row by row. */
  public static double[] rowByRow(double[][] columns, Field field) {
    return PlainVectors.narrow(Doubles.concat(transposed(columns)), field);
  }

  private static DenseMatrix dense(double[][] columns, Field field) {
    double[][] narrowed = new double[columns.length][];
    Arrays.setAll(narrowed, j -> PlainVectors.narrow(columns[j], field));
    return DenseMatrix.wrapColumns(field, narrowed);
  }

  private static SparseMatrix sparse(double[][] columns, Field field) {
    int rows = columns[0].length / 2;
    int[] stored =
        IntStream.range(0, rows * columns.length)
            .filter(k -> Field.COMPLEX.modulus(columns[k / rows], k % rows) != 0)
            .toArray();
    double[] values = new double[2 * stored.length];
    Arrays.setAll(values, p -> columns[stored[p / 2] / rows][2 * (stored[p / 2] % rows) + p % 2]);
    return SparseMatrix.ofEntries(
        field,
        rows,
        columns.length,
        Arrays.stream(stored).map(k -> k % rows).toArray(),
        Arrays.stream(stored).map(k -> k / rows).toArray(),
        PlainVectors.narrow(values, field));
  }
}
