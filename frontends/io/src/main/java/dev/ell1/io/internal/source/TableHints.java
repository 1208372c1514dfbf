package dev.ell1.io.internal.source;

import dev.ell1.input.Parameter;
import java.nio.charset.Charset;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the caller has said about a table. Null means that the reader is to find out.
 *
 * @param expectedRows the number of rows that the table should have, or 0 if that is unknown
 * @param keepsText true if a cell of text is data, and false if it is refused
 */
public record TableHints(
    Charset encoding,
    @Nullable Boolean header,
    @Nullable Boolean rowNames,
    @Nullable Character delimiter,
    @Nullable Character decimalMark,
    int skippedLines,
    int expectedRows,
    boolean keepsText,
    Set<String> missingMarks) {
  /** The parameters by which a caller settles what a table leaves in doubt. */
  public static final Parameter HEADER = new Parameter("header", "ReadOptions.withHeader");

  public static final Parameter ROW_NAMES = new Parameter("row-names", "ReadOptions.withRowNames");
  public static final Parameter DELIMITER = new Parameter("delimiter", "ReadOptions.withDelimiter");
  public static final Parameter DECIMAL = new Parameter("decimal", "ReadOptions.withDecimalMark");
  public static final Parameter ENCODING = new Parameter("encoding", "ReadOptions.withEncoding");
  public static final Parameter NA = new Parameter("na", "ReadOptions.withMissingMarks");
  public static final Parameter SKIP_LINES =
      new Parameter("skip-lines", "ReadOptions.withSkippedLines");

  /** What programs and people write for a missing value. */
  public static final Set<String> USUAL_MARKS =
      Set.of(
          "?", "NA", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null", "None", "missing", "NaN", "nan",
          "NAN");

  /** Returns these hints for a table whose first row is data. */
  public TableHints withoutHeader() {
    return new TableHints(
        encoding,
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
