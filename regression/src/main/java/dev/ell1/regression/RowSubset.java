package dev.ell1.regression;

import dev.ell1.linear.Column;
import java.util.function.IntPredicate;

/** The rows that a fit may see, renumbered from 0 in their order. */
final class RowSubset {
  private static final int ABSENT = -1;

  private final int[] places;
  private final int count;

  RowSubset(int rows, IntPredicate kept) {
    places = new int[rows];
    int next = 0;
    for (int row = 0; row < rows; row++) {
      places[row] = kept.test(row) ? next++ : ABSENT;
    }
    count = next;
  }

  static RowSubset all(int rows) {
    return new RowSubset(rows, row -> true);
  }

  int count() {
    return count;
  }

  boolean contains(int row) {
    return places[row] != ABSENT;
  }

  /** Returns these rows of a column as a new array. */
  double[] dense(Column column) {
    if (column.isDense() && count == places.length) {
      return column.asDense(count).clone();
    }
    double[] values = new double[count];
    for (int k = 0; k < column.size(); k++) {
      int place = places[column.position(k)];
      if (place != ABSENT) {
        values[place] = column.value(k);
      }
    }
    return values;
  }

  /** Returns the nonzeros of a column in these rows. */
  Column sparse(Column column) {
    int[] positions = new int[column.size()];
    double[] values = new double[column.size()];
    int size = 0;
    for (int k = 0; k < column.size(); k++) {
      int place = places[column.position(k)];
      if (place != ABSENT && column.value(k) != 0) {
        positions[size] = place;
        values[size++] = column.value(k);
      }
    }
    return Column.sparse(positions, values, 0, size);
  }
}
