package dev.ell1.io.internal.array;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reader returns and a writer takes: numbers, with what the file says about them.
 *
 * @param name the variable's name, or empty
 * @param rowNames one for each row, or none
 * @param columnNames one for each column, or none
 */
public record Contents(
    Entries entries,
    String name,
    List<String> rowNames,
    List<String> columnNames,
    Places places,
    @Nullable Entries rightHandSide) {

  /** Says where in its file an entry of a matrix stands. */
  public interface Places {
    /** Counts rows and columns from 1. */
    Places COUNTED = (row, column) -> "row " + (row + 1) + ", column " + (column + 1);

    String of(int row, int column);

    default String ofRow(int row) {
      return "row " + (row + 1);
    }
  }

  /** Makes contents that are only numbers and a name. */
  public Contents(Entries entries, String name) {
    this(entries, name, List.of(), List.of(), Places.COUNTED, null);
  }

  /** Returns the name for a format that needs one: x for a vector and A for the rest by default. */
  public String nameOrDefault() {
    return !name.isEmpty() ? name : entries.size() == entries.rowCount() ? "x" : "A";
  }
}
