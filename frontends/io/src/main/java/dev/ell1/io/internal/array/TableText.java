package dev.ell1.io.internal.array;

import dev.ell1.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The text of a table, other than the names of its rows and columns.
 *
 * @param columns the text of each column, or none at all
 * @param rowNamesHeading what the header has above the row names
 */
public record TableText(List<ColumnText> columns, String rowNamesHeading) {
  public static final TableText NONE = new TableText(List.of(), "");

  /** What {@link Table.Builder} takes besides the numbers. Without text, there are no texts. */
  public record ColumnText(
      List<@Nullable String> texts, IntFunction<@Nullable String> spellings, boolean codes) {}

  /** Returns the text of the given columns. */
  public TableText columns(int[] kept) {
    return columns.isEmpty()
        ? this
        : new TableText(Arrays.stream(kept).mapToObj(columns::get).toList(), rowNamesHeading);
  }

  /** Returns the text of a cell, or null. */
  public @Nullable String at(int row, int column) {
    return columns.isEmpty() || columns.get(column).texts.isEmpty()
        ? null
        : columns.get(column).texts.get(row);
  }
}
