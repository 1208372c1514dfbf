package dev.ell1.io.internal.array;

import dev.ell1.io.internal.source.Capacity;
import dev.ell1.linear.Field;
import java.util.Arrays;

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

  /** Returns the matrix of the given size. */
  public Sparse toSparse(long rowCount, long columnCount) {
    int height = Capacity.length(subject, (double) rowCount);
    int length = Capacity.length(subject, columnCount + 1.0);
    Capacity.require(subject, 8.0 * length);
    int[] next = new int[length];
    Arrays.stream(columns, 0, count).forEach(column -> next[column + 1]++);
    Arrays.setAll(next, j -> j == 0 ? 0 : next[j - 1] + next[j]);
    // A key is a row and then an entry's number, so that entries add up in the order given.
    long[] keys = new long[count];
    for (int k = 0; k < count; k++) {
      keys[next[columns[k]]++] = ((long) rows[k] << Integer.SIZE) | k;
    }
    int width = field.width();
    int[] starts = new int[length];
    int[] keptRows = new int[count];
    double[] kept = new double[count * width];
    int size = 0;
    for (int j = 0, at = 0; j < columnCount; starts[++j] = size) {
      for (Arrays.sort(keys, at, next[j]); at < next[j]; at++) {
        int k = (int) keys[at];
        boolean again = size > starts[j] && keptRows[size - 1] == rows[k];
        size += again ? 0 : 1;
        keptRows[size - 1] = rows[k];
        for (int part = 0, to = (size - 1) * width; part < width; part++, to++) {
          kept[to] = again ? kept[to] + values[k * width + part] : values[k * width + part];
        }
      }
    }
    return size == count
        ? new Sparse(field, height, starts, keptRows, kept)
        : new Sparse(
            field,
            height,
            starts,
            Arrays.copyOf(keptRows, size),
            Arrays.copyOf(kept, size * width));
  }
}
