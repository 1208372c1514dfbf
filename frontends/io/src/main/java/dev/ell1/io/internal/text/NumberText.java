package dev.ell1.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
          c -> c <= ' ' || Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff');

  private static final Map<String, Double> TRUTHS = Map.of("true", 1.0, "false", 0.0);

  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(?:nan|inf|infinity|\u221e)");

  /** Old versions of NumPy write 1+-2j, and Julia writes the unit as "im". */
  private static final Pattern COMPLEX =
      Pattern.compile("(?:(.*[^eEdD+ ]) *([-+]) *+)?(.+?)(?:im|i|j)");

  private final char mark;
  private final Pattern real;

  NumberText(char mark, String separators) {
    this.mark = mark;
    // Nobody groups the digits of 1.234e5, so it is a number with the other decimal mark.
    String grouped = "[1-9]\\d{0,2}(?<by>[" + separators + "])\\d{3}(?:\\k<by>\\d{3})*+(?![eEdD])";
    String whole = "(?<whole>[-+]?(?=[" + mark + "]?\\d)(?:" + grouped + "|\\d*+))";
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
    if (plain.scan(written, 0, written.length()) == written.length()) {
      return new Value(plain.value(), 0, false, plain.places());
    }
    String text = inAscii(written);
    // Most cells that get here are words, which their first letter gives away.
    if (text.isEmpty()
        || (Character.isLetter(text.charAt(0)) && "tTfFnNiI".indexOf(text.charAt(0)) < 0)) {
      return null;
    } else if (isFullWidth(written.charAt(written.length() - 1))) {
      return parse(text);
    }
    Double value = TRUTHS.get(text.toLowerCase(Locale.ROOT));
    value = value == null ? real(text) : value;
    return value == null ? complex(text) : new Value(value, 0, false, -1);
  }

  /** Returns the real number that a text spells, or NaN. */
  public double realOrNaN(String text) {
    Value value = parse(text);
    return value == null || value.isComplex ? Double.NaN : value.re;
  }

  /** East Asian keyboards type ASCII's characters at a fixed distance, from U+FF01 on. */
  private static String inAscii(String text) {
    char[] all = text.toCharArray();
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
    Matcher parts = real.matcher(text);
    if (parts.matches()) {
      String whole = CharMatcher.anyOf(".,' ").removeFrom(parts.group("whole"));
      String power =
          parts.group("percent") != null ? "-2" : Objects.toString(parts.group("power"), "0");
      return JavaDoubleParser.parseDouble(
          whole + "." + Strings.nullToEmpty(parts.group("part")) + "e" + power);
    } else if (!NOT_FINITE.matcher(text).matches()) {
      return null;
    }
    double size = text.endsWith("n") || text.endsWith("N") ? Double.NaN : Double.POSITIVE_INFINITY;
    return text.startsWith("-") ? -size : size;
  }

  private @Nullable Value complex(String text) {
    boolean brackets = text.startsWith("(") && text.endsWith(")");
    String inner = brackets ? text.substring(1, text.length() - 1).stripLeading() : text;
    Matcher parts = COMPLEX.matcher(inner);
    if (Stream.of("i", "j", "im").noneMatch(inner::endsWith) || !parts.matches()) {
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
