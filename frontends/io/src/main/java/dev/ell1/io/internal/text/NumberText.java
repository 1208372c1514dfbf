package dev.ell1.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as programs and people write them, correctly rounded: 1e-3, 1.0D-03, a Unicode
 * minus, 1,234.5, 12%, Inf, NaN, TRUE, 1+2i and (1+2j).
 */
public enum NumberText {
  POINT('.', ",' "),
  COMMA(',', ".' "),
  /** For formats that prescribe the decimal point, where a comma is an error. */
  WITHOUT_COMMAS('.', "' ");

  /**
   * A number.
   *
   * @param isComplex true if it was written with an imaginary part, even of zero
   * @param places the digits after the mark if it was plain, as 2.50 is, and otherwise -1
   */
  public record Value(double re, double im, boolean isComplex, int places) {}

  /** Spaces of every width, those that do not break included. */
  public static final CharMatcher SPACE =
      CharMatcher.forPredicate(
          c ->
              c <= ' '
                  || (c > '~' && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff')));

  private static final Map<String, Double> TRUTHS = Map.of("true", 1.0, "false", 0.0);

  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Map<String, Double> NOT_FINITE =
      Map.of("nan", Double.NaN, "inf", INFINITY, "infinity", INFINITY, "\u221e", INFINITY);

  /** Old versions of NumPy write 1+-2j, and Julia writes the unit as "im". */
  private static final Pattern COMPLEX =
      Pattern.compile("(?:(.*[^eEdD+ ]) *([-+]) *+)?(.+?)(?:im|i|j)");

  private final char mark;
  private final Pattern real;

  NumberText(char mark, String separators) {
    this.mark = mark;
    // Nobody groups the digits of 1.234e5, so it is a number with the other decimal mark.
    String grouped = "[1-9]\\d{0,2}(?<by>[" + separators + "])\\d{3}(?:\\k<by>\\d{3})*+(?![eEdD])";
    String whole = "(?<whole>(?=[" + mark + "]?\\d)(?:" + grouped + "|\\d*+))";
    this.real =
        Pattern.compile(
            whole
                + "(?:["
                + mark
                + "](?<part>\\d*+))?(?:[eEdD](?<power>[-+]?\\d++)|(?<percent> *+%))?(?<!,)");
  }

  public char mark() {
    return mark;
  }

  /** Reads text that has no space around it. Returns null if it is no number. */
  public @Nullable Value parse(String written) {
    Decimals plain = new Decimals(mark);
    char[] all = written.toCharArray();
    if (plain.scan(all, 0, all.length) == all.length) {
      return new Value(plain.value(), 0, false, plain.places());
    }
    String text = inAscii(all);
    if (!text.isEmpty() && isFullWidth(written.charAt(all.length - 1))) {
      return parse(text);
    } else if (text.endsWith("i")
        || text.endsWith("j")
        || text.endsWith("im")
        || text.endsWith(")")) {
      return complex(text);
    }
    Double value = TRUTHS.get(Ascii.toLowerCase(text));
    value = value == null ? real(text) : value;
    return value == null ? null : new Value(value, 0, false, -1);
  }

  /** Returns the real number that a text spells, or NaN. */
  public double realOrNaN(String text) {
    Value value = parse(text);
    return value == null || value.isComplex ? Double.NaN : value.re;
  }

  /** East Asian keyboards type ASCII's characters at a fixed distance, from U+FF01 on. */
  private static String inAscii(char[] all) {
    for (int at = 0; at < all.length; at++) {
      char c = all[at];
      if (isFullWidth(c)) {
        all[at] = (char) (c - '\uff01' + '!');
      } else if (c < ' ' || c > '~') {
        all[at] =
            c == '\u2212' || c == '\u2013'
                ? '-'
                : c == '\u2019' ? '\'' : SPACE.matches(c) ? ' ' : c;
      }
    }
    return new String(all);
  }

  private static boolean isFullWidth(char c) {
    return c >= '\uff01' && c <= '\uff5e';
  }

  private @Nullable Double real(String text) {
    String unsigned = text.substring(text.startsWith("-") || text.startsWith("+") ? 1 : 0);
    double sign = text.startsWith("-") ? -1 : 1;
    if (unsigned.isEmpty() || unsigned.charAt(0) > '9') {
      Double size = NOT_FINITE.get(Ascii.toLowerCase(unsigned));
      return size == null ? null : sign * size;
    }
    Matcher parts = real.matcher(unsigned);
    if (!parts.matches()) {
      return null;
    }
    String whole = CharMatcher.inRange('0', '9').retainFrom(parts.group("whole"));
    String power =
        parts.group("percent") != null ? "-2" : Objects.toString(parts.group("power"), "0");
    return sign
        * JavaDoubleParser.parseDouble(
            whole + "." + Strings.nullToEmpty(parts.group("part")) + "e" + power);
  }

  private @Nullable Value complex(String text) {
    boolean brackets = text.startsWith("(") && text.endsWith(")");
    String inner = brackets ? text.substring(1, text.length() - 1).stripLeading() : text;
    Matcher parts = COMPLEX.matcher(inner);
    if (!parts.matches()) {
      return null;
    }
    Double re = real(Objects.toString(parts.group(1), "0"));
    Double im = real(parts.group(3));
    return re == null || im == null
        ? null
        : new Value(re, "-".equals(parts.group(2)) ? -im : im, true, -1);
  }

  /** Returns digits that read back as the same double, or Inf or NaN as R and MATLAB spell them. */
  public static String format(double number) {
    return Double.isInfinite(number) ? (number > 0 ? "Inf" : "-Inf") : Double.toString(number);
  }
}
