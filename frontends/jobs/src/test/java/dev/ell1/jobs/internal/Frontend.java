package dev.ell1.jobs.internal;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.input.BadInputException;
import dev.ell1.input.Parameter;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.solver.Plugins;
import dev.ell1.linear.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.function.Executable;

/**
 * A front end for tests, which spells a parameter as [name] or [name=value] and keeps what it is
 * told.
 */
public final class Frontend implements Host {
  public final List<String> told = new ArrayList<>();

  /** Returns arguments from names and values in turn. */
  public Arguments given(List<Flag<?>> flags, Object... namesAndValues) {
    Map<String, Object> values = new HashMap<>();
    for (int k = 0; k < namesAndValues.length; k += 2) {
      values.put((String) namesAndValues[k], namesAndValues[k + 1]);
    }
    return new Arguments(flags, values, this);
  }

  public void assertRefused(String words, Executable call) {
    String message = text(assertThrows(BadInputException.class, call).reason());
    assertTrue(message.contains(words), message);
  }

  public static DataArray vector(double... values) {
    return DataArray.ofVector(Field.REAL, values);
  }

  @Override
  public Plugins plugins() {
    return new Plugins(List.of(), this);
  }

  @Override
  public String spell(Parameter parameter) {
    return "["
        + parameter.name()
        + (parameter.value() == null ? "" : "=" + parameter.value())
        + "]";
  }

  @Override
  public void tell(String sentence, boolean warning) {
    told.add(sentence);
  }
}
