package dev.ell1.internal.algebra;

import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.dense.Gram;
import dev.ell1.internal.sparse.SparseVectors;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import java.util.Arrays;
import java.util.List;

/** The Gram matrix of fetched columns, dense or sparse. */
public final class ColumnGram {
  /** Transposing sparse columns costs about as much as this many inner products with each. */
  public static final int LEAST_BY_ROWS = 16;

  /** Columns with more nonzeros than this share are faster on the dense kernel. */
  private static final double NEARLY_DENSE = 0.2;

  private ColumnGram() {}

  /** Returns the inner products of columns of the given length, as a lower triangle. */
  public static double[][] of(List<Column> columns, int length, Execution execution) {
    double[][] gram = Cholesky.triangle(columns.size());
    double stored = columns.stream().mapToDouble(Column::size).sum();
    List<Column> taken =
        stored > NEARLY_DENSE * length * columns.size()
            ? columns.stream().map(column -> Column.dense(column.asDense(length))).toList()
            : columns;
    extend(taken, length, 0, gram, execution);
    return gram;
  }

  /** Fills out[i][j] ← ⟨column i, column j⟩ for first ≤ i and j ≤ i. */
  public static void extend(
      List<Column> columns, int length, int first, double[][] out, Execution execution) {
    int count = columns.size();
    if (columns.stream().allMatch(Column::isDense)) {
      double[][] dense = columns.stream().map(own -> own.asDense(length)).toArray(double[][]::new);
      Gram.lower(dense, length, first, count, out, execution);
      return;
    }
    if (count - first >= LEAST_BY_ROWS) {
      extendByRows(columns, length, first, out, execution);
      return;
    }
    double[] spread = new double[length];
    for (int i = first; i < count; i++) {
      execution.checkCancelled();
      columns.get(i).addTo(1, spread);
      for (int j = 0; j <= i; j++) {
        out[i][j] = columns.get(j).dot(spread);
      }
      columns.get(i).addTo(-1, spread);
    }
  }

  /** Multiplies only the values that share a row, so the work is Σ (values in row i)²/2. */
  private static void extendByRows(
      List<Column> columns, int length, int first, double[][] out, Execution execution) {
    SparseVectors rows = SparseVectors.rowsOf(columns, length);
    int[] ends = rows.starts().clone();
    for (int i = 0; i < columns.size(); i++) {
      execution.checkCancelled();
      Column column = columns.get(i);
      double[] sums = i < first ? new double[0] : out[i];
      Arrays.fill(sums, 0, i < first ? 0 : i + 1, 0);
      for (int p = 0; p < column.size(); p++) {
        int row = column.position(p);
        double value = column.value(p);
        for (int at = rows.starts()[row], end = ++ends[row]; i >= first && at < end; at++) {
          sums[rows.positions()[at]] += value * rows.values()[at];
        }
      }
    }
  }
}
