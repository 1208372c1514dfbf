package dev.ell1.jobs.internal.problem;

import com.google.common.primitives.ImmutableIntArray;
import dev.ell1.input.BadInputException;
import dev.ell1.table.Table;
import dev.ell1.table.internal.LabelText;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * A row or column of labels, which may be numbers or text.
 *
 * @param levels the distinct labels: by value if all are numbers, and else in code-point order
 * @param codes for each entry, the index of its label in the levels
 * @param places the place of each entry in its file
 */
public record LabelCodes(List<String> levels, ImmutableIntArray codes, IntFunction<String> places) {
  /** Returns each column of a table, or its only row unless the labels are for one row. */
  static List<LabelCodes> ofColumns(Table table, int expected) {
    List<Table.Column> columns = table.columns();
    if (table.rowCount() == 1 && expected != 1) {
      return List.of(ofCells(table));
    }
    return columns.stream().map(column -> ofCells(table, List.of(column))).toList();
  }

  /** Returns all cells of a table, row by row. */
  public static LabelCodes ofCells(Table table) {
    return ofCells(table, table.columns());
  }

  /** Returns the cells of some columns, row by row. */
  static LabelCodes ofCells(Table table, List<Table.Column> chosen) {
    List<Table.Column> columns = chosen.stream().map(Table.Column::asCategory).toList();
    int width = columns.size();
    return of(table, table.rowCount() * width, k -> columns.get(k % width), k -> k / width);
  }

  /** Returns some rows of one column. */
  public static LabelCodes ofRows(Table table, Table.Column column, int[] rows) {
    Table.Column category = column.asCategory();
    return of(table, rows.length, k -> category, k -> rows[k]);
  }

  private static LabelCodes of(
      Table table, int count, IntFunction<Table.Column> column, IntUnaryOperator row) {
    IntFunction<String> places =
        k -> table.source() + ", " + column.apply(k).place(row.applyAsInt(k));
    String[] texts = new String[count];
    Map<String, Double> values = new HashMap<>();
    for (int k = 0; k < count; k++) {
      if (column.apply(k).isMissing(row.applyAsInt(k))) {
        throw new BadInputException(places.apply(k) + ": the label is missing.");
      }
      texts[k] = column.apply(k).label(row.applyAsInt(k));
      values.putIfAbsent(texts[k], column.apply(k).numbers()[row.applyAsInt(k)]);
    }
    List<String> levels = LabelText.sorted(values);
    Map<String, Integer> indices = new HashMap<>();
    levels.forEach(level -> indices.put(level, indices.size()));
    return new LabelCodes(
        levels, ImmutableIntArray.copyOf(Arrays.stream(texts).mapToInt(indices::get)), places);
  }

  /** Returns 1 for the later of two labels and 0 for the other, or refuses any other number. */
  double[] binary() {
    Set<Integer> seen = new HashSet<>();
    for (int k = 0; k < codes.length(); k++) {
      if (seen.add(codes.get(k)) && seen.size() > 2) {
        throw new BadInputException(
            "%s: '%s' is a third class, but --loss logistic takes two. For more, use --loss multinomial."
                .formatted(places.apply(k), levels.get(codes.get(k))));
      }
    }
    // A lone label is 1 unless it is the usual name of the other class.
    BigDecimal first = LabelText.value(levels.get(0));
    int lone = levels.size() == 1 && (first == null || first.signum() > 0) ? 1 : 0;
    return codes.stream().mapToDouble(code -> code + lone).toArray();
  }
}
