package dev.ell1.jobs.internal.arguments;

import static dev.ell1.input.BadInputException.check;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.ell1.input.Parameter;
import java.nio.file.Path;
import java.util.List;

/**
 * The declaration of one named value. The command offers it as {@code --lambda-ratio}, and Python
 * as the keyword {@code lambda_ratio}.
 */
public final class Flag<T> extends Parameter {
  private static final long serialVersionUID = 1;

  /** How a value is given. */
  public enum Kind {
    /** One number or text. */
    VALUE,
    /** No value: it is on if it is named. */
    SWITCH,
    /** A switch that {@code --no-NAME} turns off, and that has no default. */
    NEGATABLE,
    /** Any number of texts. */
    REPEATED,
    /** FILE or FILE:NAME or, from Python, the data itself. */
    INPUT,
    /** A file or a folder to write. */
    OUTPUT
  }

  /** What the help calls the value. */
  public final String label;

  public final Class<T> type;
  public final Kind kind;
  public final String help;

  private Flag(String name, String label, Class<T> type, Kind kind, String help) {
    super(name, name);
    this.label = label;
    this.type = type;
    this.kind = kind;
    this.help = help;
  }

  /** Declares a real number. */
  public static Flag<Double> number(String name, String label, String help) {
    return new Flag<>(name, label, Double.class, Kind.VALUE, help);
  }

  /** Declares a whole number below 2³¹. */
  public static Flag<Integer> integer(String name, String label, String help) {
    return new Flag<>(name, label, Integer.class, Kind.VALUE, help);
  }

  /** Declares a whole number below 2⁶³. */
  public static Flag<Long> longInteger(String name, String label, String help) {
    return new Flag<>(name, label, Long.class, Kind.VALUE, help);
  }

  /** Declares a text. */
  public static Flag<String> text(String name, String label, String help) {
    return new Flag<>(name, label, String.class, Kind.VALUE, help);
  }

  /** Declares a text that may be given several times. */
  public static Flag<String[]> texts(String name, String label, String help) {
    return new Flag<>(name, label, String[].class, Kind.REPEATED, help);
  }

  /** Declares a switch, which is off unless it is named. */
  public static Flag<Boolean> toggle(String name, String help) {
    return new Flag<>(name, "", Boolean.class, Kind.SWITCH, help);
  }

  /** Declares a switch that may be on, off or not given. */
  public static Flag<Boolean> negatable(String name, String help) {
    return new Flag<>(name, "", Boolean.class, Kind.NEGATABLE, help);
  }

  /** Declares data. Its value is a {@code String} from the command, and may be any from Python. */
  public static Flag<Object> input(String name, String label, String help) {
    return new Flag<>(name, label, Object.class, Kind.INPUT, help);
  }

  /** Declares a file to write. */
  public static Flag<Path> output(String name, String label, String help) {
    return new Flag<>(name, label, Path.class, Kind.OUTPUT, help);
  }

  /** Returns this flag with the help that another command gives for it. */
  public Flag<T> about(String otherHelp) {
    return new Flag<>(name(), label, type, kind, otherHelp);
  }

  /** Returns the flags of several lists as one list. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static List<Flag<?>> concat(List<Flag<?>>... lists) {
    return ImmutableList.copyOf(Iterables.concat(lists));
  }

  /** Returns a value as this flag's type, or refuses it. */
  T convert(Object value) {
    Object converted = value;
    if (value instanceof Number number && type == Double.class) {
      converted = number.doubleValue();
    } else if (value instanceof Number number && type == Long.class) {
      converted = number.doubleValue() == (double) number.longValue() ? number.longValue() : value;
    } else if (value instanceof Number number && type == Integer.class) {
      converted = number.doubleValue() == number.intValue() ? number.intValue() : value;
    } else if (value instanceof Long && type == String.class) {
      converted = value.toString();
    } else if (value instanceof List<?> items && kind == Kind.REPEATED) {
      converted = items.stream().map(String::valueOf).toArray(String[]::new);
    }
    String number = type == Double.class ? "a number" : "a whole number";
    String other = type == Boolean.class ? "true or false" : "a text";
    Object expected = Number.class.isAssignableFrom(type) ? number : other;
    check(type.isInstance(converted), "%s takes %s, not '%s'.", this, expected, value);
    return type.cast(converted);
  }
}
