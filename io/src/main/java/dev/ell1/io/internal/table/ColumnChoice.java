package dev.ell1.io.internal.table;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.source.Wording;
import java.util.List;

/** Finds the column that a user names. */
public final class ColumnChoice {
  private ColumnChoice() {}

  /** Returns the index of the column with this name, or else with this number from 1. */
  public static int find(String subject, List<String> names, int count, String wanted) {
    int index = names.indexOf(wanted);
    if (index != names.lastIndexOf(wanted)) {
      throw new BadInputException(
          "%s has several columns named %s. Pick one by its number, such as %s."
              .formatted(subject, Wording.quote(wanted), index + 1));
    }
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
