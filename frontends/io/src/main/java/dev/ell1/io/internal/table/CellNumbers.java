package dev.ell1.io.internal.table;

import static dev.ell1.io.internal.source.TableHints.DECIMAL;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.text.NumberText;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of one table as numbers. The first cell that can be read with only one decimal
 * mark settles the mark for all. Until then 1,234 is refused, and so is 1.234 between semicolons.
 * Elsewhere 1.234 is a decimal, unless its column also has whole numbers, as 850 and 1.200 do.
 */
final class CellNumbers {
  /** A whole number this large would have a separator, if the table had any. */
  private static final double LEAST_GROUPED = 1000;

  private record Cell(int line, String text) {}

  private final NamedFile source;
  private final char delimiter;
  private final NumberText point = new NumberText('.');
  private final NumberText comma = new NumberText(',');
  private final NumberText whole = NumberText.withoutFractions();
  private @Nullable NumberText settled;
  private NumberText last = point;

  /** For each column, the first cell like 1.200 that was read before the mark was settled. */
  private final Map<Integer, Cell> assumed = new TreeMap<>();

  private final BitSet hasWholeNumbers = new BitSet();
  private final BitSet hasUngroupedThousands = new BitSet();

  /** Takes the user's mark, if any. */
  CellNumbers(NamedFile source, @Nullable Character mark, char delimiter) {
    this.source = source;
    this.delimiter = delimiter;
    this.settled = mark == null ? null : mark == '.' ? point : comma;
  }

  /** Looks at a cell for evidence of the mark. */
  void learn(Row row, int j) {
    if (settled != null || row.form(j) == Row.Form.STORED_NUMBER || !row.hasMark(j)) {
      return;
    }
    boolean withPoint = row.parse(j, point);
    if (withPoint == row.parse(j, comma)) {
      return;
    }
    settled = withPoint ? point : comma;
    if (!withPoint && !assumed.isEmpty()) {
      throw doubt(assumed.values().iterator().next());
    }
    if (!withPoint) {
      source.note("took the comma as the decimal mark, as in " + Wording.quote(row.cell(j)) + ".");
    }
  }

  /** Reads cell j, which is in the given column, into {@link #last()}. False if it is no number. */
  boolean parse(Row row, int j, int column) {
    learn(row, j);
    boolean stored = row.form(j) == Row.Form.STORED_NUMBER;
    last = settled == null || stored ? point : settled;
    if (!row.parse(j, last)) {
      return false;
    }
    if (settled == null && !stored && row.hasMark(j)) {
      assumePoint(new Cell(row.line(), row.cell(j)), column);
    } else if (settled == null) {
      sawWholeNumber(column, last.re());
    }
    return true;
  }

  private void assumePoint(Cell cell, int column) {
    // Semicolons are the delimiter of the locales in which a point groups thousands.
    if (delimiter == ';' || cell.text.contains(",")) {
      throw doubt(cell);
    }
    if (delimiter == ',') {
      settled = point;
    } else {
      assumed.putIfAbsent(column, cell);
    }
  }

  /** Records a number without a mark, which matters only while the mark is not settled. */
  void sawWholeNumber(int column, double value) {
    if (Double.isFinite(value) && value == Math.rint(value)) {
      (Math.abs(value) < LEAST_GROUPED ? hasWholeNumbers : hasUngroupedThousands).set(column);
    }
  }

  /** Refuses a table whose points may all group thousands. */
  void finish() {
    assumed.forEach(
        (column, cell) -> {
          if (settled == null
              && hasWholeNumbers.get(column)
              && !hasUngroupedThousands.get(column)) {
            throw doubt(cell);
          }
        });
  }

  private BadInputException doubt(Cell cell) {
    return source.refusal(
        cell.line,
        "the mark in %s may be decimal or may group thousands. Give %s or %s.",
        Wording.quote(cell.text),
        DECIMAL.is("point"),
        DECIMAL.is("comma"));
  }

  boolean isSettled() {
    return settled != null;
  }

  /** Returns the reader of unquoted cells, which takes no fractions until the mark is settled. */
  NumberText forPlainCells() {
    return settled == null || settled.mark() == delimiter ? whole : settled;
  }

  char mark() {
    return (settled == null ? point : settled).mark();
  }

  NumberText last() {
    return last;
  }
}
