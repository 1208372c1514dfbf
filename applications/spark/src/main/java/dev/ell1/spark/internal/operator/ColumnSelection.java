package dev.ell1.spark.internal.operator;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Column;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A set of column indices in increasing order. An index's place in that order is its slot. */
final class ColumnSelection implements Serializable {
  private static final long serialVersionUID = 1;

  private final int[] indices;

  ColumnSelection(int[] wanted, int columnCount) {
    indices = IntStream.of(wanted).sorted().distinct().toArray();
    for (int j : indices) {
      check(j >= 0 && j < columnCount, "There is no column %s: A has %s.", j, columnCount);
    }
  }

  int size() {
    return indices.length;
  }

  int index(int slot) {
    return indices[slot];
  }

  /** Returns the slot of an index, or a negative number if it is not selected. */
  int slot(int index) {
    return Arrays.binarySearch(indices, index);
  }

  int countBelow(int index) {
    int slot = slot(index);
    return slot >= 0 ? slot : -slot - 1;
  }

  /** Returns a copy of the selected entries of a row, with their slots as positions. */
  Column of(Column row) {
    if (row.isDense()) {
      double[] values = new double[indices.length];
      Arrays.setAll(values, slot -> row.value(indices[slot]));
      return Column.dense(values);
    }
    int[] slots = new int[Math.min(row.size(), indices.length)];
    double[] values = new double[slots.length];
    int count = 0;
    for (int k = 0; k < row.size(); k++) {
      int slot = slot(row.position(k));
      if (slot >= 0) {
        slots[count] = slot;
        values[count++] = row.value(k);
      }
    }
    return Column.sparse(slots, values, 0, count);
  }
}
