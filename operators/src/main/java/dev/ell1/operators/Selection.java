package dev.ell1.operators;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import java.io.Serializable;
import java.util.Arrays;

/** A checked list of row indices. */
final class Selection implements Serializable {
  private static final long serialVersionUID = 1;

  /** Read only. */
  final int[] indices;

  /** How often the most frequent index occurs. */
  final int multiplicity;

  /** Whether each index is above the one before. */
  final boolean increasing;

  private Selection(int[] indices, int multiplicity, boolean increasing) {
    this.increasing = increasing;
    this.indices = indices;
    this.multiplicity = multiplicity;
  }

  static Selection of(int[] given, int rowCount) {
    check(given.length > 0, "No rows are selected; give at least one index.");
    int[] indices = given.clone();
    boolean increasing = true;
    for (int k = 0; k < indices.length; k++) {
      if (indices[k] < 0 || indices[k] >= rowCount) {
        throw new BadInputException(
            "The row index %d (at position %d) is outside 0 to %d. Indices count from 0."
                .formatted(indices[k], k, rowCount - 1));
      }
      increasing &= k == 0 || indices[k - 1] < indices[k];
    }
    return new Selection(indices, increasing ? 1 : multiplicity(indices, rowCount), increasing);
  }

  private static int multiplicity(int[] indices, int rowCount) {
    int[] counts = new int[rowCount];
    int most = 0;
    for (int index : indices) {
      most = Math.max(most, ++counts[index]);
    }
    return most;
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

  /** Returns the selected entries of a sparse column, for increasing indices. */
  Column gather(Field field, Column column) {
    int width = field.width();
    int[] positions = new int[column.size()];
    double[] values = new double[positions.length];
    int count = 0;
    for (int k = 0; k < positions.length; k++) {
      int slot = Arrays.binarySearch(indices, column.position(k) / width);
      if (slot >= 0) {
        positions[count] = slot * width + column.position(k) % width;
        values[count++] = column.value(k);
      }
    }
    return Column.sparse(positions, values, 0, count);
  }

  /** The adjoint of gathering a vector: entries of a repeated index add up. */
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
}
