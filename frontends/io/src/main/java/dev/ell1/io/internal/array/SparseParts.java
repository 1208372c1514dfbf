package dev.ell1.io.internal.array;

import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.linear.Field;

/** Builds sparse matrices from the index arrays of a binary file, trusting none of them. */
public final class SparseParts {
  private final NamedFile source;
  private final Field field;
  private final long rowCount;
  private final long columnCount;
  private final double[] values;
  private final Triplets triplets;

  /** Takes the stored values, which the methods then give places. */
  public SparseParts(
      NamedFile source, Field field, long rowCount, long columnCount, double[] values) {
    this.source = source;
    this.field = field;
    this.rowCount = Capacity.length(source.label(), (double) rowCount);
    this.columnCount = Capacity.length(source.label(), (double) columnCount);
    this.values = values;
    if (rowCount < 0 || columnCount < 0) {
      throw source.damaged("a sparse matrix has a negative size");
    }
    triplets = new Triplets(source.label(), field);
    triplets.reserve(values.length / field.width());
  }

  /** Returns the matrix whose k-th value is at (rows[k], columns[k]). */
  public Sparse coordinates(double[] rows, double[] columns) {
    if (rows.length != columns.length || field.length(rows.length) != values.length) {
      throw source.damaged("a sparse matrix has not as many indices as values");
    }
    for (int k = 0; k < rows.length; k++) {
      add(rows[k], columns[k], k);
    }
    return triplets.toSparse(rowCount, columnCount);
  }

  /** Returns the matrix of compressed columns. */
  public Sparse compressedColumns(double[] starts, double[] rows) {
    checkStarts(starts, columnCount, rows.length);
    for (int j = 0; j < columnCount; j++) {
      for (int k = (int) starts[j]; k < starts[j + 1]; k++) {
        add(rows[k], j, k);
      }
    }
    return triplets.toSparse(rowCount, columnCount);
  }

  /** Returns the matrix of compressed rows of blocks, each of which is stored row by row. */
  public Sparse compressedRows(double[] starts, double[] columns, int height, int width) {
    checkStarts(starts, rowCount / height, columns.length);
    for (int i = 0; i < rowCount / height; i++) {
      for (int k = (int) starts[i]; k < starts[i + 1]; k++) {
        for (int at = 0; at < height * width; at++) {
          int row = i * height + at / width;
          add(row, columns[k] * width + at % width, (long) k * height * width + at);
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
          add(j - offsets[d], j, (long) d * runLength + j);
        }
      }
    }
    return triplets.toSparse(rowCount, columnCount);
  }

  private void checkStarts(double[] starts, long count, int indexCount) {
    boolean sound = starts.length == count + 1 && starts[0] == 0;
    for (int j = 1; sound && j < starts.length; j++) {
      sound = starts[j] >= starts[j - 1] && starts[j] <= indexCount;
    }
    if (!sound) {
      throw source.damaged("the pointers of a sparse matrix do not match its size");
    }
  }

  private void add(double row, double column, long k) {
    if (!isIndex(row, rowCount) || !isIndex(column, columnCount)) {
      throw source.damaged(
          "a sparse matrix has an entry outside its "
              + Wording.shape(rowCount, columnCount)
              + " places");
    }
    int width = field.width();
    if (k >= values.length / width) {
      throw source.damaged("a sparse matrix has more indices than values");
    }
    triplets.add(
        (int) row, (int) column, values[(int) k * width], values[(int) k * width + width - 1]);
  }

  private static boolean isIndex(double value, long bound) {
    return value >= 0 && value < bound && value == (int) value;
  }
}
