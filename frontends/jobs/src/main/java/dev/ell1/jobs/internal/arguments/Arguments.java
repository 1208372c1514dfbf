package dev.ell1.jobs.internal.arguments;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.input.BadInputException;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.ReadOptions;
import dev.ell1.linear.Field;
import dev.ell1.operators.Operator;
import dev.ell1.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The values that a user gave, by the names of their flags. It is immutable. */
public final class Arguments {
  private final Map<String, Object> values;

  private Arguments(Map<String, Object> values) {
    this.values = values;
  }

  /** Returns the given values, after refusing a name that no flag has or a value of wrong type. */
  public static Arguments of(List<Flag<?>> flags, Map<String, ?> given) {
    Map<String, Object> values = new HashMap<>();
    for (Flag<?> flag : flags) {
      Object value = given.get(flag.name());
      if (value != null) {
        values.put(flag.name(), flag.convert(value));
      }
    }
    for (String name : given.keySet()) {
      if (!values.containsKey(name)) {
        String known = Flag.list(flags, ", ");
        throw new BadInputException("--%s is unknown. Known are: %s.".formatted(name, known));
      }
    }
    return new Arguments(values);
  }

  /** Returns true if the flag was given. */
  public boolean has(Flag<?> flag) {
    return values.containsKey(flag.name());
  }

  /** Returns the value, or null if the flag was not given. */
  public <T> @Nullable T get(Flag<T> flag) {
    return flag.type().cast(values.get(flag.name()));
  }

  /** Returns the value, or the fallback if the flag was not given. */
  public <T> T get(Flag<T> flag, T fallback) {
    return Objects.requireNonNullElse(get(flag), fallback);
  }

  /** Returns the value of a flag that is known to be given. */
  public <T> T require(Flag<T> flag) {
    return Objects.requireNonNull(get(flag), flag.name());
  }

  /** Returns true if a switch is on. */
  public boolean isOn(Flag<Boolean> flag) {
    return get(flag, false);
  }

  /** Returns the values of a repeated flag. */
  public List<String> all(Flag<String[]> flag) {
    return List.of(get(flag, new String[0]));
  }

  /** Returns those of the flags that were given, leaving out switches that are off. */
  public List<Flag<?>> given(Flag<?>... flags) {
    return given(List.of(flags));
  }

  /** Does the same for a list. */
  public List<Flag<?>> given(List<Flag<?>> flags) {
    List<Flag<?>> given = new ArrayList<>();
    for (Flag<?> flag : flags) {
      if (isGiven(flag)) {
        given.add(flag);
      }
    }
    return given;
  }

  /** Refuses a flag of one list together with a flag of the other. */
  public void refuseTogether(List<Flag<?>> some, List<Flag<?>> others) {
    for (Flag<?> one : some) {
      for (Flag<?> other : others) {
        if (isGiven(one) && isGiven(other)) {
          throw new BadInputException("%s does not go with %s. Keep one.".formatted(one, other));
        }
      }
    }
  }

  private boolean isGiven(Flag<?> flag) {
    return has(flag) && !Objects.equals(get(flag), false);
  }

  /** Returns the value of an input if it is one number, which may be inf or -inf. */
  public OptionalDouble number(Flag<Object> flag) {
    Object value = get(flag);
    if (value instanceof String text) {
      value = Doubles.tryParse(text.strip().replaceFirst("(?i)inf(inity)?$", "Infinity"));
    }
    return value instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : OptionalDouble.empty();
  }

  /** Returns each FILE or FILE:NAME that the inputs among these flags name. */
  public List<String> files(List<Flag<?>> flags) {
    List<String> files = new ArrayList<>();
    for (Flag<?> flag : flags) {
      if (flag.kind() == Flag.Kind.INPUT && get(flag) instanceof String file) {
        files.add(file);
      }
    }
    return files;
  }

  /** Returns the array of an input that is given. A file is read under the {@link TableFlags}. */
  public DataArray array(Flag<Object> flag, Host host) {
    return has(flag) && get(flag) instanceof DataArray array
        ? array
        : array(flag, host.reading(TableFlags.readOptions(this)));
  }

  /** Returns the array of an input that is given. A file is read under the given options. */
  public DataArray array(Flag<Object> flag, ReadOptions options) {
    Object value = require(flag);
    if (value instanceof String file) {
      return ArrayFiles.read(file, options);
    } else if (value instanceof Operator operator) {
      return entriesOf(operator).withSource(flag.toString());
    }
    check(!(value instanceof Table), "%s takes numbers here, but holds text.", flag);
    check(value instanceof DataArray, "%s takes an array or a file, not %s.", flag, value);
    return (DataArray) value;
  }

  /** Takes one product a column, for a job that needs the entries, as a regression does. */
  private static DataArray entriesOf(Operator operator) {
    Field field = operator.range();
    double[][] columns = new double[operator.columnCount()][field.length(operator.rowCount())];
    for (int j = 0; j < columns.length; j++) {
      double[] unit = new double[operator.domain().length(columns.length)];
      unit[operator.domain().length(j)] = 1;
      System.arraycopy(operator.apply(unit), 0, columns[j], 0, columns[j].length);
    }
    return DataArray.wrapColumns(field, columns);
  }

  /** Returns an input that is given as a table, whose cells may be text or missing. */
  public Table table(Flag<Object> flag, ReadOptions options) {
    return require(flag) instanceof Table table ? table : array(flag, options.withText()).toTable();
  }
}
