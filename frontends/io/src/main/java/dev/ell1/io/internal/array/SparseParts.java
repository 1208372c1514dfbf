package dev.ell1.io.internal.array;

import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.linear.Field;
import java.util.stream.IntStream;

/** Builds sparse matrices from the index arrays of a binary file, trusting none of them. */
public final class SparseParts {
  private final NamedFile source;
  private final int rowCount;
  private final int columnCount;
  private final double[] values;
  private final int width;
  private final Triplets triplets;

  /** Takes the stored values, which the methods then give places. */
  public SparseParts(NamedFile source, Field field, double rows, double columns, double[] values) {
    source.expect(rows >= 0 && columns >= 0, "a sparse matrix has a negative size");
    this.source = source;
    this.rowCount = Capacity.length(source.label(), rows);
    this.columnCount = Capacity.length(source.label(), columns);
    this.values = values;
    width = field.width();
    triplets = new Triplets(source.label(), field);
    triplets.reserve(values.length / width);
  }

  /** Returns the matrix whose k-th value is at (rows[k], columns[k]). */
  public Sparse coordinates(double[] rows, double[] columns) {
    boolean even = rows.length == columns.length && rows.length == values.length / width;
    source.expect(even, "a sparse matrix has not as many indices as values");
    for (int k = 0; k < rows.length; k++) {
      add(rows[k], columns[k], k);
    }
    return triplets.toSparse(rowCount, columnCount);
  }

  /**
   * Returns the matrix of compressed rows or columns of blocks, each of which is stored row by row.
   */
  public Sparse compressed(double[] starts, double[] indices, boolean byRows, int high, int wide) {
    int count = byRows ? rowCount / high : columnCount / wide;
    boolean rising = IntStream.range(1, starts.length).allMatch(j -> starts[j] >= starts[j - 1]);
    source.expect(
        rising && starts.length == count + 1 && starts[0] == 0,
        "the pointers of a sparse matrix do not match its size");
    for (int line = 0; line < count; line++) {
      for (int k = (int) starts[line]; k < starts[line + 1]; k++) {
        double top = high * (byRows ? line : indices[k]);
        double left = wide * (byRows ? indices[k] : line);
        for (int at = 0; at < high * wide; at++) {
          int down = at / wide;
          add(top + down, left + at % wide, k * high * wide + at);
        }
      }
    }
    return triplets.toSparse(rowCount, columnCount);
  }

  /** Returns the matrix whose d-th run of values lies on the diagonal offsets[d], by column. */
  public Sparse diagonals(double[] offsets, int runLength) {
    for (int d = 0; d < offsets.length; d++) {
      for (int j = 0; j < Math.min(runLength, columnCount); j++) {
        if (j - offsets[d] >= 0 && j - offsets[d] < rowCount) {
          add(j - offsets[d], j, d * runLength + j);
        }
      }
    }
    return triplets.toSparse(rowCount, columnCount);
  }

  private void add(double row, double column, int k) {
    boolean inside = isIndex(row, rowCount) && isIndex(column, columnCount);
    source.expect(inside, "a sparse matrix has an entry outside its size");
    triplets.add((int) row, (int) column, values[k * width], values[k * width + width - 1]);
  }

  private static boolean isIndex(double value, int bound) {
    return value >= 0 && value < bound && value == (int) value;
  }
}
