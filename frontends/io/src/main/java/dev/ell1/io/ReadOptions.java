package dev.ell1.io;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.input.Message;
import dev.ell1.io.internal.source.Hints;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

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

  final Hints hints;

  private ReadOptions(Hints hints) {
    this.hints = hints;
  }

  /** Returns options that detect everything and report to nobody. */
  public static ReadOptions defaults() {
    return new ReadOptions(new Hints());
  }

  /** Sends the listener a sentence for each choice made, such as taking a line as the header. */
  public ReadOptions withNotes(Consumer<String> listener) {
    return withMessages(note -> listener.accept(note.toString()));
  }

  /** Does the same for a front end that has its own names for these options. */
  public ReadOptions withMessages(Consumer<Message> listener) {
    return with(copy -> copy.notes = listener);
  }

  /** Reports progress to the listener, on the reading thread, about once a megabyte. */
  public ReadOptions withProgress(Progress listener) {
    return with(copy -> copy.progress = listener);
  }

  /** Says whether a table's first row holds the names of the columns. */
  public ReadOptions withHeader(boolean present) {
    return with(copy -> copy.header = present);
  }

  /** Says whether a table's first column holds the names of the rows. */
  public ReadOptions withRowNames(boolean present) {
    return with(copy -> copy.rowNames = present);
  }

  /** Sets the character between cells. A space stands for any run of spaces and tabs. */
  public ReadOptions withDelimiter(char separator) {
    if (Character.isLetterOrDigit(separator) || "\"\r\n#.+-".indexOf(separator) >= 0) {
      throw new BadInputException(
          "'" + separator + "' cannot separate cells. Use a comma, semicolon, tab, bar or space.");
    }
    return with(copy -> copy.delimiter = separator);
  }

  /** Sets the decimal mark, a point or a comma. The other of the two may then group thousands. */
  public ReadOptions withDecimalMark(char mark) {
    check(mark == '.' || mark == ',', "The decimal mark is '.' or ',', not '%s'.", mark);
    return with(copy -> copy.decimalMark = mark);
  }

  /** Sets the encoding of a text file that has no byte-order mark. The default is UTF-8. */
  public ReadOptions withEncoding(Charset charset) {
    return with(copy -> copy.encoding = charset);
  }

  /**
   * Sets what a missing cell is written as, in place of NA and the like. An empty one always is.
   */
  public ReadOptions withMissingMarks(List<String> marks) {
    return with(copy -> copy.missingMarks = Set.copyOf(marks));
  }

  /** Leaves out the first lines of a table, whatever they hold. */
  public ReadOptions withSkippedLines(int count) {
    check(count >= 0, "The number of lines to skip must be 0 or more, not %s.", count);
    return with(copy -> copy.skippedLines = count);
  }

  /**
   * Says how many rows a table should have, as is known of a right-hand side. A table that is one
   * row short then keeps a first row that may be data, even if {@link #withHeader} asks for a
   * header. Nothing is refused for its length.
   */
  public ReadOptions withExpectedRows(int count) {
    check(count >= 0, "The number of rows must be 0 or more, not %s.", count);
    return with(copy -> copy.expectedRows = count);
  }

  /** Lets the cells of a table be text, which {@link DataArray#toTable} then hands on. */
  public ReadOptions withText() {
    return with(copy -> copy.keepsText = true);
  }

  private ReadOptions with(Consumer<Hints> change) {
    return new ReadOptions(hints.with(change));
  }
}
