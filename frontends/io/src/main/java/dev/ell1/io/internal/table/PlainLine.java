package dev.ell1.io.internal.table;

import dev.ell1.io.internal.source.Hints;
import dev.ell1.io.internal.text.Decimals;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The hot path of a large table: reads the plain numbers of a line in one pass over its characters,
 * and sets the other cells aside. It gives up on a line of the wrong width, on a comment and on
 * quotation marks that need a CSV parser. Such a line is then read cell by cell.
 *
 * @param firstNumber the cells before it are names
 * @param values the value of each cell that was not set aside
 * @param places the {@link Decimals#places()} of the same cells
 * @param others the cells that were set aside, and null for the rest
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are filled anew for each line.
record PlainLine(
    char delimiter,
    int firstNumber,
    Hints hints,
    double[] values,
    byte[] places,
    @Nullable Cell[] others) {
  PlainLine(char delimiter, int firstNumber, Hints hints, int width) {
    this(delimiter, firstNumber, hints, new double[width], new byte[width], new Cell[width]);
  }

  /** Reads a line, or returns false. */
  boolean parse(String text, Decimals numbers) {
    int at = 0;
    for (int j = 0; j < values.length; j++, at++) {
      int start = skipBlanks(text, at);
      at = j < firstNumber ? -1 : numbers.scan(text, start, text.length());
      if (at >= 0
          && (at == text.length() || text.charAt(at) == delimiter)
          && !(hints.keepsText && TextCells.needsItsText(text, start, at, numbers.places()))) {
        values[j] = numbers.value();
        places[j] = (byte) numbers.places();
        others[j] = null;
        continue;
      } else if (start + (delimiter == ' ' ? 1 : 0) > text.length()
          || text.startsWith("#", start)
          || text.startsWith("%", start)) {
        return false;
      }
      at = TextRows.endOfCell(text, start, delimiter);
      Cell cell = Cell.of(text.substring(start, at), Cell.Form.BARE, hints.missingMarks);
      if (cell.text().contains("\"")) {
        return false;
      }
      others[j] = cell;
    }
    // A line without a plain number may be blank, or a footnote.
    Cell last = others[others.length - 1];
    return skipBlanks(text, at) >= text.length()
        && (last == null || Arrays.asList(others).contains(null) || last.isNumber());
  }

  private int skipBlanks(String text, int from) {
    int at = from;
    while (at < text.length()
        && text.charAt(at) <= ' '
        && (delimiter == ' ' || text.charAt(at) != delimiter)) {
      at++;
    }
    return at;
  }
}
