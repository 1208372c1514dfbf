package dev.ell1.spi;

import java.util.Optional;

/** The range of a numeric option. */
record Interval(double low, boolean lowIncluded, double high, boolean highIncluded) {
  static Interval parse(String text) {
    int comma = text.indexOf(',');
    int last = text.length() - 1;
    if (comma < 0 || "[(".indexOf(text.charAt(0)) < 0 || "])".indexOf(text.charAt(last)) < 0) {
      throw new IllegalArgumentException("'" + text + "' is not an interval such as (0, 1].");
    }
    return new Interval(
        end(text.substring(1, comma)),
        text.charAt(0) == '[',
        end(text.substring(comma + 1, last)),
        text.charAt(last) == ']');
  }

  /** Returns the number in the text, if it is one and lies in this interval. */
  Optional<Double> read(String text) {
    double value;
    try {
      value = end(text);
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
    boolean inside =
        (lowIncluded ? value >= low : value > low) && (highIncluded ? value <= high : value < high);
    return inside ? Optional.of(value) : Optional.empty();
  }

  private static double end(String text) {
    String number = text.strip();
    return Double.parseDouble(number.endsWith("inf") ? number.replace("inf", "Infinity") : number);
  }
}
