package dev.ell1.io.internal.table;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Judges whether a column at the left of a table's first rows looks like the names of the rows.
 *
 * @param width the number of columns from this one on
 */
record FirstColumn(List<Row> body, List<Cell> cells, int width) {
  /** Below this many rows, distinct whole numbers are no sign of an index. */
  private static final int LEAST_INDEX_ROWS = 3;

  /** A number, and one word or several without digits after it. A plural's s is left out. */
  private static final Pattern SUFFIXED =
      Pattern.compile(
          "[-+\u2212<>~]?[.,]?\\d[\\d.,]*(?:[eE][-+]\\d+)?\\h?([\\p{L}\u00b0/](?:\\S*?|\\D*?)|\u00b1.*)s?");

  /** A decimal and more, as 1.04 (0.1) or 1.5 hours, but not a numbered heading: 1.2 Methods. */
  private static final Pattern ANNOTATED_DECIMAL =
      Pattern.compile("[-+\u2212<>~]?\\d*[.,]\\d+\\h(?!\\p{Lu}\\p{Ll}{2}).+");

  /** A short word, or one with a sign that units have: kg, mg/dL, m^2. */
  private static final Pattern UNIT =
      Pattern.compile("\\p{L}{1,4}|.*[/^\u00b0\u00b1\u00b2\u00b3].*");

  FirstColumn(List<Row> body, int start, int end) {
    this(body, body.stream().map(row -> row.cell(start)).toList(), end - start);
  }

  /** Returns true for what R or pandas writes below a header that has no cell for it. */
  boolean needsNoHeading() {
    return isQuotedBesideBareNumbers() || (width > 2 && (countsRows() || isDistinct(Cell::isName)));
  }

  /** Returns true for numbers that are data or else an index, such as is left after a filter. */
  boolean mayBeIndex() {
    boolean standsOut =
        body.size() > 2 * LEAST_INDEX_ROWS
            || body.stream().anyMatch(row -> row.any(cell -> !cell.isInteger()));
    return body.size() >= LEAST_INDEX_ROWS
        && (width == 2 ? countsRows() : isDistinct(Cell::isInteger) && standsOut);
  }

  /** Returns true unless the column has a fraction that is not quoted. */
  boolean fitsIndex() {
    return cells.stream().allMatch(cell -> !cell.isNumber() || cell.isQuoted() || cell.isInteger());
  }

  /** Returns true for text that is not a measurement with its unit. It may repeat. */
  boolean holdsWords() {
    // A name may also look like a slip of a number, as "4b" does, if most do not.
    return cells.stream().allMatch(Cell::isText) && isMost(cells, Cell::isName) && !isMeasurement();
  }

  /** Returns true for words that do not repeat, and for R's quoted numbers without a header. */
  boolean namesRows(boolean hasHeading) {
    // Text that repeats is a category, which must not vanish from a regression.
    return (holdsWords() && isDistinct(cell -> true))
        || (!hasHeading && isQuotedBesideBareNumbers() && !isMeasurement());
  }

  /** Returns true for 0, 1, 2, ... and for 1, 2, 3, ... */
  boolean countsRows() {
    return FirstRow.counts(cells, 0) || FirstRow.counts(cells, 1);
  }

  /** Returns true for numbers with units: 1.04 mg/dL, or 70 years in every row. */
  private boolean isMeasurement() {
    List<String> suffixes =
        cells.stream()
            .map(cell -> SUFFIXED.matcher(cell.text()))
            .map(cell -> cell.matches() ? cell.group(1) : "")
            .toList();
    return isMost(suffixes, UNIT.asMatchPredicate())
        || isMost(cells, cell -> ANNOTATED_DECIMAL.matcher(cell.text()).matches())
        || (cells.size() > 1 && !suffixes.contains("") && Set.copyOf(suffixes).size() == 1);
  }

  private static <T> boolean isMost(List<T> all, Predicate<T> test) {
    return 2 * all.stream().filter(test).count() > all.size();
  }

  private boolean isQuotedBesideBareNumbers() {
    // A spreadsheet quotes the numbers that have a comma in them.
    return isDistinct(cell -> cell.isQuoted() && (cell.isInteger() || !cell.isNumber()))
        && body.stream().allMatch(row -> row.any(cell -> !cell.isQuoted() && !cell.isEmpty()));
  }

  /** Returns true if the test holds for every cell, and none repeats. */
  private boolean isDistinct(Predicate<Cell> test) {
    return cells.stream().filter(test).map(Cell::text).distinct().count() == cells.size();
  }
}
