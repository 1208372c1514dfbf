package dev.ell1.operators;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;

/** An explicit matrix in this JVM: a {@link DenseMatrix} or a {@link SparseMatrix}. */
public abstract class Matrix extends Derived {
  private static final long serialVersionUID = 1;

  Matrix(Field field, int rows, int columns) {
    super(rows, columns, field, field);
    checkShape(rows, columns);
  }

  /** Returns a view of one column, counted from 0. Nothing is copied. */
  public abstract Column column(int index);

  /** Returns the field of the entries. */
  public final Field field() {
    return domain();
  }

  /** Returns a copy of the given rows, counted from 0, in the given order. An index may repeat. */
  @Override
  public abstract Matrix rows(int[] indices);

  /** Returns the conjugate transpose, as a copy. */
  @Override
  public abstract Matrix adjoint();

  @Override
  public final boolean hasColumns() {
    return true;
  }

  @Override
  public final Products open(Execution execution) {
    return field() == Field.REAL
        ? openOnReals(execution)
        : new OnReals(this, rowCount(), columnCount(), range()).onComplexVectors().open(execution);
  }

  /** Returns the products with real x, for which a complex matrix is a real one of 2m rows. */
  abstract Products openOnReals(Execution execution);

  final void checkColumn(int index) {
    if (index < 0 || index >= columnCount()) {
      throw new BadInputException(
          "The column index " + index + " is outside 0 to " + (columnCount() - 1) + ".");
    }
  }

  static void checkShape(int rows, int columns) {
    BadInputException.check(
        rows > 0 && columns > 0,
        "The size is %s×%s; there must be at least one row and one column.",
        rows,
        columns);
  }

  static BadInputException notFinite(double value, int row, int column) {
    return new BadInputException(
        "The matrix has %s in row %d, column %d (counted from 0); every entry must be finite."
            .formatted(value, row, column));
  }

  /** A complex matrix on real x. Its complex extension is the matrix itself. */
  private record OnReals(Matrix matrix, int rowCount, int columnCount, Field range)
      implements LinearOperator {

    @Override
    public Products open(Execution execution) {
      return matrix.openOnReals(execution);
    }
  }
}
