package dev.ell1.io.internal.matlab;

import static dev.ell1.input.BadInputException.refusal;

import com.google.common.base.Throwables;
import com.google.common.collect.Maps;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Entries;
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
record Variable(String name, String about, @Nullable IOFunction<String, Entries> loader) {

  /** Structs nested deeper than this are listed, but not looked into. */
  static final int DEEPEST = 8;

  /** Loads the variable that the user named, or the only one that holds numbers. */
  static Contents load(NamedFile source, List<Variable> variables) throws IOException {
    Map<String, Variable> byName = new LinkedHashMap<>();
    variables.forEach(variable -> byName.put(variable.name, variable));
    Map<String, Variable> usable = Maps.filterValues(byName, variable -> variable.loader != null);
    String wanted =
        source.choose(
            "variable",
            Maps.transformValues(byName, Variable::about),
            List.copyOf(usable.keySet()));
    Variable chosen = Objects.requireNonNull(byName.get(wanted));
    String subject = source.label() + ":" + chosen.name;
    if (chosen.loader == null) {
      List<String> fields =
          usable.keySet().stream().filter(name -> name.startsWith(chosen.name + ".")).toList();
      String wayOut =
          fields.isEmpty()
              ? "Convert it with double, cell2mat or table2array."
              : "Name a field: " + Wording.list(fields) + ".";
      throw refusal("%s is %s, not an array of numbers. %s", subject, chosen.about, wayOut);
    }
    return new Contents(chosen.loader.apply(subject), chosen.name);
  }

  /** Returns a variable whose header could not be read, and which says so when it is asked for. */
  static Variable damaged(String name, Exception failure) {
    IOFunction<String, Entries> failing =
        subject -> {
          Throwables.throwIfUnchecked(failure);
          throw (IOException) failure;
        };
    return new Variable(name, "damaged", failing);
  }
}
