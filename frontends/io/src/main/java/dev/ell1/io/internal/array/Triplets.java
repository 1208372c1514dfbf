package dev.ell1.io.internal.array;

import dev.ell1.io.internal.source.Capacity;
import dev.ell1.linear.Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects the entries of a sparse matrix in any order. Entries at one place add up. */
public final class Triplets {
  private final String subject;
  private final Field field;
  private int[] rows = new int[0];
  private int[] columns = new int[0];
  private double[] values = new double[0];
  private int count;

  /** Starts an empty collection, which messages call by the subject. */
  public Triplets(String subject, Field field) {
    this.subject = subject;
    this.field = field;
  }

  /** Makes room for this many entries in all, or refuses a number past the limits of size. */
  public void reserve(long entries) {
    int length = Capacity.length(subject, (double) entries * field.width());
    Capacity.require(subject, 8.0 * entries + 8.0 * length);
    rows = Arrays.copyOf(rows, (int) entries);
    columns = Arrays.copyOf(columns, (int) entries);
    values = Arrays.copyOf(values, length);
  }

  /** Adds an entry, whose place the caller has checked. A real matrix ignores {@code im}. */
  public void add(int row, int column, double re, double im) {
    if (count == rows.length) {
      reserve(count + count / 2L + 16);
    }
    rows[count] = row;
    columns[count] = column;
    values[count * field.width()] = re;
    if (field == Field.COMPLEX) {
      values[2 * count + 1] = im;
    }
    count++;
  }

  /** Moves every entry one column to the left. */
  public void shiftLeft() {
    for (int k = 0; k < count; k++) {
      columns[k]--;
    }
  }

  /** Returns the matrix, in time linear in its sides and entries. */
  public Sparse toSparse(long rowCount, long columnCount) {
    int height = Capacity.length(subject, (double) rowCount);
    int length = Capacity.length(subject, columnCount + 1.0);
    Capacity.require(subject, 8.0 * length + 4.0 * height);
    int[] order =
        sortedBy(columns, length - 1, rowsIncrease(length) ? null : sortedBy(rows, height, null));
    int width = field.width();
    int[] starts = new int[length];
    int[] keptRows = new int[count];
    double[] kept = new double[count * width];
    int size = 0;
    for (int k : order) {
      if (starts[columns[k] + 1] > 0 && keptRows[size - 1] == rows[k]) {
        for (int part = 0; part < width; part++) {
          kept[(size - 1) * width + part] += values[k * width + part];
        }
      } else {
        starts[columns[k] + 1]++;
        keptRows[size] = rows[k];
        for (int part = 0; part < width; part++) {
          kept[size * width + part] = values[k * width + part];
        }
        size++;
      }
    }
    accumulate(starts);
    return size == count
        ? new Sparse(field, height, starts, keptRows, kept)
        : new Sparse(
            field,
            height,
            starts,
            Arrays.copyOf(keptRows, size),
            Arrays.copyOf(kept, size * width));
  }

  /** Returns true if each column got its rows in order, as it does from most files. */
  private boolean rowsIncrease(int columnCount) {
    int[] last = new int[columnCount];
    for (int k = 0; k < count; k++) {
      if (rows[k] < last[columns[k]]) {
        return false;
      }
      last[columns[k]] = rows[k];
    }
    return true;
  }

  /** A stable counting sort of the entries, taken in the given order or else as they came. */
  private int[] sortedBy(int[] keys, int bound, int @Nullable [] order) {
    int[] next = new int[bound + 1];
    for (int k = 0; k < count; k++) {
      next[keys[k] + 1]++;
    }
    accumulate(next);
    int[] sorted = new int[count];
    for (int i = 0; i < count; i++) {
      int k = order == null ? i : order[i];
      sorted[next[keys[k]]++] = k;
    }
    return sorted;
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }
}
