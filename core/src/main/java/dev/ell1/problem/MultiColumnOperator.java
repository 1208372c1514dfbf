package dev.ell1.problem;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.algebra.MultiColumnProducts;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import java.io.Serializable;
import java.util.OptionalDouble;

/**
 * The map X ↦ AX on an X with k columns, for joint and multinomial problems. X and AX are stored
 * row by row: entry (j, c) has the index jk + c. So this operator is mk×nk.
 */
public final class MultiColumnOperator implements LinearOperator, Serializable {
  private static final long serialVersionUID = 1;

  private final LinearOperator matrix;
  private final int width;

  /** Applies A to each of the given number of columns. */
  public MultiColumnOperator(LinearOperator matrix, int width) {
    long longer = Math.max(matrix.rowCount(), matrix.columnCount());
    BadInputException.check(width >= 1, "x cannot have %s columns.", width);
    BadInputException.check(
        longer * width * matrix.range().width() < Integer.MAX_VALUE,
        "%s columns of %s entries do not fit in one array.",
        width,
        longer);
    this.matrix = matrix;
    this.width = width;
  }

  /** Returns A. */
  public LinearOperator matrix() {
    return matrix;
  }

  /** Returns k, the number of columns of X. */
  public int width() {
    return width;
  }

  @Override
  public int rowCount() {
    return matrix.rowCount() * width;
  }

  @Override
  public int columnCount() {
    return matrix.columnCount() * width;
  }

  @Override
  public Field domain() {
    return matrix.domain();
  }

  @Override
  public Field range() {
    return matrix.range();
  }

  @Override
  public boolean hasOrthonormalRows() {
    return matrix.hasOrthonormalRows();
  }

  @Override
  public OptionalDouble normBound() {
    return matrix.normBound();
  }

  @Override
  public boolean isAdjointTrusted() {
    return matrix.isAdjointTrusted();
  }

  @Override
  public boolean hasColumns() {
    return matrix.hasColumns();
  }

  @Override
  public LinearOperator onComplexVectors() {
    return domain() == Field.COMPLEX
        ? this
        : new MultiColumnOperator(matrix.onComplexVectors(), width);
  }

  @Override
  public LinearOperator onRealVectors() {
    return domain() == Field.REAL ? this : new MultiColumnOperator(matrix.onRealVectors(), width);
  }

  @Override
  public Products open(Execution execution) {
    return new MultiColumnProducts(matrix, width, execution);
  }
}
