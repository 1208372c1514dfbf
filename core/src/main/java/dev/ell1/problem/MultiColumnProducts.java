package dev.ell1.problem;

import static dev.ell1.internal.kernel.Kernels.TILE;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The products of a {@link MultiColumnOperator}. */
final class MultiColumnProducts implements Products {
  /** Columns are fetched this many at a time, since a fetch may copy them. */
  private static final int BATCH = 1024;

  /** A thread takes this many columns at a time. */
  private static final int SHARE = 64;

  private final Products inner;
  private final Execution execution;

  /** The columns of Y, if A is a real dense matrix in memory. */
  private final double @Nullable [][] yColumns;

  private final int width;
  private final int domainParts;
  private final int rangeParts;
  private final double[] xColumn;
  private final double[] yColumn;

  MultiColumnProducts(LinearOperator matrix, int width, Execution execution) {
    this.width = width;
    this.domainParts = matrix.domain().width();
    this.rangeParts = matrix.range().width();
    this.xColumn = new double[matrix.columnCount() * domainParts];
    this.yColumn = new double[matrix.rowCount() * rangeParts];
    this.inner = matrix.open(execution);
    this.execution = execution;
    boolean dense =
        width > 1
            && rangeParts == 1
            && matrix.hasColumns()
            && inner.columns().access() == Columns.Access.LOCAL
            && inner.columns().fetch(new int[] {0, xColumn.length / 2}).stream()
                .allMatch(Column::isDense);
    this.yColumns = dense ? new double[width][yColumn.length] : null;
  }

  @Override
  public void apply(double[] x, double[] out) {
    for (int c = 0; c < width; c++) {
      take(x, c, domainParts, xColumn);
      inner.apply(xColumn, yColumn);
      put(yColumn, c, rangeParts, out);
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    if (yColumns != null) {
      adjointInOnePass(y, yColumns, out);
      return;
    }
    for (int c = 0; c < width; c++) {
      take(y, c, rangeParts, yColumn);
      inner.adjoint(yColumn, xColumn);
      put(xColumn, c, domainParts, out);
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

  /** Reads A once for all columns of Y, since memory is what limits a product. */
  private void adjointInOnePass(double[] y, double[][] split, double[] out) {
    for (int c = 0; c < width; c++) {
      take(y, c, 1, split[c]);
    }
    for (int start = 0; start < xColumn.length; start += BATCH) {
      int first = start;
      int[] indices = IntStream.range(first, Math.min(first + BATCH, xColumn.length)).toArray();
      List<Column> batch = inner.columns().fetch(indices);
      execution.checkCancelled();
      execution.forEach(
          (indices.length + SHARE - 1) / SHARE,
          k -> {
            List<Column> share = batch.subList(k * SHARE, Math.min((k + 1) * SHARE, batch.size()));
            multiply(share, split, out, (first + k * SHARE) * width);
          });
    }
  }

  /** Writes the inner products of some columns of A with those of Y, from the given index on. */
  private void multiply(List<Column> share, double[][] split, double[] out, int from) {
    double[][] vectors = Arrays.copyOf(split, width + share.size());
    for (int j = 0; j < share.size(); j++) {
      vectors[width + j] = share.get(j).asDense(yColumn.length);
    }
    double[] sums = new double[Kernels.TILE_SPACE];
    for (int j = 0; j < share.size(); j += TILE) {
      for (int c = 0; c < width; c += TILE) {
        Kernels.active().tile(vectors, width + j, c, vectors.length - 1, 0, yColumn.length, sums);
        for (int k = 0; k < Math.min(TILE, share.size() - j); k++) {
          System.arraycopy(
              sums, TILE * k, out, from + (j + k) * width + c, Math.min(TILE, width - c));
        }
      }
    }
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
