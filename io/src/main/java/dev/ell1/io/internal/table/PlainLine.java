package dev.ell1.io.internal.table;

import dev.ell1.io.internal.text.NumberText;
import org.jspecify.annotations.Nullable;

/**
 * The hot path of a large table: reads a line that holds nothing but real numbers in one pass over
 * its characters. It gives up on anything else, and the line is then read cell by cell.
 */
final class PlainLine {
  /** The most digits that may fit a long. */
  private static final int MOST_DIGITS = 19;

  private static final int GIVE_UP = -1;

  private final char delimiter;
  private final double[] values;
  private @Nullable NumberText numbers;
  private char mark;

  private double value;

  PlainLine(char delimiter, int width) {
    this.delimiter = delimiter;
    this.values = new double[width];
  }

  double[] values() {
    return values;
  }

  /**
   * Reads a line into {@link #values()}, or returns false.
   *
   * @param settled reads the table's numbers; null, which allows only integers, until its decimal
   *     mark is known
   */
  boolean parse(char[] text, int from, int to, @Nullable NumberText settled) {
    numbers = settled;
    mark = settled == null || settled.mark() == delimiter ? '\n' : settled.mark();
    int at = from;
    for (int j = 0; j < values.length; j++) {
      at = cell(text, skipBlanks(text, at, to), to);
      if (at == GIVE_UP) {
        return false;
      }
      values[j] = value;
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

  /** Reads one number, and returns the place of the delimiter after it or of the line's end. */
  private int cell(char[] text, int from, int to) {
    if (from >= to) {
      return GIVE_UP;
    }

    // Signs are random, so a branch on them would be mispredicted half of the time.
    int negative = text[from] == '-' ? 1 : 0;
    int at = from + negative;
    int point = -1;
    long digits = 0;
    for (; at < to; at++) {
      char c = text[at];
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
      } else if (c == mark && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int count = at - from - negative - (point < 0 ? 0 : 1);
    int places = point < 0 ? 0 : at - point - 1;
    // The exponent as C writes it: e, a sign and two digits. In ASCII a comma lies between + and -.
    if (at + 3 < to && (text[at] == 'e' || text[at] == 'E')) {
      int sign = ',' - text[at + 1];
      int tens = text[at + 2] - '0';
      int ones = text[at + 3] - '0';
      if (sign * sign == 1 && tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9) {
        places -= sign * (10 * tens + ones);
        at += 4;
      }
    }
    if (count == 0 || count > MOST_DIGITS || (at < to && text[at] != delimiter)) {
      return anyNumber(text, from, to);
    }
    value = Decimals.quotient(digits, places) * (1 - 2 * negative);
    return Double.isNaN(value) ? anyNumber(text, from, to) : at;
  }

  private int anyNumber(char[] text, int from, int to) {
    int end = from;
    while (end < to && text[end] != delimiter && text[end] > ' ') {
      end++;
    }
    if (numbers == null || !numbers.parse(text, from, end) || numbers.isComplex()) {
      return GIVE_UP;
    }
    value = numbers.re();

    int next = delimiter == ' ' ? end : skipBlanks(text, end, to);
    return next == to || text[next] == delimiter || delimiter == ' ' ? next : GIVE_UP;
  }
}
