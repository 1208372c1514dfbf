package dev.ell1.operators.internal.analysis;

import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.linear.Column;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The entries of an operator, as a real matrix on the values of its arrays. The rows of a group are
 * stored together, from the first to the last column in which any of them is not 0.
 *
 * <p>The far tails of a kernel such as a Gaussian are left out. They would widen the band, and a
 * rotation on one of them would overflow.
 */
final class BandedRows {

  /** An entry below this share of the largest in its row, and in its column, changes no sum. */
  private static final double NEGLIGIBLE = 1e-20;

  final GroupLayout groups;
  final int[] first;
  final int[] last;

  private final ColumnReader reader;
  private final int columns;

  private double[] largestOfGroup = {};
  private double[] largestOfColumn = {};
  private int[] starts = {};
  private double[] values = {};

  private interface EntryVisitor {
    void visit(int group, int member, int column, double value);
  }

  private BandedRows(ColumnReader reader, GroupLayout groups) {
    this.reader = reader;
    this.groups = groups;
    columns = reader.xLength();
    boolean offersColumns = reader.isLocal();
    first = new int[groups.count()];
    last = new int[groups.count()];
    Arrays.fill(first, offersColumns ? columns : 0);
    Arrays.fill(last, offersColumns ? -1 : columns - 1);
  }

  /**
   * Finds the spans of the rows, without their values. Rows that are known only through products
   * count as full. Returns null if the rows would take more than the given number of values.
   */
  static @Nullable BandedRows measure(ColumnReader reader, GroupLayout groups, long limit) {
    if (!reader.isLocal() && (long) groups.length() * reader.xLength() > limit) {
      return null;
    }
    BandedRows rows = new BandedRows(reader, groups);
    if (reader.isLocal()) {
      rows.forEachEntry(
          (group, member, column, value) -> {
            rows.first[group] = Math.min(rows.first[group], column);
            rows.last[group] = column;
          });
    }
    return rows.size() > limit ? null : rows;
  }

  long size() {
    return IntStream.range(0, groups.count()).mapToLong(this::span).sum() * groups.size();
  }

  int span(int group) {
    return Math.max(0, last[group] - first[group] + 1);
  }

  int widestSpan() {
    return IntStream.range(0, groups.count()).map(this::span).max().orElse(0);
  }

  /** Returns the pairs of values that rotating all rows into a factor combines. */
  double rotations() {
    double sum = 0;
    for (int group = 0; group < groups.count(); group++) {
      sum += span(group) * (span(group) + 1.0) / 2;
    }
    return sum * groups.size();
  }

  void load() {
    starts = new int[groups.count() + 1];
    for (int group = 0; group < groups.count(); group++) {
      starts[group + 1] = starts[group] + groups.size() * span(group);
    }
    values = new double[starts[groups.count()]];
    forEachEntry((group, member, column, value) -> values[at(group, member) + column] = value);
  }

  /** Copies a row to the array of a {@link BandedQr}. */
  void copy(int group, int member, double[] row) {
    int at = at(group, member);
    for (int j = first[group], slot = j % row.length; j <= last[group]; j++) {
      row[slot] = values[at + j];
      slot = slot + 1 < row.length ? slot + 1 : 0;
    }
  }

  /** Returns the sum of the squares of a group's entries. */
  double squaredNorm(int group) {
    double sum = 0;
    for (int p = starts[group]; p < starts[group + 1]; p++) {
      sum += values[p] * values[p];
    }
    return sum;
  }

  /** Visits the stored values, each with its group for a row. */
  void forEachValue(RowUnits.Visitor visitor) {
    double scale = 1 / Math.sqrt(groups.size());
    for (int group = 0; group < groups.count(); group++) {
      for (int member = 0; member < groups.size(); member++) {
        for (int j = first[group], at = at(group, member); j <= last[group]; j++) {
          visitor.visit(group, j, scale * values[at + j]);
        }
      }
    }
  }

  /** Adds the weighted squares of a group's entries to the sums of their columns. */
  void addSquares(int group, double weight, double[] sums) {
    for (int member = 0; member < groups.size(); member++) {
      for (int j = first[group], at = at(group, member); j <= last[group]; j++) {
        sums[j] += weight * values[at + j] * values[at + j];
      }
    }
  }

  /** Returns where column 0 of a row would be stored. */
  private int at(int group, int member) {
    return starts[group] + member * span(group) - first[group];
  }

  private void forEachEntry(EntryVisitor visitor) {
    if (largestOfColumn.length == 0) {
      largestOfGroup = new double[groups.count()];
      largestOfColumn = new double[columns];
      forEachNonzero(
          (group, member, column, value) -> {
            largestOfGroup[group] = Math.max(largestOfGroup[group], Math.abs(value));
            largestOfColumn[column] = Math.max(largestOfColumn[column], Math.abs(value));
          });
    }
    forEachNonzero(
        (group, member, column, value) -> {
          double scale = Math.min(largestOfGroup[group], largestOfColumn[column]);
          if (Math.abs(value) > NEGLIGIBLE * scale) {
            visitor.visit(group, member, column, value);
          }
        });
  }

  private void forEachNonzero(EntryVisitor visitor) {
    reader.forEachRealPart((entries, column) -> visit(entries, column, visitor));
  }

  private void visit(Column entries, int column, EntryVisitor visitor) {
    int width = groups.width();
    for (int k = 0; k < entries.size(); k++) {
      if (entries.value(k) != 0) {
        int row = entries.position(k) / width;
        int member = row / groups.count() * width + entries.position(k) % width;
        visitor.visit(row % groups.count(), member, column, entries.value(k));
      }
    }
  }
}
