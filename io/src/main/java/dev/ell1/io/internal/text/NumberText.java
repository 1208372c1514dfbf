package dev.ell1.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;
import java.util.Locale;

/**
 * Reads numbers as programs and people write them, correctly rounded: 1e-3, 1.0D-03, a Unicode
 * minus, 1,234.5, 12%, Inf, NaN, TRUE, 1+2i and (1+2j). It keeps the last number read, so each
 * thread needs its own.
 */
public final class NumberText {
  /** After this many plain-looking numbers that were not, exceptions cost more than they save. */
  private static final int MOST_SURPRISES = 64;

  private static final int LONGEST_WORD = 9;
  private static final int GROUP = 3;
  private static final char UNICODE_MINUS = '\u2212';
  private static final char EN_DASH = '\u2013';

  private final char mark;
  private final char grouping;
  private char[] plain = new char[64];
  private int length;
  private int surprises;
  private double value;
  private double re;
  private double im;
  private boolean complex;

  /** Makes a reader for which the other of point and comma groups thousands. */
  public NumberText(char decimalMark) {
    this(decimalMark, decimalMark == '.' ? ',' : '.');
  }

  private NumberText(char mark, char grouping) {
    this.mark = mark;
    this.grouping = grouping;
  }

  /** Returns a reader for formats that prescribe the decimal point, where a comma is an error. */
  public static NumberText withoutCommas() {
    return new NumberText('.', '\'');
  }

  public char mark() {
    return mark;
  }

  public double re() {
    return re;
  }

  public double im() {
    return im;
  }

  /** Returns true if the last number was written with an imaginary part, even of zero. */
  public boolean isComplex() {
    return complex;
  }

  /** Reads text that has no space around it. Returns false if it is no number. */
  public boolean parse(char[] text, int from, int to) {
    im = 0;
    complex = false;
    if (from < to && (real(text, from, to) || truth(text, from, to))) {
      re = value;
      return true;
    }
    complex = to - from > 1 && complex(text, from, to);
    return complex || (from < to && isFullWidth(text[to - 1]) && parseFullWidth(text, from, to));
  }

  /** East Asian keyboards type ASCII's characters at a fixed distance, from U+FF01 on. */
  private boolean parseFullWidth(char[] text, int from, int to) {
    char[] narrow = Arrays.copyOfRange(text, from, to);
    for (int at = 0; at < narrow.length; at++) {
      narrow[at] = isFullWidth(narrow[at]) ? (char) (narrow[at] - '\uff01' + '!') : narrow[at];
    }
    return parse(narrow, 0, narrow.length);
  }

  private static boolean isFullWidth(char c) {
    return c >= '\uff01' && c <= '\uff5e';
  }

  private boolean real(char[] text, int from, int to) {
    // Java's grammar also has 1d, 1f and 0x1p3, which the tests of the characters keep out.
    if (mark == '.'
        && surprises < MOST_SURPRISES
        && isDigit(text[to - 1])
        && text[from] <= '9'
        && (to - from < 4 || (text[from + 1] < 'A' && text[from + 2] < 'A'))) {
      try {
        value = JavaDoubleParser.parseDouble(text, from, to - from);
        return true;
      } catch (NumberFormatException e) {
        surprises++;
      }
    }
    boolean negative = isMinus(text[from]);
    int start = negative || text[from] == '+' ? from + 1 : from;
    if (!unsigned(text, start, to) && !special(text, start, to)) {
      return false;
    }
    value = negative ? -value : value;
    return true;
  }

  /** Rewrites a number in Java's own spelling, checking it on the way, and then parses that. */
  private boolean unsigned(char[] text, int from, int to) {
    if (plain.length < to - from + GROUP) {
      plain = new char[to - from + GROUP];
    }
    length = 0;
    int at = wholePart(text, from, to);
    int digits = length;
    if (at < to && text[at] == mark) {
      plain[length++] = '.';
      at = copyDigits(text, at + 1, to);
      digits = length - 1;
    }
    if (digits == 0 || (text[to - 1] == ',')) {
      return false;
    }
    if (at + 1 < to && "eEdD".indexOf(text[at]) >= 0) {
      plain[length++] = 'e';
      at++;
      if (isSign(text[at])) {
        plain[length++] = isMinus(text[at++]) ? '-' : '+';
      }
      if (at == to || !isDigit(text[at])) {
        return false;
      }
      at = copyDigits(text, at, to);
    } else if (text[to - 1] == '%' && skipSpaces(text, at, to) == to - 1) {
      "e-2".getChars(0, 3, plain, length);
      length += 3;
      at = to;
    }
    if (at == to) {
      value = JavaDoubleParser.parseDouble(plain, 0, length);
    }
    return at == to;
  }

