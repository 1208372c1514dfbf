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
  /** The most digits that may fit a long. */
  private static final int MOST_DIGITS = 19;

  /** So many digits come back from a double as they were written. */
  private static final int EXACT_DIGITS = 15;

  /** A decimal in more characters than this, such as 1.234e-05, is a measurement and no code. */
  private static final int LONGEST_CODE = 8;

  private static final int MOST_EXPONENT_DIGITS = 3;
  private static final int LONGEST_WORD = 9;
  private static final int GROUP = 3;
  private static final char UNICODE_MINUS = '\u2212';
  private static final char EN_DASH = '\u2013';

  private final char mark;
  private final char grouping;
  private char[] plain = new char[64];
  private int length;
  private double value;
  private double re;
  private double im;
  private boolean complex;
  private int decimals;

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

  /** Returns a reader that knows no decimal mark. */
  public static NumberText withoutFractions() {
    return new NumberText('\n', '\n');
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

  /** Returns the digits after the mark of the last number if it was plain, as 2.50 is, or -1. */
  public int decimals() {
    return decimals;
  }

  /**
   * Returns true if the last number, whose text this is, may be a code that its value and {@link
   * #decimals()} do not spell: 007, 1E5, TRUE, or 19 digits.
   */
  public boolean needsItsText(char[] text, int from, int to) {
    boolean padded = to - from > 1 && text[from] == '0' && isDigit(text[from + 1]);
    if (padded || decimals >= 0 || to - from <= LONGEST_CODE) {
      return padded || decimals < 0;
    }
    for (int at = from; at < to; at++) {
      if (text[at] == mark) {
        return false;
      }
    }
    return true;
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

  /**
   * Reads the plain number, such as -1.5e-03, that a text starts with. Returns the place after it,
   * or -1 if there is none or it needs {@link #parse}. This is the hot path of every text format.
   */
  public int scan(char[] text, int from, int to) {
    if (from >= to) {
      return -1;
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
    if (count == 0 || point == at - 1) {
      return -1;
    }
    decimals = count <= EXACT_DIGITS ? places : -1;
    if (at + 2 < to && (text[at] == 'e' || text[at] == 'E') && isDigit(text[at + 2])) {
      // In ASCII the comma lies between + and -, so this is 1 for + and -1 for -.
      int sign = ',' - text[at + 1];
      if (sign * sign == 1) {
        int exponent = 0;
        int last = Math.min(to, at + 2 + MOST_EXPONENT_DIGITS);
        for (at += 2; at < last && isDigit(text[at]); at++) {
          exponent = 10 * exponent + (text[at] - '0');
        }
        places -= sign * exponent;
        decimals = -1;
      }
    }
    value =
        count > MOST_DIGITS ? Double.NaN : Decimals.quotient(digits, places) * (1 - 2 * negative);
    if (Double.isNaN(value)) {
      if (point >= 0 && mark != '.') {
        return -1;
      }
      value = JavaDoubleParser.parseDouble(text, from, at - from);
    }
    re = value;
    return at;
  }

  /** Returns the real number that a text spells, or NaN. */
  public double realOrNaN(String text) {
    return parse(text.toCharArray(), 0, text.length()) && !complex ? re : Double.NaN;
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
    if (scan(text, from, to) == to) {
      return true;
    }
    decimals = -1;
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
    double realPart = 0;
    if (sign > start) {
      int realEnd = sign;
      while (isSpace(text[realEnd - 1])) {
        realEnd--;
      }
      if (!real(text, start, realEnd)) {
        return false;
      }
      realPart = value;
    }
    // Old versions of NumPy write 1+-2j, so the imaginary part may have a sign of its own.
    int imaginary = sign > start ? skipSpaces(text, sign + 1, end) : start;
    if (imaginary == end || !real(text, imaginary, end)) {
      return false;
    }
    re = realPart;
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
