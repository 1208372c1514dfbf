package dev.ell1.table.internal;

import static dev.ell1.input.BadInputException.refusal;

import com.google.common.primitives.ImmutableIntArray;
import dev.ell1.table.Table;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Labels of classes, groups or folds, which may be numbers or text.
 *
 * @param levels the distinct labels: as declared, or else by value if all are numbers, and else in
 *     code-point order
 * @param codes for each entry, the index of its label in the levels
 */
public record LabelCodes(List<String> levels, ImmutableIntArray codes) {
  /** Reads some rows of a column, and refuses a missing cell. 1.1 and 1.10 are two labels. */
  public static LabelCodes of(Table table, Table.Column column, IntStream rows) {
    Table.Column cells = column.asCategory();
    List<String> labels = new ArrayList<>();
    Map<String, Double> numbers = new HashMap<>();
    for (int row : rows.toArray()) {
      if (cells.isMissing(row)) {
        throw refusal("%s, %s: the label is missing.", table.source(), cells.place(row));
      }
      labels.add(Normalizer.normalize(cells.label(row), Normalizer.Form.NFC));
      numbers.putIfAbsent(labels.get(labels.size() - 1), cells.numbers()[row]);
    }
    Comparator<String> order =
        numbers.containsValue(Double.NaN)
            ? LabelText.BY_CODE_POINT
            : Comparator.<String, Double>comparing(numbers::get)
                .thenComparing(LabelText.BY_CODE_POINT);
    List<String> levels = numbers.keySet().stream().sorted(column.levelOrder(order)).toList();
    Map<String, Integer> indices = new HashMap<>();
    levels.forEach(level -> indices.put(level, indices.size()));
    return new LabelCodes(levels, ImmutableIntArray.copyOf(labels.stream().mapToInt(indices::get)));
  }

  /** Reads the cells of some columns, row by row. */
  public static LabelCodes ofCells(Table table, List<Table.Column> columns) {
    Table cells = stacked(table, columns);
    return of(cells, cells.columns().get(0), IntStream.range(0, cells.rowCount()));
  }

  /** Returns the cells of some columns as one column, row by row. They keep their places. */
  public static Table stacked(Table table, List<Table.Column> columns) {
    List<Table.Column> kept = columns.stream().map(Table.Column::asCategory).toList();
    int width = kept.size();
    double[] numbers = new double[table.rowCount() * width];
    String[] labels = new String[numbers.length];
    Arrays.setAll(numbers, k -> kept.get(k % width).numbers()[k / width]);
    Arrays.setAll(labels, k -> kept.get(k % width).label(k / width));
    return Table.builder(table.source())
        .add("", numbers, labels)
        .spelled(k -> labels[k].isEmpty() ? null : labels[k], false, List.of())
        .places((k, column) -> kept.get(k % width).place(k / width))
        .build();
  }
}
