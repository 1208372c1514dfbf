package dev.ell1.jobs.internal.arguments;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import com.google.common.base.Splitter;
import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.io.Outputs;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The values that a user gave, by the names of their flags, and the front end that they came from.
 */
public final class Arguments {
  private final List<Flag<?>> flags;
  private final Map<String, Object> values = new HashMap<>();
  private final Host host;

  /** Takes the given values, and refuses a name that no flag has or a value of the wrong type. */
  public Arguments(List<Flag<?>> flags, Map<String, ?> given, Host host) {
    this.flags = flags;
    this.host = host;
    for (Flag<?> flag : flags) {
      Object value = given.get(flag.name());
      if (value != null) {
        values.put(flag.name(), flag.convert(value));
      }
    }
    for (String name : given.keySet()) {
      check(
          values.containsKey(name),
          "%s is unknown. Known are: %s.",
          new Parameter(name, name),
          Message.join(", ", flags));
    }
  }

  public Host host() {
    return host;
  }

  /** Returns these arguments with another value for a flag or, for null, with none. */
  public <T> Arguments with(Flag<T> flag, @Nullable T value) {
    Arguments copy = new Arguments(flags, values, host);
    copy.values.compute(flag.name(), (name, old) -> value);
    return copy;
  }

  /** Returns true if the flag was given. */
  public boolean has(Flag<?> flag) {
    return values.containsKey(flag.name());
  }

  /** Returns the value, or null if the flag was not given. */
  public <T> @Nullable T get(Flag<T> flag) {
    return flag.type.cast(values.get(flag.name()));
  }

  /** Returns the value, or the fallback if the flag was not given. */
  public <T> T get(Flag<T> flag, T fallback) {
    return Objects.requireNonNullElse(get(flag), fallback);
  }

  /** Returns the value of a flag that is known to be given. */
  public <T> T require(Flag<T> flag) {
    return Objects.requireNonNull(get(flag), flag.name());
  }

  /** Returns a value changed by a flag, or as it is if the flag was not given. */
  public <T, V> V change(V value, Flag<T> flag, BiFunction<V, T, V> change) {
    return has(flag) ? change.apply(value, require(flag)) : value;
  }

  /** Acts on the value of a flag, if it was given. */
  public <T> void ifGiven(Flag<T> flag, Consumer<T> action) {
    Optional.ofNullable(get(flag)).ifPresent(action);
  }

  /** Returns true if one of the flags was given, and is no switch that is off. */
  public boolean any(Flag<?>... some) {
    return !given(some).isEmpty();
  }

  /** Returns true if a switch is on. */
  public boolean isOn(Flag<Boolean> flag) {
    return get(flag, false);
  }

  /** Returns the values of a repeated flag. */
  public List<String> all(Flag<String[]> flag) {
    return List.of(get(flag, new String[0]));
  }

  /** Returns the same, each split at its commas. */
  public List<String> items(Flag<String[]> flag) {
    return all(flag).stream().flatMap(Splitter.on(',').trimResults()::splitToStream).toList();
  }

  /** Returns the option whose text a flag gives, in any case. The first is the default. */
  public <T> T choice(Flag<String> flag, List<T> options) {
    List<String> names =
        options.stream().map(option -> option.toString().toLowerCase(Locale.ROOT)).toList();
    int index = names.indexOf(get(flag, names.get(0)).toLowerCase(Locale.ROOT));
    check(index >= 0, "%s is '%s'; give %s.", flag, get(flag), either(names));
    return options.get(index);
  }

  private static Message either(List<?> options) {
    Message most = Message.join(", ", options.subList(0, options.size() - 1));
    return Message.of(
        options.size() == 1 ? "%s%s" : "%s or %s", most, options.get(options.size() - 1));
  }

  /** Returns a time that a flag gives in seconds. */
  public Duration duration(Flag<Double> flag) {
    check(require(flag) >= 0, "%s is %s; give a number of seconds, 0 or more.", flag, get(flag));
    // The cast saturates at about 292 years.
    return Duration.ofNanos((long) (require(flag) * 1e9));
  }

  /** Returns those of the flags that were given, leaving out switches that are off. */
  public List<Flag<?>> given(Flag<?>... some) {
    return given(List.of(some));
  }

  /** Does the same for a list. */
  public List<Flag<?>> given(List<Flag<?>> some) {
    return some.stream().filter(flag -> has(flag) && !Objects.equals(get(flag), false)).toList();
  }

  /** Refuses any of the flags, with a sentence that has it as the subject. */
  public void refuse(List<Flag<?>> some, String predicate, Object... details) {
    for (Flag<?> flag : given(some)) {
      throw refusal("%s %s", flag, Message.of(predicate, details));
    }
  }

  /** Refuses a flag of one list together with a flag of the other. */
  public void refuseTogether(List<Flag<?>> some, List<Flag<?>> others) {
    given(others).forEach(other -> refuse(some, "does not go with %s. Keep one.", other));
  }

  /** Refuses a flag together with any of some others. */
  public void exclude(Flag<?> flag, Flag<?>... others) {
    refuseTogether(List.of(flag), List.of(others));
  }

  /** Refuses a flag that is given without one of some others. */
  public void need(Flag<?> flag, Flag<?>... oneOf) {
    check(!any(flag) || any(oneOf), "%s needs %s.", flag, either(List.of(oneOf)));
  }

  /** Refuses other than exactly one of the flags that give a thing, such as "A". */
  public void needOne(String what, Flag<?>... some) {
    check(any(some), "%s is missing. Give %s.", what, either(List.of(some)));
    exclude(some[0], Arrays.copyOfRange(some, 1, some.length));
  }

  /** Refuses more than one of the flags that each do the same thing, such as "give A". */
  public void refuseSeveral(String what, Flag<?>... some) {
    check(
        given(some).size() < 2, "%s each %s. Keep one.", Message.join(" and ", given(some)), what);
  }

  /** Refuses a number that is negative or not finite. */
  public void refuseNegative(Flag<?>... some) {
    for (Flag<?> flag : some) {
      check(
          !(get(flag) instanceof Double value) || (value >= 0 && Double.isFinite(value)),
          "%s is %s; it must be a finite number, 0 or more.",
          flag,
          get(flag));
    }
  }

  /** Returns an input, whose file is read under the {@link TableFlags}. */
  public Input input(Flag<Object> flag) {
    return new Input(this, flag, host.reading(TableFlags.readOptions(this)));
  }

  /** Returns a short list beside a table. Of the table's flags, only the encoding holds for it. */
  public Input list(Flag<Object> flag) {
    return new Input(this, flag, host.reading(TableFlags.forLists(this)));
  }

  /** Returns each FILE or FILE:NAME that the inputs name. */
  public List<String> files() {
    return flags.stream()
        .filter(flag -> flag.kind == Flag.Kind.INPUT && get(flag) instanceof String)
        .map(flag -> (String) require(flag))
        .toList();
  }

  /** Starts the checks of outputs, which must not replace an input. */
  public Outputs outputs() {
    return Outputs.protecting(files().toArray(new String[0]));
  }
}
