package dev.ell1.internal.algebra;

import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
    double[][] images = yColumns.take(width);
    inner.applyAll(split(x, domainParts, xColumns), images);
    merge(images, rangeParts, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    double[][] images = xColumns.take(width);
    inner.adjointAll(split(y, rangeParts, yColumns), images);
    merge(images, domainParts, out);
  }

  private double[][] split(double[] whole, int parts, ScratchVectors space) {
    double[][] columns = space.take(width);
    for (int c = 0; c < width; c++) {
      take(whole, c, parts, columns[c]);
    }
    return columns;
  }

  private void merge(double[][] columns, int parts, double[] whole) {
    for (int c = 0; c < width; c++) {
      put(columns[c], c, parts, whole);
    }
  }

  @Override
  public Columns columns() {
    Columns columns = inner.columns();
    return new Columns() {
      @Override
      public List<Column> fetch(int[] indices) {
        List<Column> fetched = columns.fetch(Arrays.stream(indices).map(j -> j / width).toArray());
        List<Column> spread = new ArrayList<>();
        for (int k = 0; k < indices.length; k++) {
          spread.add(spread(fetched.get(k), indices[k] % width));
        }
        return spread;
      }

      @Override
      public Access access() {
        return columns.access() == Access.LOCAL ? Access.LOCAL : Access.REMOTE;
      }
    };
  }

  @Override
  public void close() {
    inner.close();
  }

  /** Returns a column of A as a sparse column that lies in column c of AX. */
  private Column spread(Column column, int c) {
    int[] positions = new int[column.size()];
    double[] values = new double[positions.length];
    for (int k = 0; k < positions.length; k++) {
      int at = column.position(k);
      positions[k] = (at / rangeParts * width + c) * rangeParts + at % rangeParts;
      values[k] = column.value(k);
    }
    return Column.sparse(positions, values, 0, positions.length);
  }

  private void take(double[] whole, int c, int parts, double[] column) {
    for (int part = 0; part < parts; part++) {
      for (int i = part, at = c * parts + part;
          i < column.length;
          i += parts, at += width * parts) {
        column[i] = whole[at];
      }
    }
  }

  private void put(double[] column, int c, int parts, double[] whole) {
    for (int part = 0; part < parts; part++) {
      for (int i = part, at = c * parts + part;
          i < column.length;
          i += parts, at += width * parts) {
        whole[at] = column[i];
      }
    }
  }
}
