package dev.ell1.io.internal.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Judges whether a column at the left of a table's first rows looks like the names of the rows. The
 * cells start ≤ j &lt; end of those rows are in use.
 */
record FirstColumn(CellKinds kinds, List<Row> body, int start, int end) {
  /** Below this many rows, distinct whole numbers are no sign of an index. */
  private static final int LEAST_INDEX_ROWS = 3;

  /** Returns true for what R or pandas writes below a header that has no cell for it. */
  boolean needsNoHeading() {
    return isQuotedBesideBareNumbers()
        || (end - start > 2 && (countsRows() || isDistinct(row -> kinds.isName(row, start))));
  }

  /** Returns true for numbers that are data or else an index, such as is left after a filter. */
  boolean mayBeIndex() {
    if (body.size() < LEAST_INDEX_ROWS) {
      return false;
    }
    if (end - start == 2) {
      return countsRows();
    }
    return isDistinct(row -> row.isInteger(start))
        && (body.size() > 2 * LEAST_INDEX_ROWS
            || body.stream().anyMatch(row -> row.any((data, j) -> !data.isInteger(j))));
  }

  /** Returns true unless the column has a fraction that is not quoted. */
  boolean fitsIndex() {
    return body.stream()
        .allMatch(
            row ->
                !kinds.isNumber(row, start)
                    || row.form(start) == Row.Form.QUOTED
                    || row.isInteger(start));
  }

  /** Returns true for text that is not a measurement with its unit. It may repeat. */
  boolean holdsWords() {
    // A name may also look like a slip of a number, as "4b" does, if most do not.
    return body.stream().allMatch(row -> kinds.isText(row, start))
        && 2 * body.stream().filter(row -> kinds.isName(row, start)).count() > body.size()
        && !kinds.isMeasurement(body, start);
  }

  /**
   * Returns true for words that do not repeat, and for R's quoted numbers in a table without
   * header.
   */
  boolean namesRows(boolean hasHeading) {
    // Text that repeats is a category, which must not vanish from a regression.
    return (holdsWords() && isDistinct(row -> true))
        || (!hasHeading && isQuotedBesideBareNumbers() && !kinds.isMeasurement(body, start));
  }

  /** Returns true for 0, 1, 2, ... and for 1, 2, 3, ... */
  boolean countsRows() {
    return FirstRow.countsUp(body, start);
  }

  private boolean isQuotedBesideBareNumbers() {
    // A spreadsheet quotes the numbers that have a comma in them.
    return isDistinct(
        row ->
            row.form(start) == Row.Form.QUOTED
                && (row.isInteger(start) || !kinds.isNumber(row, start))
                && row.any((data, j) -> data.form(j) == Row.Form.BARE && !data.isEmpty(j)));
  }

  /** Returns true if the test holds in every row, and no cell of the first column repeats. */
  private boolean isDistinct(Predicate<Row> test) {
    Set<String> seen = new HashSet<>();
    return body.stream().allMatch(row -> test.test(row) && seen.add(row.cell(start)));
  }
}
