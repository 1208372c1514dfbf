package dev.ell1.regression.internal.design;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Some rows of shared columns, each perhaps multiplied by the square root of its weight. Only a
 * column that a solver fetches is copied.
 */
final class RowView implements LinearOperator {
  private static final Kernels KERNELS = Kernels.active();

  /** The stored values in one task of the adjoint: enough to pay for waking a thread. */
  private static final long TASK_VALUES = 200_000;

  private final Column[] columns;
  private final Fills fills;
  private final RowSubset rows;
  private final boolean weighted;

  /** The arrays of the columns if all are dense, and otherwise empty. */
  private final double[][] dense;

  private final int tasks;

  RowView(Column[] columns, Fills fills, RowSubset rows, boolean weighted) {
    this.fills = fills;
    this.columns = columns;
    this.rows = rows;
    this.weighted = weighted;
    this.dense =
        new double[Arrays.stream(columns).allMatch(Column::isDense) ? columns.length : 0][];
    Arrays.setAll(dense, j -> columns[j].asDense(rows.sourceCount()));
    this.tasks = (int) Math.min(columns.length, 1 + Features.storedCount(columns) / TASK_VALUES);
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
    private final Execution execution;
    private final double[] image = new double[rows.sourceCount()];
    private final Column imageView = Column.dense(image);
    private final double[] scaled = new double[rows.count()];
    private final double[] spread = new double[rows.sourceCount()];
    private final double[] products = new double[columns.length];
    private final IntConsumer adjointTask = this::multiplyBand;

    Opened(Execution execution) {
      this.execution = execution;
    }

    @Override
    public void apply(double[] x, double[] out) {
      Arrays.fill(image, 0);
      if (dense.length > 0) {
        KERNELS.accumulate(dense, x, x.length, image, 0, image.length);
      } else {
        for (int j = 0; j < x.length; j++) {
          if (x[j] != 0) {
            columns[j].addTo(x[j], image);
          }
        }
      }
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
      execution.forEach(tasks, adjointTask);
      fills.addToAdjoint(spread, products);
      Vectors.copy(products, out);
    }

    private void multiplyBand(int task) {
      int from = (int) ((long) columns.length * task / tasks);
      int to = (int) (columns.length * (task + 1L) / tasks);
      if (dense.length > 0) {
        KERNELS.dots(dense, spread, spread.length, products, from, to);
        return;
      }
      for (int j = from; j < to; j++) {
        products[j] = columns[j].dot(spread);
      }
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
