package dev.ell1.internal.text;

import dev.ell1.input.BadInputException;
import java.text.Normalizer;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the column that a user names. */
public final class ColumnChoice {
  private ColumnChoice() {}

  /**
   * Returns the index of the column with this name, or -1. If no name is exactly that, then case
   * and the Unicode form do not count, and nor does a # at the start, as numpy.savetxt writes it.
   */
  public static int byName(String subject, List<String> names, String wanted) {
    int[] found = matches(names, wanted::equals);
    if (found.length == 0) {
      found = matches(names, name -> unmarked(name).equalsIgnoreCase(unmarked(wanted)));
    }
    if (found.length > 1) {
      throw new BadInputException(
          "%s has several columns named %s. Pick one by its number, such as %s."
              .formatted(subject, Wording.quote(wanted), found[0] + 1));
    }
    return found.length == 0 ? -1 : found[0];
  }

  private static int[] matches(List<String> names, Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(j -> test.test(names.get(j))).toArray();
  }

  private static String unmarked(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC);
    return (plain.length() > 1 && plain.startsWith("#") ? plain.substring(1) : plain).strip();
  }

  /** Returns the index of the column with this name, or else with this number from 1. */
  public static int find(String subject, List<String> names, int count, String wanted) {
    int index = byName(subject, names, wanted);
    if (index < 0 && wanted.matches("[0-9]{1,9}")) {
      index = Integer.parseInt(wanted) - 1;
    }
    if (index >= 0 && index < count) {
      return index;
    }
    String known =
        names.isEmpty()
            ? "It has no header, so give a number from 1 to " + count
            : "Its columns are " + Wording.list(names);
    throw new BadInputException(
        subject + " has no column " + Wording.quote(wanted) + ". " + known + ".");
  }
}
