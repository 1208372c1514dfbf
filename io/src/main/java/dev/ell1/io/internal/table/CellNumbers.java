package dev.ell1.io.internal.table;

import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.source.Wording;
import dev.ell1.io.internal.text.NumberText;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of one table as numbers. The first cell that can be read with only one decimal
 * mark settles the mark for all, so that 1.234 and 1,234 are never guessed at.
 */
final class CellNumbers {
  private final Source source;
  private final boolean pointIsUsual;
  private final NumberText point = new NumberText('.');
  private final NumberText comma = new NumberText(',');
  private @Nullable NumberText settled;
  private NumberText last = point;

  /** Takes the user's mark, if any, and whether 1.234 is to be trusted without other evidence. */
  CellNumbers(Source source, @Nullable Character mark, boolean pointIsUsual) {
    this.source = source;
    this.pointIsUsual = pointIsUsual;
    this.settled = mark == null ? null : mark == '.' ? point : comma;
  }

  /** Looks at a cell for evidence of the mark. */
  void learn(Row row, int j) {
    if (settled != null || row.form(j) == Row.Form.STORED_NUMBER || !row.hasMark(j)) {
      return;
    }
    boolean withPoint = row.parse(j, point);
    if (withPoint != row.parse(j, comma)) {
      settled = withPoint ? point : comma;
      if (!withPoint) {
        source.note(
            "took the comma as the decimal mark, as in " + Wording.quote(row.cell(j)) + ".");
      }
    }
  }

  /** Reads a cell into {@link #last()}. Returns false if it is no number. */
  boolean parse(Row row, int j) {
    boolean stored = row.form(j) == Row.Form.STORED_NUMBER;
    if (settled == null && !stored && row.hasMark(j)) {
      settle(row, j);
    }
    last = settled == null || stored ? point : settled;
    return row.parse(j, last);
  }

  private void settle(Row row, int j) {
    learn(row, j);
    if (settled != null || !row.parse(j, point)) {
      return;
    }
    if (!pointIsUsual || row.cell(j).contains(",")) {
      throw source.refusal(
          row.line(),
          "the mark in "
              + Wording.quote(row.cell(j))
              + " may be decimal or may group thousands. Give --decimal point or --decimal comma.");
    }
    settled = point;
  }

  /** Returns the reader for the table's decimal mark, once that is known. */
  @Nullable NumberText settled() {
    return settled;
  }

  NumberText last() {
    return last;
  }

  /** Returns true for a cell that would be a number with the other decimal mark. */
  boolean hasOtherMark(Row row, int j) {
    return row.parse(j, point) || row.parse(j, comma);
  }
}
