package dev.ell1.internal.sparse;

import dev.ell1.linear.Column;
import java.util.List;
import java.util.stream.IntStream;

/** Sparse vectors packed end to end. */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
public record SparseVectors(int[] starts, int[] positions, double[] values) {
  /** Returns the rows of the matrix with the given columns, each of the given length. */
  public static SparseVectors rowsOf(List<Column> vectors, int length) {
    int[] starts = new int[length + 1];
    for (Column vector : vectors) {
      for (int p = 0; p < vector.size(); p++) {
        starts[vector.position(p) + 1]++;
      }
    }
    for (int i = 0; i < length; i++) {
      starts[i + 1] += starts[i];
    }
    SparseVectors rows =
        new SparseVectors(starts, new int[starts[length]], new double[starts[length]]);
    int[] next = starts.clone();
    for (int k = 0; k < vectors.size(); k++) {
      Column vector = vectors.get(k);
      for (int p = 0; p < vector.size(); p++) {
        int at = next[vector.position(p)]++;
        rows.positions[at] = k;
        rows.values[at] = vector.value(p);
      }
    }
    return rows;
  }

  /** Returns those rows one by one. */
  public static List<Column> transposeOf(List<Column> vectors, int length) {
    SparseVectors rows = rowsOf(vectors, length);
    return IntStream.range(0, length)
        .mapToObj(
            i -> Column.sparse(rows.positions, rows.values, rows.starts[i], rows.starts[i + 1]))
        .toList();
  }
}
