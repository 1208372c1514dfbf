package dev.ell1.regression;

import dev.ell1.regression.internal.encoding.Cells;
import dev.ell1.regression.internal.encoding.ColumnKinds;
import dev.ell1.table.Table;
import dev.ell1.table.internal.LabelText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The response as it was given, before a family has made sense of it. */
final class Target {
  /** The heading, or "". */
  final String name;

  /** One number a row or, if there are levels, the index of the row's level. */
  final double[] values;

  final List<String> levels;

  /** Begins a message about a row. */
  final IntFunction<String> places;

  /** Gives a row's number as it was written. */
  private final IntFunction<String> labels;

  Target(
      String name,
      double[] values,
      List<String> levels,
      IntFunction<String> labels,
      IntFunction<String> places) {
    this.name = name;
    this.values = values;
    this.levels = levels;
    this.labels = labels;
    this.places = places;
  }

  /** Returns a column as a category if it is declared as one or holds text, and else as it is. */
  static Table.Column view(Table table, Table.Column column, boolean declared) {
    return declared || (column.textCount() > 0 && ColumnKinds.isCategory(table, column))
        ? column.asCategory()
        : column;
  }

  /** Reads rows of a {@link #view} that are not missing. Numbers stay numbers. */
  static Target read(Table table, Table.Column column, int[] rows) {
    Cells cells = Cells.learn(table, column, rows, column.textCount() > 0);
    return new Target(
        column.name(),
        cells.values(),
        cells.variable().levels(),
        row -> column.label(rows[row]),
        row -> table.source() + ", " + column.place(rows[row]));
  }

  /** Returns this with levels. Numbers are ordered by value, and 1.1 and 1.10 are two classes. */
  Target asClasses() {
    if (!levels.isEmpty()) {
      return this;
    }
    List<String> cells = IntStream.range(0, values.length).mapToObj(labels).toList();
    Map<String, Double> numbers = new HashMap<>();
    IntStream.range(0, values.length)
        .forEach(row -> numbers.putIfAbsent(cells.get(row), values[row]));
    List<String> classes = LabelText.sorted(numbers);
    Map<String, Integer> codes = new HashMap<>();
    classes.forEach(label -> codes.put(label, codes.size()));
    return new Target(
        name, cells.stream().mapToDouble(codes::get).toArray(), classes, labels, places);
  }
}
