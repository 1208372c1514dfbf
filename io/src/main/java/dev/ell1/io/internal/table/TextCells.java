package dev.ell1.io.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The cells of one column that are not numbers. Equal cells share one string. */
public final class TextCells {
  /** These stand for a missing value among numbers, but are ordinary levels of a category. */
  private static final Set<String> ALSO_LEVELS = Set.of("None", "missing");

  private final List<String> cells = new ArrayList<>();
  private final Map<String, String> distinct = new HashMap<>();
  private int words;
  private boolean category;

  /** Returns a column that holds these cells. */
  public static TextCells of(List<String> cells) {
    TextCells column = new TextCells();
    column.cells.addAll(cells);
    column.category = true;
    return column;
  }

  /** Sets a cell below all that were set before. */
  void set(int row, String cell) {
    while (cells.size() < row) {
      cells.add("");
    }
    cells.add(distinct.computeIfAbsent(cell, same -> same));
    words += Row.MISSING.contains(cell) ? 0 : 1;
  }

  /** Ends the column, given how many of its cells are numbers. */
  void finish(long numbers) {
    category = words > numbers;
    distinct.clear();
  }

  int distinctCount() {
    return distinct.size();
  }

  /** Returns a cell as it was typed, or "" for a number or an empty cell. */
  public String get(int row) {
    return row < cells.size() ? cells.get(row) : "";
  }

  /** Returns true for a cell that is neither a number nor missing. */
  public boolean isText(int row) {
    String cell = get(row);
    return !Row.MISSING.contains(cell) || (category && ALSO_LEVELS.contains(cell));
  }
}
