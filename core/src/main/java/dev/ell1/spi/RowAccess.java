package dev.ell1.spi;

import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.internal.sparse.SparseVectors;
import dev.ell1.linear.Column;
import dev.ell1.problem.Problem;
import dev.ell1.prox.SmoothRows;
import java.util.List;

/**
 * The rows of A and the loss of each, for stochastic and incremental methods. A is taken as a real
 * matrix, so there is one row for each value of b and one column for each value of x.
 *
 * <p>Each pass over a row counts as 1/m of a product, and m passes poll for cancellation. No method
 * allocates, and an instance is for one thread.
 */
public final class RowAccess {
  private final Context context;
  private final Column[] rows;
  private final SmoothRows loss;
  private final double[] data;
  private final double[] residual;
  private final double[] slopes;
  private final double[] curvatures;
  private final int columnCount;
  private int passes;

  RowAccess(Context context) {
    Problem problem = context.problem();
    if (!Need.ROWS.isMetBy(problem)) {
      throw new IllegalStateException("This problem has no rows to offer. Declare Need.ROWS.");
    }
    this.context = context;
    loss = problem.fidelity().smoothRows().orElseThrow();
    data = problem.data();
    residual = new double[data.length];
    slopes = new double[data.length];
    curvatures = new double[data.length];
    columnCount = problem.operator().columnCount();
    List<Column> columns =
        ColumnReader.realParts(
            context.products().columns().fetch(Indices.all(columnCount)),
            problem.operator().domain());
    rows =
        SparseVectors.transposeOf(columns, data.length).stream()
            .map(row -> row.size() == columns.size() ? Column.dense(row.values()) : row)
            .toArray(Column[]::new);
    context.countColumns(columnCount);
  }

  /** Returns m, the number of rows. */
  public int count() {
    return rows.length;
  }

  /** Returns (Ax)ᵢ, in one pass. */
  public double dot(int row, double[] x) {
    return pass(row).dot(x);
  }

  /** Computes x ← x + factor·(row i), in one pass. */
  public void addTo(int row, double factor, double[] x) {
    pass(row).addTo(factor, x);
  }

  /**
   * Returns a read-only view of a row, for a method that needs to know its nonzeros. It counts as
   * two passes, a product and an update, so ask again for each use.
   */
  public Column get(int row) {
    var unused = pass(row);
    return pass(row);
  }

  /**
   * Returns the slope of a row's loss in rᵢ, given (Ax)ᵢ. It includes the row's weight and offset,
   * and at the optimum it is yᵢ. The loss falls along Σ slope·(row i).
   */
  public double slope(int row, double prediction) {
    residual[row] = data[row] - prediction;
    var unused = loss.evaluate(residual, slopes, curvatures, row, row + 1);
    return slopes[row];
  }

  /** Returns the second derivative of a row's loss, given (Ax)ᵢ. */
  public double curvature(int row, double prediction) {
    var unused = slope(row, prediction);
    return curvatures[row];
  }

  private Column pass(int row) {
    if (++passes == rows.length) {
      passes = 0;
      context.countColumns(columnCount);
      context.execution().checkCancelled();
    }
    return rows[row];
  }
}
