package dev.ell1.internal.algebra;

import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The products of X ↦ AX, for an X with several columns that is stored row by row. */
public final class MultiColumnProducts implements Products {
  private final Products inner;

  private final int width;
  private final int domainParts;
  private final int rangeParts;
  private final ScratchVectors xColumns;
  private final ScratchVectors yColumns;

  /** Opens A, for an X with the given number of columns. */
  public MultiColumnProducts(LinearOperator matrix, int width, Execution execution) {
    this.width = width;
    this.domainParts = matrix.domain().width();
    this.rangeParts = matrix.range().width();
    this.xColumns = new ScratchVectors(matrix.columnCount() * domainParts);
    this.yColumns = new ScratchVectors(matrix.rowCount() * rangeParts);
    this.inner = matrix.open(execution);
  }

  @Override
  public void apply(double[] x, double[] out) {
    inner.applyAll(split(x, domainParts, xColumns.take(width)), yColumns.take(width));
    merge(yColumns.take(width), rangeParts, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    inner.adjointAll(split(y, rangeParts, yColumns.take(width)), xColumns.take(width));
    merge(xColumns.take(width), domainParts, out);
  }

  private static double[][] split(double[] whole, int parts, double[][] columns) {
    int stride = columns.length * parts;
    for (int first = 0; first < stride; first++) {
      double[] column = columns[first / parts];
      for (int i = first % parts, at = first; i < column.length; i += parts, at += stride) {
        column[i] = whole[at];
      }
    }
    return columns;
  }

  private static void merge(double[][] columns, int parts, double[] whole) {
    int stride = columns.length * parts;
    for (int first = 0; first < stride; first++) {
      double[] column = columns[first / parts];
      for (int i = first % parts, at = first; i < column.length; i += parts, at += stride) {
        whole[at] = column[i];
      }
    }
  }

  @Override
  public Columns columns() {
    Columns columns = inner.columns();
    return new FunctionProducts.MadeColumns(
        columns.access() == Columns.Access.LOCAL ? Columns.Access.LOCAL : Columns.Access.REMOTE,
        indices -> {
          List<Column> fetched =
              columns.fetch(Arrays.stream(indices).map(j -> j / width).toArray());
          return IntStream.range(0, indices.length)
              .mapToObj(k -> spread(fetched.get(k), indices[k] % width))
              .toList();
        });
  }

  @Override
  public void close() {
    inner.close();
  }

  /** Returns a column of A as a sparse column that lies in column c of AX. */
  private Column spread(Column column, int c) {
    int[] positions = new int[column.size()];
    for (int k = 0; k < positions.length; k++) {
      int at = column.position(k);
      positions[k] = (at / rangeParts * width + c) * rangeParts + at % rangeParts;
    }
    return Column.sparse(positions, column.values(), 0, positions.length);
  }
}
