package dev.ell1.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the cells of one column that are not numbers. Equal cells share one string. */
final class TextCells {
  /** These stand for a missing value among numbers, but are ordinary levels of a category. */
  private static final Set<String> ALSO_LEVELS = Set.of("None", "missing");

  private final List<String> cells = new ArrayList<>();
  private final Map<String, String> distinct = new HashMap<>();
  private int words;

  /** Sets a cell below all that were set before. */
  void set(int row, String cell) {
    while (cells.size() < row) {
      cells.add("");
    }
    cells.add(distinct.computeIfAbsent(cell, same -> same));
    words += Row.MISSING.contains(cell) ? 0 : 1;
  }

  int distinctCount() {
    return distinct.size();
  }

  /** Returns a cell as it was typed, or "" for a number or an empty cell. */
  String get(int row) {
    return row < cells.size() ? cells.get(row) : "";
  }

  /** Returns the cells, with null for those that are numbers or missing. */
  @Nullable String[] texts(double[] numbers) {
    boolean category = words >= Arrays.stream(numbers).filter(x -> !Double.isNaN(x)).count();
    @Nullable String[] texts = new String[numbers.length];
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      if (!Row.MISSING.contains(cell) || (category && ALSO_LEVELS.contains(cell))) {
        texts[i] = cell;
      }
    }
    return texts;
  }
}
