package dev.ell1.io.internal.array;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The text of a table, other than the names of its rows and columns.
 *
 * @param cells for each column that has text, its cells, with null for those that are not text
 * @param rowNamesHeading what the header has above the row names
 */
public record TableText(Map<Integer, @Nullable String[]> cells, String rowNamesHeading) {
  public static final TableText NONE = new TableText(Map.of(), "");

  /** Returns the text of the given columns. */
  public TableText columns(int[] kept) {
    Map<Integer, @Nullable String[]> chosen = new HashMap<>();
    for (int j = 0; j < kept.length; j++) {
      chosen.put(j, cells.get(kept[j]));
    }
    chosen.values().removeIf(column -> column == null);
    return new TableText(chosen, rowNamesHeading);
  }

  /** Returns the text of a cell, or null. */
  public @Nullable String at(int row, int column) {
    @Nullable String[] texts = cells.get(column);
    return texts == null ? null : texts[row];
  }
}
