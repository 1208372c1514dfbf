package dev.ell1.internal.sparse;

import dev.ell1.linear.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sparse vectors packed end to end. */
public final class SparseVectors {
  final int[] starts;
  final int[] positions;
  final double[] values;

  private SparseVectors(int[] starts) {
    this.starts = starts;
    this.positions = new int[starts[starts.length - 1]];
    this.values = new double[positions.length];
  }

  /**
   * Returns the rows of the matrix whose k-th column is vectors[order[k]].
   *
   * @param length the length of each vector
   */
  static SparseVectors transposeOf(List<Column> vectors, int[] order, int length) {
    int[] starts = new int[length + 1];
    for (Column vector : vectors) {
      for (int p = 0; p < vector.size(); p++) {
        starts[vector.position(p) + 1]++;
      }
    }
    for (int i = 0; i < length; i++) {
      starts[i + 1] += starts[i];
    }
    SparseVectors rows = new SparseVectors(starts);
    int[] next = starts.clone();
    for (int k = 0; k < order.length; k++) {
      Column vector = vectors.get(order[k]);
      for (int p = 0; p < vector.size(); p++) {
        int at = next[vector.position(p)]++;
        rows.positions[at] = k;
        rows.values[at] = vector.value(p);
      }
    }
    return rows;
  }

  /** Returns the rows of the matrix with the given columns. */
  public static List<Column> transposeOf(List<Column> vectors, int length) {
    int[] natural = new int[vectors.size()];
    Arrays.setAll(natural, k -> k);
    SparseVectors rows = transposeOf(vectors, natural, length);
    List<Column> views = new ArrayList<>(length);
    for (int i = 0; i < length; i++) {
      views.add(Column.sparse(rows.positions, rows.values, rows.starts[i], rows.starts[i + 1]));
    }
    return views;
  }
}
