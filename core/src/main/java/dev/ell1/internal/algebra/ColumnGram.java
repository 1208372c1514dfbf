package dev.ell1.internal.algebra;

import dev.ell1.internal.dense.Gram;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import java.util.List;

/** The Gram matrix of fetched columns, dense or sparse. */
public final class ColumnGram {
  private ColumnGram() {}

  /** Fills out[i][j] ← ⟨column i, column j⟩ for first ≤ i and j ≤ i. */
  public static void extend(
      List<Column> columns, int length, int first, double[][] out, Execution execution) {
    int count = columns.size();
    double[][] dense = new double[count][];
    int denseCount = 0;
    while (denseCount < count && columns.get(denseCount).isDense()) {
      dense[denseCount] = columns.get(denseCount).asDense(length);
      denseCount++;
    }
    if (denseCount == count) {
      Gram.lower(dense, length, first, count, out, execution);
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
}
