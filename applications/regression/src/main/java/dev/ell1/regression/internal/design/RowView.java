package dev.ell1.regression.internal.design;

import dev.ell1.internal.algebra.ColumnBlock;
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

  private final Column[] columns;
  private final Fills fills;
  private final RowSubset rows;
  private final boolean weighted;

  RowView(Column[] columns, Fills fills, RowSubset rows, boolean weighted) {
    this.fills = fills;
    this.columns = columns;
    this.rows = rows;
    this.weighted = weighted;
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
    return true;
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
    private final Column imageView = Column.dense(image);
    private final double[] scaled = new double[rows.count()];
    private final double[] spread = new double[rows.sourceCount()];

    Opened(Execution execution) {
      this.block = new ColumnBlock(Arrays.asList(columns), image.length, execution, count -> {});
    }

    @Override
    public void apply(double[] x, double[] out) {
      block.apply(x, image);
      fills.addTo(x, image);
      rows.gather(imageView, 0, out.length, out);
      if (weighted) {
        Vectors.multiply(rows.roots(), out, out);
      }
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      if (weighted) {
        Vectors.multiply(rows.roots(), y, scaled);
      }
      rows.scatter(weighted ? scaled : y, spread);
      block.adjoint(spread, out);
      fills.addToAdjoint(spread, out);
    }

    @Override
    public Columns columns() {
      return this;
    }

    @Override
    public List<Column> fetch(int[] indices) {
      Column[] fetched = new Column[indices.length];
      Arrays.setAll(
          fetched, k -> rows.select(fills.filled(indices[k], columns[indices[k]]), weighted));
      return List.of(fetched);
    }
  }
}
