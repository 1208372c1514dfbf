package dev.ell1.io.internal.array;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.operators.Matrix;
import dev.ell1.operators.SparseMatrix;
import java.util.Arrays;

/**
 * A matrix in compressed columns, whose rows strictly increase within each column.
 *
 * @param starts where each column's entries start, and then their number
 * @param rows the row of each stored entry
 */
@SuppressWarnings("ArrayRecordComponent") // The storage is shared, and never compared.
public record Sparse(Field field, int[] shape, int[] starts, int[] rows, double[] values)
    implements Entries {
  Sparse(Field field, int rowCount, int[] starts, int[] rows, double[] values) {
    this(field, new int[] {rowCount, starts.length - 1}, starts, rows, values);
  }

  /** Shares arrays that are already in this form, or refuses them. */
  public static Sparse wrap(Field field, int rowCount, int[] starts, int[] rows, double[] values) {
    boolean sound =
        rowCount >= 0
            && starts.length > 0
            && starts[0] == 0
            && starts[starts.length - 1] == rows.length
            && values.length == (long) rows.length * field.width();
    for (int j = 1; sound && j < starts.length; j++) {
      sound = starts[j - 1] <= starts[j] && starts[j] <= rows.length;
      for (int k = starts[j - 1], above = -1; sound && k < starts[j]; above = rows[k++]) {
        sound = above < rows[k] && rows[k] < rowCount;
      }
    }
    BadInputException.check(
        sound,
        "The arrays are not compressed columns of %s rows, with increasing row indices in each.",
        rowCount);
    return new Sparse(field, rowCount, starts, rows, values);
  }

  @Override
  public Dense toDense(String subject) {
    Dense dense = Dense.zeros(subject + ", with its zeros stored,", field, shape[0], shape[1]);

    int width = field.width();
    for (int j = 0; j < shape[1]; j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        dense.set(rows[k], j, values[k * width], values[k * width + width - 1]);
      }
    }
    return dense;
  }

  @Override
  public Matrix toMatrix() {
    return SparseMatrix.ofColumns(field, shape[0], shape[1], starts, rows, values);
  }

  @Override
  public Sparse columns(int[] kept) {
    int width = field.width();
    Triplets triplets = new Triplets("The matrix", field);
    for (int j = 0; j < kept.length; j++) {
      for (int k = starts[kept[j]]; k < starts[kept[j] + 1]; k++) {
        triplets.add(rows[k], j, values[k * width], values[k * width + width - 1]);
      }
    }
    return triplets.toSparse(shape[0], kept.length);
  }

  @Override
  public long findNonFinite() {
    int at = Dense.findNonFinite(values);
    if (at < 0) {
      return -1;
    }
    int k = at / field.width();
    int j = 0;
    while (starts[j + 1] <= k) {
      j++;
    }
    return (long) rows[k] * shape[1] + j;
  }

  @Override
  public double part(long index, int part) {
    int j = (int) (index % shape[1]);
    int k = Arrays.binarySearch(rows, starts[j], starts[j + 1], (int) (index / shape[1]));
    return k < 0 ? 0 : values[k * field.width() + part];
  }
}
