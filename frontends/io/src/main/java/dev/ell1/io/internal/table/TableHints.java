package dev.ell1.io.internal.table;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the caller has said about a table. Null means that the reader is to find out.
 *
 * @param expectedRows the number of rows that the table should have, or 0 if that is unknown
 * @param keepsText true if a cell of text is data, and false if it is refused
 */
public record TableHints(
    @Nullable Boolean header,
    @Nullable Boolean rowNames,
    @Nullable Character delimiter,
    @Nullable Character decimalMark,
    int skippedLines,
    int expectedRows,
    boolean keepsText,
    Set<String> missingMarks) {
  /** What programs and people write for a missing value. */
  public static final Set<String> USUAL_MARKS =
      Set.of(
          "?", "NA", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null", "None", "missing", "NaN", "nan",
          "NAN");

  TableHints withoutHeader() {
    return new TableHints(
        false,
        rowNames,
        delimiter,
        decimalMark,
        skippedLines,
        expectedRows,
        keepsText,
        missingMarks);
  }
}
