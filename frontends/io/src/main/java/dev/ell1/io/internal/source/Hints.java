package dev.ell1.io.internal.source;

import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.io.ReadOptions;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the caller has said about a read. Null means that the reader is to find out. */
public final class Hints implements Cloneable {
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
      Set.of("? NA N/A n/a #N/A <NA> NULL null None missing NaN nan NAN".split(" "));

  // Assigned only on a fresh copy. ReadOptions says what each means.
  public Consumer<Message> notes = note -> {};
  public ReadOptions.Progress progress = (file, done, total) -> {};
  public @Nullable Boolean header;
  public @Nullable Boolean rowNames;
  public @Nullable Character delimiter;
  public @Nullable Character decimalMark;
  public Charset encoding = StandardCharsets.UTF_8;
  public Set<String> missingMarks = USUAL_MARKS;
  public int skippedLines;
  public int expectedRows;
  public boolean keepsText;
  public boolean blanksAreGaps = true;

  /** Returns a copy with a change. */
  public Hints with(Consumer<Hints> change) {
    try {
      Hints copy = (Hints) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
