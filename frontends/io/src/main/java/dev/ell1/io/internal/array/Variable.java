package dev.ell1.io.internal.array;

import static dev.ell1.input.BadInputException.refusal;

import com.google.common.base.Throwables;
import com.google.common.collect.Maps;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.NamedFile;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * An entry in a file's table of contents.
 *
 * @param name dotted for a field of a struct
 * @param about its shape, or what it is if it holds no numbers
 * @param loader reads the numbers, given what messages call them; null if it holds no numbers
 */
public record Variable(String name, String about, @Nullable IOFunction<String, Entries> loader) {
  /** Structs and groups that are nested deeper, or contain themselves, are not looked into. */
  public static final int DEEPEST = 8;

  /**
   * Loads the entry that the user named, or the only one that holds numbers.
   *
   * @param kind what the format calls an entry
   * @param wayOut what to do about an entry that holds no numbers
   */
  public static Contents load(
      NamedFile source, String kind, String wayOut, List<Variable> variables) throws IOException {
    Map<String, Variable> byName = new LinkedHashMap<>();
    variables.forEach(variable -> byName.put(variable.name, variable));
    List<String> usable =
        List.copyOf(Maps.filterValues(byName, any -> any.loader != null).keySet());
    String name = source.choose(kind, Maps.transformValues(byName, Variable::about), usable);
    Variable chosen = Objects.requireNonNull(byName.get(name));
    String subject = source.label() + ":" + name;
    if (chosen.loader == null) {
      List<String> fields = usable.stream().filter(field -> field.startsWith(name + ".")).toList();
      String advice = fields.isEmpty() ? wayOut : "Name a field: " + Wording.list(fields) + ".";
      throw refusal("%s is %s, not an array of numbers. %s", subject, chosen.about, advice);
    }
    return new Contents(chosen.loader.apply(subject), name);
  }

  /** Returns a variable whose header could not be read, and which says so when it is asked for. */
  public static Variable damaged(String name, Exception failure) {
    IOFunction<String, Entries> failing =
        subject -> {
          Throwables.throwIfUnchecked(failure);
          throw (IOException) failure;
        };
    return new Variable(name, "damaged", failing);
  }
}
