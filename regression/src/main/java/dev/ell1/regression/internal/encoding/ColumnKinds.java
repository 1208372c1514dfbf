package dev.ell1.regression.internal.encoding;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells numbers from categories, and refuses a column that could be either or is neither. */
public final class ColumnKinds {
  /** With more different numbers than this, a column that also has text holds measurements. */
  private static final int MOST_NUMERIC_LEVELS = 10;

  /** Fewer cells than this are too few to say that they mostly differ. */
  private static final int LEAST_REMARKS = 3;

  /** A number with a currency sign before it or a short unit after it. */
  private static final Pattern QUANTITY =
      Pattern.compile("[-+]?\\p{Sc}? ?[-+]?[0-9][0-9.,' ]*[^0-9]{0,8}");

  private ColumnKinds() {}

  /** Returns true for a category, and false for numbers. */
  public static boolean isCategory(Table table, Table.Column column) {
    int texts = column.textCount();
    if (texts == 0) {
      return false;
    }
    Map<String, Integer> textCounts = new HashMap<>();
    Map<String, Integer> numberCounts = new HashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      if (!column.isMissing(row)) {
        (column.isText(row) ? textCounts : numberCounts).merge(column.text(row), 1, Integer::sum);
      }
    }
    int numbers = table.rowCount() - column.missingCount() - texts;
    if (numbers >= texts
        || numberCounts.size() > Math.max(MOST_NUMERIC_LEVELS, textCounts.size())) {
      int row = firstTextRows(table, column).findFirst().orElseThrow();
      throw new BadInputException(
          ("%s, %s: %s is not a number, but the column has %s. Correct it or, if the column is a"
                  + " category, give --categorical %s.")
              .formatted(
                  table.source(),
                  column.place(row),
                  Wording.quote(column.text(row)),
                  Wording.count(numbers, "number"),
                  label(column)));
    }
    long single = textCounts.values().stream().filter(count -> count == 1).count();
    if (single >= LEAST_REMARKS && 2 * single > texts + numbers) {
      List<String> examples = firstTextRows(table, column).limit(4).mapToObj(column::text).toList();
      check(
          !examples.stream().allMatch(text -> QUANTITY.matcher(text).matches()),
          "%s: column %s has numbers with a unit or a sign (%s). Keep only the numbers, or leave it out with --drop %s.",
          table.source(),
          label(column),
          Wording.sample(examples),
          label(column));
      throw new BadInputException(
          ("%s: column %s has text that mostly differs from row to row (%s), as names and remarks"
                  + " do. Leave it out with --drop %s, or make it a category with --categorical %s.")
              .formatted(
                  table.source(),
                  label(column),
                  Wording.sample(examples),
                  label(column),
                  label(column)));
    }
    return true;
  }

  /** Returns how a flag names a column: by its heading, or else by its number from 1. */
  public static String label(Table.Column column) {
    String name = column.name();
    if (name.isEmpty()) {
      return Integer.toString(column.index() + 1);
    }
    return name.matches("[\\p{L}\\p{N}_.-]+") ? name : Wording.quote(name);
  }

  private static IntStream firstTextRows(Table table, Table.Column column) {
    return IntStream.range(0, table.rowCount()).filter(column::isText);
  }
}
