package dev.ell1.operators;

import dev.ell1.linear.Field;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Compressed columns of {@code double}s. Column j has the values starts[j] ≤ k &lt; starts[j + 1],
 * at increasing positions in a vector of the range. A complex entry is two neighbouring values.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Compressed(int[] starts, int[] positions, double[] values) implements Serializable {

  /**
   * Returns true if real entries are finite, and their rows are in range and rise in each column.
   */
  static boolean isCanonical(int rows, int[] starts, int[] rowIndices, double[] values) {
    if (values.length != rowIndices.length) {
      return false;
    }
    for (int j = 0; j + 1 < starts.length; j++) {
      int previous = -1;
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        if (rowIndices[k] <= previous || rowIndices[k] >= rows || !Double.isFinite(values[k])) {
          return false;
        }
        previous = rowIndices[k];
      }
    }
    return true;
  }

  /** Sorts entries whose indices are in range, sums duplicates, and refuses what is not finite. */
  static Compressed of(
      Field field, int columns, int[] rowIndices, int[] columnIndices, double[] given) {
    int[] bounds = countingStarts(columnIndices, columns);
    // A key is a row, then an entry's number, so that duplicates are summed in the order given.
    long[] keys = new long[rowIndices.length];
    int[] next = bounds.clone();
    for (int k = 0; k < keys.length; k++) {
      keys[next[columnIndices[k]]++] = ((long) rowIndices[k] << Integer.SIZE) | k;
    }
    int width = field.width();
    int[] starts = new int[columns + 1];
    int[] positions = new int[given.length];
    double[] values = new double[given.length];
    int end = 0;
    for (int j = 0; j < columns; j++) {
      Arrays.sort(keys, bounds[j], bounds[j + 1]);
      int previous = -1;
      for (int k = bounds[j]; k < bounds[j + 1]; k++) {
        int row = (int) (keys[k] >> Integer.SIZE);
        end += row == previous ? 0 : width;
        previous = row;
        for (int part = 0, p = end - width; part < width; part++, p++) {
          positions[p] = row * width + part;
          values[p] += given[(int) keys[k] * width + part];
          if (!Double.isFinite(values[p])) {
            throw Matrix.notFinite(values[p], row, j);
          }
        }
      }
      starts[j + 1] = end;
    }
    return end == given.length
        ? new Compressed(starts, positions, values)
        : new Compressed(starts, Arrays.copyOf(positions, end), Arrays.copyOf(values, end));
  }

  /** Returns the conjugate transpose of a matrix with the given number of rows. */
  Compressed adjoint(Field field, int rows) {
    int width = field.width();
    int[] byPosition = countingStarts(positions, field.length(rows));
    int[] rowStarts = new int[rows + 1];
    Arrays.setAll(rowStarts, i -> byPosition[i * width]);
    Compressed out = new Compressed(rowStarts, new int[values.length], new double[values.length]);
    int[] next = rowStarts.clone();
    for (int j = 0; j + 1 < starts.length; j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        int part = positions[k] % width;
        int p = next[positions[k] / width]++;
        out.positions[p] = j * width + part;
        out.values[p] = part == 0 ? values[k] : -values[k];
      }
    }
    return out;
  }

  /** Returns a copy of the given columns. */
  Compressed columns(int[] indices) {
    int[] kept = new int[indices.length + 1];
    for (int k = 0; k < indices.length; k++) {
      kept[k + 1] = Math.addExact(kept[k], starts[indices[k] + 1] - starts[indices[k]]);
    }
    int count = kept[indices.length];
    Compressed out = new Compressed(kept, new int[count], new double[count]);
    for (int k = 0; k < indices.length; k++) {
      int size = kept[k + 1] - kept[k];
      System.arraycopy(positions, starts[indices[k]], out.positions, kept[k], size);
      System.arraycopy(values, starts[indices[k]], out.values, kept[k], size);
    }
    return out;
  }

  /** Returns where each key, from 0 to bound, would start if the keys were sorted. */
  private static int[] countingStarts(int[] keys, int bound) {
    int[] starts = new int[bound + 1];
    for (int key : keys) {
      starts[key + 1]++;
    }
    for (int key = 0; key < bound; key++) {
      starts[key + 1] += starts[key];
    }
    return starts;
  }
}
