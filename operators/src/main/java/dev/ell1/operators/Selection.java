package dev.ell1.operators;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** A checked list of row indices. */
final class Selection implements Serializable {
  private static final long serialVersionUID = 1;

  /** Read only. */
  final int[] indices;

  /** How often the most frequent index occurs. */
  final int multiplicity;

  Selection(int[] given, int rowCount) {
    check(given.length > 0, "No rows are selected; give at least one index.");
    indices = given.clone();
    boolean increasing = true;
    for (int k = 0; k < indices.length; k++) {
      if (indices[k] < 0 || indices[k] >= rowCount) {
        throw new BadInputException(
            "The row index %d (at position %d) is outside 0 to %d. Indices count from 0."
                .formatted(indices[k], k, rowCount - 1));
      }
      increasing &= k == 0 || indices[k - 1] < indices[k];
    }
    int[] counts = new int[increasing ? 0 : rowCount];
    multiplicity =
        increasing ? 1 : Arrays.stream(indices).map(i -> ++counts[i]).max().orElseThrow();
  }

  /** Copies the selected entries of a full vector. */
  void gather(Field field, double[] full, double[] out) {
    if (field == Field.REAL) {
      for (int k = 0; k < indices.length; k++) {
        out[k] = full[indices[k]];
      }
      return;
    }
    for (int k = 0; k < indices.length; k++) {
      out[2 * k] = full[2 * indices[k]];
      out[2 * k + 1] = full[2 * indices[k] + 1];
    }
  }

  /** The adjoint of {@link #gather}: entries of a repeated index add up. */
  void scatter(Field field, double[] selected, double[] full) {
    Arrays.fill(full, 0);
    if (field == Field.REAL) {
      for (int k = 0; k < indices.length; k++) {
        full[indices[k]] += selected[k];
      }
      return;
    }
    for (int k = 0; k < indices.length; k++) {
      full[2 * indices[k]] += selected[2 * k];
      full[2 * indices[k] + 1] += selected[2 * k + 1];
    }
  }

  /** Returns the function that selects from a column of the given number of rows, dense or not. */
  UnaryOperator<Column> ofColumns(Field field, int rows) {
    int width = field.width();
    // The slots that take a row form a chain, from its first through each next one to −1.
    int[] first = new int[rows];
    int[] next = new int[indices.length];
    Arrays.fill(first, -1);
    for (int slot = indices.length - 1; slot >= 0; slot--) {
      next[slot] = first[indices[slot]];
      first[indices[slot]] = slot;
    }
    return column -> {
      if (column.isDense()) {
        double[] kept = new double[field.length(indices.length)];
        gather(field, column.asDense(column.size()), kept);
        return Column.dense(kept);
      }
      // A key is a new position, then the number of the stored value.
      LongStream.Builder found = LongStream.builder();
      for (int k = 0; k < column.size(); k++) {
        for (int slot = first[column.position(k) / width]; slot >= 0; slot = next[slot]) {
          found.add((long) (slot * width + column.position(k) % width) << Integer.SIZE | k);
        }
      }
      long[] keys = found.build().toArray();
      Arrays.sort(keys);
      int[] positions = new int[keys.length];
      double[] values = new double[keys.length];
      Arrays.setAll(positions, k -> (int) (keys[k] >> Integer.SIZE));
      Arrays.setAll(values, k -> column.value((int) keys[k]));
      return Column.sparse(positions, values, 0, keys.length);
    };
  }
}
