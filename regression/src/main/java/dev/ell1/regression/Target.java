package dev.ell1.regression;

import dev.ell1.regression.internal.encoding.Cells;
import dev.ell1.regression.internal.encoding.ColumnKinds;
import dev.ell1.table.Table;
import java.util.List;
import java.util.function.IntFunction;

/** The response as it was given, before a family has made sense of it. */
final class Target {
  /** The heading, or "". */
  final String name;

  /** One number a row or, if there are levels, the index of the row's level. */
  final double[] values;

  final List<String> levels;

  /** Begins a message about a row. */
  final IntFunction<String> places;

  Target(String name, double[] values, List<String> levels, IntFunction<String> places) {
    this.name = name;
    this.values = values;
    this.levels = levels;
    this.places = places;
  }

  /** Reads rows that are not missing. Numbers stay numbers, so that 10 comes after 9 as a class. */
  static Target read(Table table, Table.Column column, int[] rows, boolean declaredCategory) {
    boolean text =
        declaredCategory ? column.textCount() > 0 : ColumnKinds.isCategory(table, column);
    Cells cells = Cells.learn(table, column, rows, text);
    return new Target(
        column.name(),
        cells.values(),
        cells.variable().levels(),
        row -> table.source() + ", " + column.place(rows[row]));
  }
}
