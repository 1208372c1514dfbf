package dev.ell1.io.internal.array;

import dev.ell1.table.Table;
import java.util.List;
import java.util.OptionalInt;

/** What a file says of its matrix besides numbers and names. By default, places count from 1. */
public interface Origin extends Table.Places {
  Origin NONE = new Origin() {};

  @Override
  default String of(int row, int column) {
    return ofRow(row) + ", column " + (column + 1);
  }

  /** Returns each column with its text and spellings, if the table was read with them. */
  default List<Table.Column> texts() {
    return List.of();
  }

  /** Returns what the header has above the row names. */
  default String rowNamesHeading() {
    return "";
  }

  /** Returns the index that a LIBSVM file has for the first column. */
  default OptionalInt indexBase() {
    return OptionalInt.empty();
  }

  /** Returns a key that is the same for each reading of one column of a table's file, or "". */
  default String columnKey(int column) {
    return "";
  }
}
