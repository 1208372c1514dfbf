package dev.ell1.table.internal;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import dev.ell1.internal.text.Wording;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds columns by the names that a user gives. If no name is exactly that, then case and the
 * Unicode form do not count, and nor does a # at the start, as numpy.savetxt writes it.
 */
public final class NameIndex {

  private final String subject;
  private final List<String> names;

  /** The index of each name or, if it recurs, the bitwise complement of its first index. */
  private final Map<String, Integer> exact = new HashMap<>();

  private final Map<String, Integer> folded = new HashMap<>();

  /** Indexes the names. Messages call their owner by the subject. */
  public NameIndex(String subject, List<String> names) {
    this.subject = subject;
    this.names = names;
    for (int j = 0; j < names.size(); j++) {
      exact.merge(names.get(j), j, (first, second) -> Math.min(first, ~first));
      folded.merge(fold(names.get(j)), j, (first, second) -> Math.min(first, ~first));
    }
  }

  /** Returns true if a column has exactly this name. */
  public boolean contains(String name) {
    return exact.containsKey(name);
  }

  /** Returns the index of a name, or -1. A name that several columns have is refused. */
  public int indexOf(String name) {
    Integer index = contains(name) ? exact.get(name) : folded.get(fold(name));
    if (index != null && index < 0) {
      throw refusal(
          "%s has several columns named %s. Pick one by its number, such as %s.",
          subject, Wording.quote(name), ~index + 1);
    }
    return index == null ? -1 : index;
  }

  /** Returns the index of the column with this name, or else with this number from 1 to count. */
  public int choose(String name, int count) {
    int index = indexOf(name);
    if (index < 0 && name.matches("[0-9]{1,9}")) {
      index = Integer.parseInt(name) - 1;
    }
    if (index >= 0 && index < count) {
      return index;
    }
    String known =
        names.isEmpty()
            ? "It has no header, so give a number from 1 to " + count
            : "Its columns are " + Wording.list(names);
    throw refusal("%s has no column %s. %s.", subject, Wording.quote(name), known);
  }

  /**
   * Returns a value for each item: the one under its own name, or else under its second name. It
   * refuses an item without a value, and a value that no item takes.
   *
   * @param kind what messages call an item, such as "feature"
   */
  public static double[] arrange(
      Map<String, ? extends Number> values, String kind, List<String> own, List<String> second) {
    List<String> given = List.copyOf(values.keySet());
    NameIndex index = new NameIndex("The list", given);
    Set<String> unknown = new LinkedHashSet<>(given);
    List<String> lacking = new ArrayList<>();
    double[] arranged = new double[own.size()];
    for (int j = 0; j < arranged.length; j++) {
      int shared = index.indexOf(second.get(j));
      int found = index.indexOf(own.get(j));
      IntStream.of(shared, found).filter(k -> k >= 0).mapToObj(given::get).forEach(unknown::remove);
      if (found < 0 && shared < 0) {
        lacking.add(own.get(j));
      } else {
        arranged[j] =
            Objects.requireNonNull(values.get(given.get(found < 0 ? shared : found))).doubleValue();
      }
    }
    check(
        unknown.isEmpty(),
        "No %s is named %s. There are %s. Correct the names, or leave them out to go by order.",
        kind,
        Wording.sample(List.copyOf(unknown)),
        Wording.list(own));
    check(
        lacking.isEmpty(),
        "There is no value for %s. Give one for each %s.",
        Wording.sample(lacking),
        kind);
    return arranged;
  }

  private static String fold(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC);
    String bare = plain.length() > 1 && plain.startsWith("#") ? plain.substring(1) : plain;
    return bare.strip()
        .codePoints()
        .map(c -> Character.toLowerCase(Character.toUpperCase(c)))
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }
}