  /** Copies the digits before the decimal mark, which may stand in groups: 12,345,678. */
  private int wholePart(char[] text, int from, int to) {
    int at = copyDigits(text, from, to);
    if (at == to || length == 0 || length > GROUP || text[from] == '0') {
      return at;
    }
    char separator = text[at];
    if (separator == grouping || separator == '\'' || separator == '\u2019' || isSpace(separator)) {
      while (at + GROUP < to
          && text[at] == separator
          && isDigit(text[at + 1])
          && isDigit(text[at + 2])
          && isDigit(text[at + 3])) {
        at = copyDigits(text, at + 1, at + 1 + GROUP);
      }
      // Nobody groups the digits of 1.234e5, so it is a number with the other decimal mark.
      if (at < to && Character.isLetter(text[at])) {
        length = 0;
        return from;
      }
    }
    return at;
  }

  private int copyDigits(char[] text, int from, int to) {
    int at = from;
    while (at < to && isDigit(text[at])) {
      plain[length++] = text[at++];
    }
    return at;
  }

  private boolean special(char[] text, int from, int to) {
    String word = word(text, from, to);
    value = word.equals("nan") ? Double.NaN : Double.POSITIVE_INFINITY;
    return word.equals("nan")
        || word.equals("inf")
        || word.equals("infinity")
        || word.equals("\u221e");
  }

  private boolean truth(char[] text, int from, int to) {
    String word = word(text, from, to);
    value = word.equals("true") ? 1 : 0;
    return word.equals("true") || word.equals("false");
  }

  private static String word(char[] text, int from, int to) {
    return to - from > LONGEST_WORD
        ? ""
        : new String(text, from, to - from).toLowerCase(Locale.ROOT);
  }

  private boolean complex(char[] text, int from, int to) {
    int brackets = text[from] == '(' && text[to - 1] == ')' ? 1 : 0;
    int start = skipSpaces(text, from + brackets, to);
    int end = to - brackets;
    // Julia writes the unit as "im".
    end -= end - start > 2 && text[end - 1] == 'm' && text[end - 2] == 'i' ? 2 : 1;
    if (end <= start || (text[end] != 'i' && text[end] != 'j')) {
      return false;
    }
    int sign = end - 1;
    while (sign > start && !(isSign(text[sign]) && "eEdD+".indexOf(text[sign - 1]) < 0)) {
      sign--;
    }
    re = 0;
    if (sign > start) {
      int realEnd = sign;
      while (isSpace(text[realEnd - 1])) {
        realEnd--;
      }
      if (!real(text, start, realEnd)) {
        return false;
      }
      re = value;
    }
    // Old versions of NumPy write 1+-2j, so the imaginary part may have a sign of its own.
    int imaginary = sign > start ? skipSpaces(text, sign + 1, end) : start;
    if (imaginary == end || !real(text, imaginary, end)) {
      return false;
    }
    im = sign > start && isMinus(text[sign]) ? -value : value;
    return true;
  }

  private static int skipSpaces(char[] text, int from, int to) {
    int at = from;
    while (at < to && isSpace(text[at])) {
      at++;
    }
    return at;
  }

  /** Returns true for spaces of every width, those that do not break included. */
  public static boolean isSpace(char c) {
    return c <= ' '
        || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isSign(char c) {
    return c == '+' || isMinus(c);
  }

  private static boolean isMinus(char c) {
    return c == '-' || c == UNICODE_MINUS || c == EN_DASH;
  }

  /** Returns digits that read back as the same double, or Inf or NaN as R and MATLAB spell them. */
  public static String format(double number) {
    return Double.isInfinite(number) ? (number > 0 ? "Inf" : "-Inf") : Double.toString(number);
  }
}
