package dev.ell1.table.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The order and the numeric value of the labels of levels, classes and groups. */
public final class LabelText {
  /** The order of text, which does not depend on a locale. */
  public static final Comparator<String> BY_CODE_POINT =
      (a, b) -> Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray());

  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+]?(?:\\d{1,400}(?:[.,]\\d{0,400})?|[.,]\\d{1,400})(?:[eE][-+]?\\d{1,3})?");

  private LabelText() {}

  /** Returns the exact number that a label spells, without trailing zeros, or null. TRUE is 1. */
  public static @Nullable BigDecimal value(String label) {
    if (NUMBER.matcher(label).matches()) {
      return new BigDecimal(label.replace(',', '.')).stripTrailingZeros();
    }
    return label.equalsIgnoreCase("true")
        ? BigDecimal.ONE
        : label.equalsIgnoreCase("false") ? BigDecimal.ZERO : null;
  }
}
