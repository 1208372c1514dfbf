package dev.ell1.testkit.internal.draw;

import dev.ell1.input.BadInputException;
import dev.ell1.spi.Option;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Values of an option that are off its default and within its range.
 *
 * @param texts the values, as a user would write them
 * @param areModerate false for a number with no fixed default, unless it is real and bounded: no
 *     value is known to be sensible
 */
public record OptionValues(List<String> texts, boolean areModerate) {
  private static final Pattern CHOICES = Pattern.compile("\\{(.*)}");
  private static final Pattern INTERVAL = Pattern.compile("[\\[(]([^,]+),([^,]+)[\\])]");

  public static OptionValues of(Option<?> option) {
    Matcher choices = CHOICES.matcher(option.range());
    if (choices.matches()) {
      return valid(option, Arrays.stream(choices.group(1).split(", ", -1)), true);
    }
    double low = end(option, 1);
    double high = end(option, 2);
    if (option.defaultValue().orElse(null) instanceof Number usual) {
      return numbers(option, around(usual, low, high), true);
    }
    boolean bounded = Double.isFinite(high - low) && INTERVAL.matcher(option.range()).lookingAt();
    return numbers(
        option, DoubleStream.of(bounded ? (low + high) / 2 : Math.max(low, 0) + 2), bounded);
  }

  /** Returns a value within a hundredth of one end of an option's range, if that end is finite. */
  static OptionValues nearEnd(Option<?> option, boolean upper) {
    double margin = Math.min(1, end(option, 2) - end(option, 1)) / 100;
    return numbers(
        option, DoubleStream.of(upper ? end(option, 2) - margin : end(option, 1) + margin), false);
  }

  /** One value on each side: halfway to the end of the range, and within a factor of two. */
  private static DoubleStream around(Number usual, double low, double high) {
    double value = usual.doubleValue();
    double reach = value == 0 ? 1 : Math.abs(value);
    double down = Math.min(value - low, reach) / 2;
    double up = Math.min(high - value, reach) / 2;
    return usual instanceof Integer
        ? DoubleStream.of(Math.floor(value - down), Math.ceil(value + up)).filter(v -> v != 0)
        : DoubleStream.of(value - down, value + up);
  }

  private static OptionValues numbers(Option<?> option, DoubleStream values, boolean moderate) {
    Stream<String> texts =
        values
            .filter(Double::isFinite)
            .mapToObj(
                value ->
                    new BigDecimal(value, MathContext.DECIMAL32)
                        .stripTrailingZeros()
                        .toPlainString());
    return valid(option, texts.distinct(), moderate);
  }

  private static OptionValues valid(Option<?> option, Stream<String> texts, boolean moderate) {
    return new OptionValues(texts.filter(text -> isOffDefault(option, text)).toList(), moderate);
  }

  private static boolean isOffDefault(Option<?> option, String text) {
    try {
      return !option.defaultValue().equals(Optional.of(option.parse(text)));
    } catch (BadInputException outOfRange) {
      return false;
    }
  }

  /** Returns the first or the second end of an option's interval, or NaN if it has none. */
  private static double end(Option<?> option, int which) {
    Matcher interval = INTERVAL.matcher(option.range());
    return interval.find()
        ? Double.parseDouble(interval.group(which).replace("inf", "Infinity"))
        : Double.NaN;
  }
}
