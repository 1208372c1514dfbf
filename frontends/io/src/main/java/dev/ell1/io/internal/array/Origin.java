package dev.ell1.io.internal.array;

import dev.ell1.table.Table;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What a file says of its matrix besides numbers and names. By default, places count from 1. */
public interface Origin extends Table.Places {
  Origin NONE = new Origin() {};

  /**
   * How a column was written, as {@link Table.Builder} takes it.
   *
   * @param texts the text of each cell that is no number, or null if there is none
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record ColumnText(
      @Nullable String @Nullable [] texts, IntFunction<@Nullable String> spellings, boolean codes) {
    public static final ColumnText NONE = new ColumnText(null, row -> null, false);
  }

  @Override
  default String of(int row, int column) {
    return ofRow(row) + ", column " + (column + 1);
  }

  default ColumnText text(int column) {
    return ColumnText.NONE;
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
