package dev.ell1.regression.internal.encoding;

import dev.ell1.table.Table;
import dev.ell1.table.internal.LabelText;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the level of a cell by its text. A number that matches no text finds the only level of the
 * same value, since a program that saves a table again may write 30.0 for 30, or 2134 for 02134.
 */
final class Levels {
  static final int UNSEEN = -1;

  private final Map<String, Integer> byText = new HashMap<>();
  private final Map<BigDecimal, Integer> byValue = new HashMap<>();

  Levels(List<String> levels) {
    for (int k = 0; k < levels.size(); k++) {
      byText.put(levels.get(k), k);
      BigDecimal value = LabelText.value(levels.get(k));
      if (value != null) {
        byValue.merge(value, k, (one, other) -> UNSEEN);
      }
    }
  }

  /** Returns the index of the level of a cell that is not missing, or {@link #UNSEEN}. */
  int indexOf(Table.Column column, int row) {
    String label = column.label(row);
    Integer index = byText.containsKey(label) ? byText.get(label) : byText.get(composed(label));
    // A level that came from an array is spelled as Table.Column.text spells a number.
    index = index != null ? index : byText.get(column.text(row));
    if (index != null) {
      return index;
    }
    BigDecimal value = LabelText.value(label);
    return byValue.getOrDefault(value != null ? value : LabelText.value(column.text(row)), UNSEEN);
  }

  /** Gives one spelling to an accented letter, which some systems store as two code points. */
  static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
