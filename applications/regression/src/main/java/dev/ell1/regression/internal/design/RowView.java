package dev.ell1.regression.internal.design;

import dev.ell1.internal.algebra.ColumnBlock;
import dev.ell1.internal.algebra.ScratchVectors;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Some rows of shared columns, each perhaps multiplied by the square root of its weight. Only a
 * column that a solver fetches is copied.
 */
final class RowView implements LinearOperator {

  /** With more filled gaps than this, a solver's copies of the columns would take over 100 MB. */
  private static final long MOST_FILLED = 1 << 23;

  private final Column[] columns;
  private final Fills fills;
  private final RowSubset rows;
  private final boolean weighted;

  RowView(Column[] columns, Fills fills, RowSubset rows, boolean weighted) {
    this.fills = fills;
    this.columns = columns;
    this.rows = rows;
    this.weighted = weighted && rows.isWeighted();
  }

  @Override
  public int rowCount() {
    return rows.count();
  }

  @Override
  public int columnCount() {
    return columns.length;
  }

  @Override
  public boolean hasColumns() {
    return fills.entryCount() <= MOST_FILLED;
  }

  @Override
  public boolean isAdjointTrusted() {
    return true;
  }

  @Override
  public Products open(Execution execution) {
    return new Opened(execution);
  }

  private final class Opened implements Products, Columns {
    private final ColumnBlock block;
    private final double[] image = new double[rows.sourceCount()];

    /** Vectors that are 0 outside the rows. */
    private final ScratchVectors spread = new ScratchVectors(rows.sourceCount());

    Opened(Execution execution) {
      this.block =
          new ColumnBlock(Arrays.asList(columns), rows.sourceCount(), execution, count -> {});
    }

    @Override
    public void apply(double[] x, double[] out) {
      block.apply(x, image);
      fills.addTo(x, image);
      rows.gather(Column.dense(image), 0, out.length, out);
      if (weighted) {
        Vectors.multiply(rows.roots(), out, out);
      }
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      adjointAll(new double[][] {y}, new double[][] {out});
    }

    @Override
    public void adjointAll(double[][] ys, double[][] outs) {
      double[][] whole = isPlain() ? ys : spread.take(ys.length);
      for (int k = 0; !isPlain() && k < ys.length; k++) {
        rows.scatter(ys[k], weighted, whole[k]);
      }
      block.adjointAll(whole, outs);
      for (int k = 0; k < ys.length; k++) {
        fills.addToAdjoint(whole[k], outs[k]);
      }
    }

    private boolean isPlain() {
      return rows.count() == rows.sourceCount() && !weighted;
    }

    @Override
    public Columns columns() {
      return this;
    }

    @Override
    public List<Column> fetch(int[] indices) {
      Column[] fetched = new Column[indices.length];
      for (int k = 0; k < fetched.length; k++) {
        Column whole = fills.filled(indices[k], columns[indices[k]]);
        fetched[k] = isPlain() ? whole : rows.select(whole, weighted);
      }
      return List.of(fetched);
    }
  }
}
