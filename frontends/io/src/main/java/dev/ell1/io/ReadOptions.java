package dev.ell1.io;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.table.TableHints;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who hears about a read, and how to settle a table that could be read in two ways. By default the
 * reader detects each setting, and refuses a file that leaves one in doubt. Immutable.
 */
public final class ReadOptions {
  /** Hears how far a read has come. */
  @FunctionalInterface
  public interface Progress {
    /** Reports the bytes read so far. The last report of a read has {@code done == total}. */
    void report(String file, long done, long total);
  }

  private static final ReadOptions DEFAULTS = new ReadOptions();

  // Assigned only on a fresh copy, before it is returned.
  private Consumer<String> notes = note -> {};
  private Progress progress = (file, done, total) -> {};
  private @Nullable Boolean header;
  private @Nullable Boolean rowNames;
  private @Nullable Character delimiter;
  private @Nullable Character decimalMark;
  private Charset encoding = StandardCharsets.UTF_8;
  private @Nullable List<String> missingMarks;
  private int skippedLines;
  private int expectedRows;
  private boolean keepsText;

  private ReadOptions() {}

  /** Returns options that detect everything and report to nobody. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Sends the listener a sentence for each choice made, such as taking a line as the header. */
  public ReadOptions withNotes(Consumer<String> listener) {
    ReadOptions copy = copy();
    copy.notes = listener;
    return copy;
  }

  /** Reports progress to the listener, on the reading thread, about once a megabyte. */
  public ReadOptions withProgress(Progress listener) {
    ReadOptions copy = copy();
    copy.progress = listener;
    return copy;
  }

  /** Says whether a table's first row holds the names of the columns. */
  public ReadOptions withHeader(boolean present) {
    ReadOptions copy = copy();
    copy.header = present;
    return copy;
  }

  /** Says whether a table's first column holds the names of the rows. */
  public ReadOptions withRowNames(boolean present) {
    ReadOptions copy = copy();
    copy.rowNames = present;
    return copy;
  }

  /** Sets the character between cells. A space stands for any run of spaces and tabs. */
  public ReadOptions withDelimiter(char separator) {
    if (Character.isLetterOrDigit(separator) || "\"\r\n#.+-".indexOf(separator) >= 0) {
      throw new BadInputException(
          "'" + separator + "' cannot separate cells. Use a comma, semicolon, tab, bar or space.");
    }
    ReadOptions copy = copy();
    copy.delimiter = separator;
    return copy;
  }

  /** Sets the decimal mark, a point or a comma. The other of the two may then group thousands. */
  public ReadOptions withDecimalMark(char mark) {
    check(mark == '.' || mark == ',', "The decimal mark is '.' or ',', not '%s'.", mark);
    ReadOptions copy = copy();
    copy.decimalMark = mark;
    return copy;
  }

  /** Sets the encoding of a text file that has no byte-order mark. The default is UTF-8. */
  public ReadOptions withEncoding(Charset charset) {
    ReadOptions copy = copy();
    copy.encoding = charset;
    return copy;
  }

  /**
   * Sets what a missing cell is written as, in place of NA and the like. An empty one always is.
   */
  public ReadOptions withMissingMarks(List<String> marks) {
    ReadOptions copy = copy();
    copy.missingMarks = List.copyOf(marks);
    return copy;
  }

  /** Leaves out the first lines of a table, whatever they hold. */
  public ReadOptions withSkippedLines(int count) {
    check(count >= 0, "The number of lines to skip must be 0 or more, not %s.", count);
    ReadOptions copy = copy();
    copy.skippedLines = count;
    return copy;
  }

  /**
   * Says how many rows a table should have, as is known of a right-hand side. A table that is one
   * row short then keeps a first row that may be data, even if {@link #withHeader} asks for a
   * header. Nothing is refused for its length.
   */
  public ReadOptions withExpectedRows(int count) {
    check(count >= 0, "The number of rows must be 0 or more, not %s.", count);
    ReadOptions copy = copy();
    copy.expectedRows = count;
    return copy;
  }

  /** Lets the cells of a table be text, which {@link DataArray#toTable} then hands on. */
  public ReadOptions withText() {
    ReadOptions copy = copy();
    copy.keepsText = true;
    return copy;
  }

  private ReadOptions copy() {
    ReadOptions copy = new ReadOptions();
    copy.notes = notes;
    copy.progress = progress;
    copy.header = header;
    copy.rowNames = rowNames;
    copy.delimiter = delimiter;
    copy.decimalMark = decimalMark;
    copy.encoding = encoding;
    copy.missingMarks = missingMarks;
    copy.skippedLines = skippedLines;
    copy.expectedRows = expectedRows;
    copy.keepsText = keepsText;
    return copy;
  }

  Source open(Path file, @Nullable String name) throws IOException {
    return Source.open(file, name, encoding, notes, progress::report);
  }

  TableHints tableHints() {
    return new TableHints(
        header,
        rowNames,
        delimiter,
        decimalMark,
        skippedLines,
        expectedRows,
        keepsText,
        missingMarks == null ? TableHints.USUAL_MARKS : Set.copyOf(missingMarks));
  }
}
