package dev.ell1.regression.internal.encoding;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;
import static dev.ell1.regression.internal.CommonParameters.CATEGORICAL;
import static dev.ell1.regression.internal.CommonParameters.DROP;
import static dev.ell1.regression.internal.CommonParameters.NA;
import static dev.ell1.regression.internal.CommonParameters.NUMERIC;

import dev.ell1.input.Parameter;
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

  /** What SAS, databases and people write for a gap among numbers. */
  private static final Pattern MARK = Pattern.compile("[-.\u2013\u2014]+|\\\\N");

  private ColumnKinds() {}

  /** Returns true for a category, and false for numbers. */
  public static boolean isCategory(Table table, Table.Column column) {
    if (column.textCount() == 0 && !column.holdsCodes()) {
      return false;
    }
    Map<String, Integer> textCounts = new HashMap<>();
    Map<String, Integer> numberCounts = new HashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      if (!column.isMissing(row)) {
        (column.isText(row) ? textCounts : numberCounts).merge(column.label(row), 1, Integer::sum);
      }
    }
    int texts = column.textCount();
    int numbers = table.rowCount() - column.missingCount() - texts;
    boolean onlyMarks =
        numbers > 0 && texts > 0 && textCounts.keySet().stream().allMatch(MARK.asMatchPredicate());
    if (column.holdsCodes() && !onlyMarks) {
      checkCodes(table, column, numberCounts, texts + numbers);
    } else if (onlyMarks
        || numbers >= texts
        || numberCounts.size() > Math.max(MOST_NUMERIC_LEVELS, textCounts.size())) {
      int row = firstTextRows(table, column).findFirst().orElseThrow();
      throw refusal(
          "%s, %s: %s is not a number, but the column has %s. Correct it, name it as a gap with %s or, if the column is a category, give %s.",
          table.source(),
          column.place(row),
          Wording.quote(column.text(row)),
          Wording.count(numbers, "number"),
          NA,
          naming(CATEGORICAL, column));
    }
    if (mostlyDiffer(textCounts, texts + numbers)) {
      List<String> examples = firstTextRows(table, column).limit(4).mapToObj(column::text).toList();
      check(
          !examples.stream().allMatch(text -> QUANTITY.matcher(text).matches()),
          "%s: column %s has numbers with a unit or a sign (%s). Keep only the numbers, or leave it out with %s.",
          table.source(),
          label(column),
          Wording.sample(examples),
          naming(DROP, column));
      throw refusal(
          "%s: column %s has text that mostly differs from row to row (%s), as names and remarks do. Leave it out with %s, or make it a category with %s.",
          table.source(),
          label(column),
          Wording.sample(examples),
          naming(DROP, column),
          naming(CATEGORICAL, column));
    }
    return true;
  }

  /** Refuses codes that may be measurements: they mostly differ, or are padded to no one width. */
  private static void checkCodes(
      Table table, Table.Column column, Map<String, Integer> counts, int cells) {
    boolean ragged =
        counts.keySet().stream().anyMatch(code -> code.matches("0\\d.*"))
            && counts.keySet().stream().map(String::length).distinct().count() > 1;
    check(
        !ragged && !mostlyDiffer(counts, cells),
        "%s: column %s has numbers with leading zeros or typed as text (%s), which may be codes or"
            + " quantities. Name it in %s, %s or %s.",
        table.source(),
        label(column),
        Wording.sample(counts.keySet().stream().sorted().toList()),
        CATEGORICAL,
        NUMERIC,
        DROP);
  }

  private static boolean mostlyDiffer(Map<String, Integer> counts, int cells) {
    long single = counts.values().stream().filter(count -> count == 1).count();
    return single >= LEAST_REMARKS && 2 * single > cells;
  }

  /** Returns a parameter with a column as its value. */
  public static Parameter naming(Parameter parameter, Table.Column column) {
    return parameter.is(column.name().isEmpty() ? label(column) : column.name());
  }

  /** Returns how a message names a column: by its heading, or else by its number from 1. */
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
