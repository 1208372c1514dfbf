package dev.ell1.io.internal.table;

import dev.ell1.io.internal.source.TableHints;
import dev.ell1.io.internal.text.NumberText;

/**
 * The hot path of a large table: reads the plain numbers of a line in one pass over its characters,
 * and sets the other cells aside. It gives up on a line of the wrong width, on a comment and on
 * quotation marks that need a CSV parser. Such a line is then read cell by cell.
 */
final class PlainLine {
  private static final int GIVE_UP = -1;

  private final char delimiter;
  private final int firstNumber;
  private final boolean keepsText;

  /** The value of each cell that was not set aside. */
  final double[] values;

  /** The {@link NumberText#decimals()} of the same cells. */
  final byte[] decimals;

  /** The cells that were set aside. */
  final Row others;

  /** The index in the line of each cell that was set aside. */
  final int[] columnOfOther;

  /** Prepares for lines of the given width, whose cells before {@code firstNumber} are names. */
  PlainLine(char delimiter, int firstNumber, int width, TableHints hints) {
    this.keepsText = hints.keepsText();
    this.others = new Row(hints.missingMarks());
    this.decimals = new byte[width];
    this.delimiter = delimiter;
    this.firstNumber = firstNumber;
    this.values = new double[width];
    this.columnOfOther = new int[width];
  }

  /** Reads a line, or returns false. */
  boolean parse(char[] text, int from, int to, int line, NumberText numbers) {
    others.reset(line);
    int at = from;
    for (int j = 0; j < values.length; j++) {
      if (at > to) {
        return false;
      }
      int start = skipBlanks(text, at, to);
      at = j < firstNumber ? GIVE_UP : numbers.scan(text, start, to);
      if (at >= 0
          && (at == to || text[at] == delimiter)
          && !(keepsText && numbers.needsItsText(text, start, at))) {
        values[j] = numbers.re();
        decimals[j] = (byte) numbers.decimals();
      } else {
        at = setAside(j, text, start, to);
        if (at == GIVE_UP) {
          return false;
        }
      }
      at++;
    }
    return skipBlanks(text, at, to) >= to;
  }

  private int skipBlanks(char[] text, int from, int to) {
    int at = from;
    while (at < to && text[at] <= ' ' && (delimiter == ' ' || text[at] != delimiter)) {
      at++;
    }
    return at;
  }

  /** Copies one cell, and returns the place of the delimiter after it or of the line's end. */
  private int setAside(int column, char[] text, int from, int to) {
    if (from == to ? delimiter == ' ' : text[from] == '#' || text[from] == '%') {
      return GIVE_UP;
    }
    int end = from;
    int quotes = 0;
    for (; end < to && (quotes == 1 || !endsCell(text[end])); end++) {
      quotes += text[end] == '"' ? 1 : 0;
    }
    if (quotes > 0 && (quotes != 2 || text[from] != '"' || text[end - 1] != '"')) {
      return GIVE_UP;
    }
    columnOfOther[others.size()] = column;
    others.add(text, from, end, Row.Form.BARE);
    return end;
  }

  private boolean endsCell(char c) {
    return c == delimiter || (delimiter == ' ' && c < ' ');
  }
}
