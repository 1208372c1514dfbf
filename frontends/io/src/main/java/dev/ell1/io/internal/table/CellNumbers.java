package dev.ell1.io.internal.table;

import static dev.ell1.io.internal.source.Hints.DECIMAL;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.text.Decimals;
import dev.ell1.io.internal.text.NumberText;
import dev.ell1.io.internal.text.NumberText.Value;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of one table as numbers. The first cell that can be read with only one decimal
 * mark settles the mark for all. Until then 1,234 is refused, and so is 1.234 between semicolons.
 * Elsewhere 1.234 is a decimal, unless its column also has whole numbers, as 850 and 1.200 do.
 */
final class CellNumbers {
  /** A whole number this large would have a separator, if the table had any. */
  private static final double LEAST_GROUPED = 1000;

  private final NamedFile source;
  private final char delimiter;
  private @Nullable NumberText settled;

  /** For each column, the refusal of the first cell like 1.200 before the mark was settled. */
  private final Map<Integer, Supplier<BadInputException>> doubts = new TreeMap<>();

  private final BitSet hasWholeNumbers = new BitSet();
  private final BitSet hasUngroupedThousands = new BitSet();

  /** Takes the user's mark, if any. */
  CellNumbers(NamedFile source, @Nullable Character mark, char delimiter) {
    this.source = source;
    this.delimiter = delimiter;
    this.settled = mark == null ? null : mark == '.' ? NumberText.POINT : NumberText.COMMA;
  }

  /** Looks at a cell for evidence of the mark. */
  void learn(Cell cell) {
    if (settled != null || cell.form() == Cell.Form.STORED_NUMBER || !cell.hasMark()) {
      return;
    }
    boolean withComma = NumberText.COMMA.parse(cell.text()) != null;
    if (withComma != (NumberText.POINT.parse(cell.text()) != null)) {
      settled = withComma ? NumberText.COMMA : NumberText.POINT;
      if (withComma && !doubts.isEmpty()) {
        throw doubts.values().iterator().next().get();
      } else if (withComma) {
        source.note("took the comma as the decimal mark, as in %s.", cell);
      }
    }
  }

  /** Reads a cell at a place, or returns null if it is no number. */
  @Nullable Value parse(Cell cell, int line, int column) {
    learn(cell);
    boolean stored = cell.form() == Cell.Form.STORED_NUMBER;
    Value value = (settled == null || stored ? NumberText.POINT : settled).parse(cell.text());
    if (value == null || settled != null) {
      return value;
    } else if (stored || !cell.hasMark()) {
      sawUnmarked(column, value.re());
    } else if (delimiter == ';' || cell.text().contains(",")) {
      // Semicolons are the delimiter of the locales in which a point groups thousands.
      throw doubt(cell, line);
    } else if (delimiter == ',') {
      settled = NumberText.POINT;
    } else {
      doubts.putIfAbsent(column, () -> doubt(cell, line));
    }
    return value;
  }

  /** Records a number without a mark, which matters only while the mark is not settled. */
  void sawUnmarked(int column, double value) {
    if (settled == null && Double.isFinite(value) && value == Math.rint(value)) {
      (Math.abs(value) < LEAST_GROUPED ? hasWholeNumbers : hasUngroupedThousands).set(column);
    }
  }

  /** Returns the mark, or refuses a table whose points may all group thousands. */
  char finish() {
    for (int column : settled == null ? doubts.keySet() : Set.<Integer>of()) {
      if (hasWholeNumbers.get(column) && !hasUngroupedThousands.get(column)) {
        throw Objects.requireNonNull(doubts.get(column)).get();
      }
    }
    return settled == null ? '.' : settled.mark();
  }

  private BadInputException doubt(Cell cell, int line) {
    String sentence = "the mark in %s may be decimal or may group thousands. Give %s or %s.";
    return source.refusal(line, sentence, cell, DECIMAL.is("point"), DECIMAL.is("comma"));
  }

  boolean isSettled() {
    return settled != null;
  }

  /** Returns a reader of unquoted cells, which takes no fractions until the mark is settled. */
  Decimals forPlainCells() {
    return new Decimals(settled == null || settled.mark() == delimiter ? '\n' : settled.mark());
  }
}
