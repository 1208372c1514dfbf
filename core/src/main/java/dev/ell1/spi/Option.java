package dev.ell1.spi;

import dev.ell1.input.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A typed option of a solver, with its range, its default and one line of help.
 *
 * @param <T> the type of its values
 */
public final class Option<T> {
  private final String name;
  private final String help;
  private final String range;
  private final Function<String, Optional<T>> parser;
  private final @Nullable T defaultValue;
  private final String defaultText;

  private Option(
      String name,
      String help,
      String range,
      Function<String, Optional<T>> parser,
      @Nullable T defaultValue,
      String defaultText) {
    this.name = name;
    this.help = help;
    this.range = range;
    this.parser = parser;
    this.defaultValue = defaultValue;
    this.defaultText = defaultText;
  }

  /**
   * Returns a real option.
   *
   * @param range an interval as it is printed, such as {@code (0, 1.618]} or {@code [1, inf)}
   */
  public static Option<Double> real(String name, String range, String help) {
    return of(name, range, help, within(range));
  }

  /** Returns a whole-number option, with a range as in {@link #real}. */
  public static Option<Integer> integer(String name, String range, String help) {
    return of(
        name,
        "whole numbers in " + range,
        help,
        within(range)
            .andThen(number -> number.filter(v -> v == v.intValue()).map(Double::intValue)));
  }

  /** Returns an option that is {@code true} or {@code false}. */
  public static Option<Boolean> flag(String name, String help) {
    return oneOf(name, List.of(true, false), help);
  }

  /** Returns an option with one of an enum's constants, written in lower case with hyphens. */
  public static <E extends Enum<E>> Option<E> choice(String name, Class<E> type, String help) {
    return oneOf(name, List.of(type.getEnumConstants()), help);
  }

  /** Returns a parser of the numbers in an interval. */
  private static Function<String, Optional<Double>> within(String range) {
    int comma = range.indexOf(',');
    int last = range.length() - 1;
    if (comma < 0 || "[(".indexOf(range.charAt(0)) < 0 || "])".indexOf(range.charAt(last)) < 0) {
      throw new IllegalArgumentException("'" + range + "' is not an interval such as (0, 1].");
    }
    double low = number(range.substring(1, comma));
    double high = number(range.substring(comma + 1, last));
    return text -> {
      try {
        return Optional.of(number(text))
            .filter(v -> range.startsWith("[") ? v >= low : v > low)
            .filter(v -> range.endsWith("]") ? v <= high : v < high);
      } catch (NumberFormatException notANumber) {
        return Optional.empty();
      }
    };
  }

  private static double number(String text) {
    String number = text.strip();
    return Double.parseDouble(number.endsWith("inf") ? number.replace("inf", "Infinity") : number);
  }

  private static <T> Option<T> oneOf(String name, List<T> values, String help) {
    List<String> words = values.stream().map(Option::spell).toList();
    return of(
        name,
        "{" + String.join(", ", words) + "}",
        help,
        text -> Optional.of(words.indexOf(spell(text))).filter(i -> i >= 0).map(values::get));
  }

  private static <T> Option<T> of(
      String name, String range, String help, Function<String, Optional<T>> parser) {
    return new Option<>(name, help, range, parser, null, "automatic");
  }

  private static String spell(Object value) {
    String text = value instanceof Enum<?> constant ? constant.name() : value.toString();
    return text.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns this option with a fixed default, which must lie in its range. */
  public Option<T> withDefault(T value) {
    String text = spell(Objects.requireNonNull(value));
    return new Option<>(name, help, range, parser, parse(text), text);
  }

  /**
   * Returns this option with a default that the solver works out from the problem, described by a
   * formula. Read it with {@link Request#optionIfSet}.
   */
  public Option<T> withComputedDefault(String formula) {
    return new Option<>(name, help, range, parser, null, formula);
  }

  /** Returns the value that a text stands for, or refuses it with the range. */
  public T parse(String text) {
    return parser
        .apply(text.strip())
        .orElseThrow(
            () ->
                new BadInputException(
                    "The option %s is '%s', but it takes %s%s."
                        .formatted(name, text, range.startsWith("w") ? "" : "values in ", range)));
  }

  /** Returns the name by which a caller sets it. */
  public String name() {
    return name;
  }

  /** Returns one line of help. */
  public String help() {
    return help;
  }

  /** Returns the range, as text. */
  public String range() {
    return range;
  }

  /** Returns the fixed default, or empty if the default is computed. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  /** Returns the default as text: its value or its formula. */
  public String defaultText() {
    return defaultText;
  }
}
