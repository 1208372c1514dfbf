package dev.ell1.operators;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import java.util.Arrays;

/**
 * A matrix in compressed sparse columns. Ax skips the zeros of x.
 *
 * <p>The factories copy their arrays. Indices count from 0 and may come in any order; entries at
 * one place are summed. Complex values interleave real and imaginary parts, so there are two for
 * each index. NaN, infinities and indices out of range are refused with a {@link
 * BadInputException}.
 */
public final class SparseMatrix extends Matrix {
  private static final long serialVersionUID = 1;

  private final Compressed entries;

  private SparseMatrix(Field field, int rows, int columns, Compressed entries) {
    super(field, rows, columns);
    this.entries = entries;
  }

  /**
   * Returns the matrix whose column j has the entries starts[j] ≤ k &lt; starts[j + 1]: SciPy's CSC
   * format, and MATLAB's.
   */
  public static SparseMatrix ofColumns(
      Field field, int rows, int columns, int[] starts, int[] rowIndices, double[] values) {
    checkShape(rows, columns);
    int[] columnIndices = expand(starts, columns, rowIndices.length, "column");
    if (field == Field.REAL && Compressed.isCanonical(rows, starts, rowIndices, values)) {
      Compressed copy = new Compressed(starts.clone(), rowIndices.clone(), values.clone());
      return new SparseMatrix(field, rows, columns, copy);
    }
    return ofEntries(field, rows, columns, rowIndices, columnIndices, values);
  }

  /**
   * Returns the matrix whose row i has the entries starts[i] ≤ k &lt; starts[i + 1]: SciPy's CSR
   * format.
   */
  public static SparseMatrix ofRows(
      Field field, int rows, int columns, int[] starts, int[] columnIndices, double[] values) {
    checkShape(rows, columns);
    int[] rowIndices = expand(starts, rows, columnIndices.length, "row");
    return ofEntries(field, rows, columns, rowIndices, columnIndices, values);
  }

  /** Returns the matrix with the k-th value in row rowIndices[k] and column columnIndices[k]. */
  public static SparseMatrix ofEntries(
      Field field, int rows, int columns, int[] rowIndices, int[] columnIndices, double[] values) {
    checkShape(rows, columns);
    check(
        rowIndices.length == columnIndices.length
            && values.length == field.length(rowIndices.length),
        "There are %s row indices, %s column indices and %s values; each entry needs one of each%s.",
        rowIndices.length,
        columnIndices.length,
        values.length,
        field == Field.REAL ? "" : ", and a second value for its imaginary part");
    for (int k = 0; k < rowIndices.length; k++) {
      int i = rowIndices[k];
      int j = columnIndices[k];
      if (i < 0 || i >= rows || j < 0 || j >= columns) {
        throw new BadInputException(
            "Entry %d is in row %d, column %d, outside the %d×%d matrix. Indices count from 0."
                .formatted(k, i, j, rows, columns));
      }
    }
    return new SparseMatrix(
        field, rows, columns, Compressed.of(field, columns, rowIndices, columnIndices, values));
  }

  @Override
  public Column column(int index) {
    checkColumn(index);
    return Column.sparse(
        entries.positions(),
        entries.values(),
        entries.starts()[index],
        entries.starts()[index + 1]);
  }

  @Override
  public SparseMatrix rows(int[] indices) {
    Selection selection = new Selection(indices, rowCount());
    SparseMatrix transposed = adjoint();
    Compressed kept = transposed.entries.columns(selection.indices);
    return new SparseMatrix(field(), columnCount(), indices.length, kept).adjoint();
  }

  @Override
  public SparseMatrix adjoint() {
    return new SparseMatrix(
        field(), columnCount(), rowCount(), entries.adjoint(field(), rowCount()));
  }

  @Override
  Products openOnReals(Execution execution) {
    return SparseProducts.open(entries, field().length(rowCount()), execution)
        .offering(() -> MappedColumns.of(this::column));
  }

  /** Returns the row or column that each compressed entry belongs to. */
  private static int[] expand(int[] starts, int lines, int count, String kind) {
    check(
        starts.length == lines + 1L,
        "There are %s starts, but %s %ss need %s: one each, and the number of entries.",
        starts.length,
        lines,
        kind,
        lines + 1L);
    check(
        starts[0] == 0 && starts[lines] == count,
        "The starts run from %s to %s; they must run from 0 to the number of entries, %s.",
        starts[0],
        starts[lines],
        count);
    int[] owners = new int[count];
    for (int line = 0; line < lines; line++) {
      if (starts[line] > starts[line + 1] || starts[line + 1] > count) {
        throw new BadInputException(
            "The entries of %s %d run from %d to %d; starts must not decrease, nor pass %d."
                .formatted(kind, line, starts[line], starts[line + 1], count));
      }
      Arrays.fill(owners, starts[line], starts[line + 1], line);
    }
    return owners;
  }
}
