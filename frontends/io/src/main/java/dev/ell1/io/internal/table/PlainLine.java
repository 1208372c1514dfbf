package dev.ell1.io.internal.table;

import dev.ell1.io.internal.source.Hints;
import dev.ell1.io.internal.text.Decimals;
import dev.ell1.io.internal.text.Lines;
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

  /** Reads a line. Returns the number of cells that it set aside, or -1 if it gave up. */
  int parse(Lines line, Decimals numbers) {
    char[] text = line.chars;
    int end = line.lineEnd;
    int at = line.lineStart;
    int setAside = 0;
    Arrays.fill(others, null);
    for (int j = 0; j < values.length; j++, at++) {
      int start = skipBlanks(text, at, end);
      at = j < firstNumber ? -1 : numbers.scan(text, start, end);
      if (at >= 0
          && (at == end || text[at] == delimiter)
          && !(hints.keepsText && TextCells.needsItsText(text, start, at, numbers.places()))) {
        values[j] = numbers.value();
        places[j] = (byte) numbers.places();

        continue;
      } else if (start >= end
          ? start > end || delimiter == ' '
          : text[start] == '#' || text[start] == '%') {
        return -1;
      }
      at = TextRows.endOfCell(text, start, end, delimiter);
      Cell cell = Cell.of(new String(text, start, at - start), Cell.Form.BARE, hints.missingMarks);
      others[j] = cell;
      // A line without a number may be blank, or a footnote.
      if (cell.text().contains("\"") || (++setAside == others.length && !cell.isNumber())) {
        return -1;
      }
    }
    return skipBlanks(text, at, end) >= end ? setAside : -1;
  }

  private int skipBlanks(char[] text, int from, int to) {
    int at = from;
    while (at < to && text[at] <= ' ' && (delimiter == ' ' || text[at] != delimiter)) {
      at++;
    }
    return at;
  }
}
