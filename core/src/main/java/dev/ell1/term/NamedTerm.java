package dev.ell1.term;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Option;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * A loss or a penalty with a name and options. Extend {@link NamedNorm}, {@link
 * NamedConcavePenalty} or, for a loss, {@code Family}. Give the class a public constructor without
 * parameters, and list it in {@code META-INF/services/dev.ell1.term.NamedTerm}. A term is
 * immutable, and may be called from several threads.
 */
public abstract class NamedTerm implements Cloneable {
  private final String name;
  private final String description;
  private final List<Option<?>> options;

  // Written only on a fresh copy, before that copy is returned.
  private Map<String, String> given = Map.of();

  /**
   * Makes a term with a name of a-z, 0-9 and '-', one line about it, and its options. None is set.
   */
  protected NamedTerm(String name, String description, Option<?>... options) {
    check(
        name.matches("[a-z0-9][a-z0-9-]*"),
        "'%s' is no name for a term: use a-z, 0-9 and '-'.",
        name);
    this.name = name;
    this.description = Objects.requireNonNull(description);
    this.options = List.of(options);
  }

  /** Returns the name, such as {@code logistic}. */
  public final String name() {
    return name;
  }

  /** Returns one line about it. */
  public final String description() {
    return description;
  }

  /** Returns the options that it takes. */
  public final List<Option<?>> options() {
    return options;
  }

  /** Returns "loss" or "penalty". */
  public abstract String kind();

  /**
   * Returns a composite problem with this term on a real A, with λ = 1 and made-up data, for tests.
   */
  public abstract Problem example(LinearOperator a, RandomGenerator random);

  /**
   * Returns this with a value for one of its {@link #options()}, or refuses the name or the value.
   */
  public NamedTerm withOption(String key, String value) {
    List<String> keys = options.stream().map(Option::name).toList();
    check(
        keys.contains(key),
        "The %s %s has no option %s. It has %s.",
        name,
        kind(),
        Wording.quote(key),
        keys.isEmpty() ? "none" : Wording.list(keys));
    var unused = options.get(keys.indexOf(key)).parse(value);
    try {
      NamedTerm copy = (NamedTerm) clone();
      copy.given = new HashMap<>(given);
      copy.given.put(key, value.strip());
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Returns true if an option was given a value. */
  public final boolean isSet(String key) {
    return given.containsKey(key);
  }

  /** Returns the value of an option, or its default. It refuses one that has neither. */
  protected final <T> T valueOf(Option<T> option) {
    return given.containsKey(option.name())
        ? option.parse(given.get(option.name()))
        : option.defaultValue().orElseThrow(() -> lacks(option));
  }

  /** Returns the text of every option, by name. It refuses one that has no value. */
  public final Map<String, String> settings() {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Option<?> option : options) {
      var unused = valueOf(option);
      texts.put(option.name(), given.getOrDefault(option.name(), option.defaultText()));
    }
    return texts;
  }

  private BadInputException lacks(Option<?> option) {
    return BadInputException.refusal(
        "The %s %s needs its option %s, as in %s:%s=VALUE.",
        name, kind(), option.name(), name, option.name());
  }

  /** Returns this with some value for each option that needs one, for an {@link #example}. */
  protected final NamedTerm withSomeOptions() {
    NamedTerm term = this;
    for (Option<?> option : options) {
      if (!isSet(option.name()) && option.defaultValue().isEmpty()) {
        term =
            term.withOption(
                option.name(),
                Stream.of("1", "0.5", "1.5", "3")
                    .filter(text -> accepts(option, text))
                    .findFirst()
                    .orElseThrow(() -> lacks(option)));
      }
    }
    return term;
  }

  private static boolean accepts(Option<?> option, String text) {
    try {
      var unused = option.parse(text);
      return true;
    } catch (BadInputException outOfRange) {
      return false;
    }
  }

  /** Returns the name, with the values of the options. */
  @Override
  public final String toString() {
    List<String> values =
        options.stream()
            .filter(option -> isSet(option.name()) || option.defaultValue().isPresent())
            .map(option -> given.getOrDefault(option.name(), option.defaultText()))
            .toList();
    return values.isEmpty() ? name : name + " (" + String.join(", ", values) + ")";
  }
}
