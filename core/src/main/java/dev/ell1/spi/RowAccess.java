package dev.ell1.spi;

import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.linear.Column;
import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Problem;
import dev.ell1.prox.SmoothRows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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
    rows = transposed(context);
    context.countColumns(columnCount);
  }

  private static Column[] transposed(Context context) {
    LinearOperator a = context.problem().operator();
    int[] all = IntStream.range(0, a.columnCount()).toArray();
    List<Column> columns =
        ColumnReader.realParts(context.products().columns().fetch(all), a.domain());
    int[] sizes = new int[context.problem().yLength()];
    for (Column column : columns) {
      IntStream.range(0, column.size()).forEach(k -> sizes[column.position(k)]++);
    }
    double[][] values = Arrays.stream(sizes).mapToObj(double[]::new).toArray(double[][]::new);
    int[][] positions = new int[sizes.length][];
    Arrays.setAll(positions, i -> new int[sizes[i] == columns.size() ? 0 : sizes[i]]);
    Arrays.fill(sizes, 0);
    for (int j = 0; j < columns.size(); j++) {
      context.execution().checkCancelled();
      Column column = columns.get(j);
      for (int k = 0; k < column.size(); k++) {
        int i = column.position(k);
        if (positions[i].length > 0) {
          positions[i][sizes[i]] = j;
        }
        values[i][sizes[i]++] = column.value(k);
      }
    }
    return IntStream.range(0, sizes.length)
        .mapToObj(
            i ->
                sizes[i] == columns.size()
                    ? Column.dense(values[i])
                    : Column.sparse(positions[i], values[i], 0, sizes[i]))
        .toArray(Column[]::new);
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
