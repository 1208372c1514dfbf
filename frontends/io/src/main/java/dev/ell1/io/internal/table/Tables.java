package dev.ell1.io.internal.table;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.source.Hints;
import dev.ell1.io.internal.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Reads a table from text or from any other source of rows. */
public final class Tables {
  /** The layout is judged from this many rows, or from fewer if they are long. */
  private static final int SAMPLE_ROWS = 200;

  private static final int LEAST_SAMPLE_ROWS = 8;
  private static final int SAMPLE_CHARACTERS = 1 << 18;

  /** Rows that may be comments do not count towards the sample until they are this long in all. */
  private static final int MOST_COMMENT_CHARACTERS = 1 << 22;

  private final Rows rows;
  private final Hints hints;

  /** The lines that were split and are not blank. */
  private final BitSet written = new BitSet();

  private Tables(Rows rows, Hints hints) {
    this.rows = rows;
    this.hints = hints;
  }

  /**
   * Reads a table, or only the named column. If its length shows that a header was data, or that
   * blank lines were no gaps, it is read again.
   *
   * @param sheet the name of the sheet, or "" in a text
   */
  public static Contents read(
      Source source, String sheet, IOSupplier<Rows> opener, Hints hints, @Nullable String name)
      throws IOException {
    Hints corrected;
    try (Rows rows = opener.get()) {
      Tables reader = new Tables(rows, hints);
      Comments comments = new Comments(source, hints, rows.delimiter, reader.sample());
      String variable = comments.octaveVariable();
      String column = variable.equals(name) ? null : name;
      TableLayout layout = new TableLayout(source, hints, rows.delimiter, comments);
      TableBuilder builder;
      try {
        builder = new TableBuilder(source, layout, rows.delimiter, hints, column, reader.written);
        reader.readRest(builder, comments);
      } catch (BadInputException e) {
        // The choices may be the cause of the refusal.
        layout.tell();
        throw e;
      }
      int surplus = builder.rows - hints.expectedRows;
      if (column == null && surplus == -1 && layout.headerMayBeData()) {
        source.note("read the first row as data, since %s rows are needed.", hints.expectedRows);
        corrected = hints.with(copy -> copy.header = false);
      } else if (surplus > 0 && surplus == builder.blanks) {
        corrected = hints.with(copy -> copy.blanksAreGaps = false);
      } else {
        layout.tell();
        return builder.build(source.path().toRealPath() + ":" + sheet, variable);
      }
    }
    return read(source, sheet, opener, corrected, name);
  }

  private List<Row> sample() throws IOException {
    List<Row> sample = new ArrayList<>();
    int counted = 0;
    long characters = 0;
    long commentCharacters = 0;
    while (counted < SAMPLE_ROWS
        && (counted < LEAST_SAMPLE_ROWS || characters < SAMPLE_CHARACTERS)
        && rows.advance()) {
      Row row = split();
      if (row != null) {
        sample.add(row);
        int length = row.cells().stream().mapToInt(cell -> cell.text().length()).sum();
        if (row.isMarked() && commentCharacters < MOST_COMMENT_CHARACTERS) {
          commentCharacters += length;
        } else {
          counted++;
          characters += length;
        }
      }
    }
    return sample;
  }

  private void readRest(TableBuilder builder, Comments comments) throws IOException {
    while (rows.advance()) {
      Row row = builder.addPlain(rows.lines()) ? null : split();
      if (row != null && !comments.skips(row)) {
        builder.add(row);
      }
    }
  }

  /** Returns the current row, or null if it is blank or to be skipped. */
  private @Nullable Row split() throws IOException {
    // A skipped line is not split, as it may hold a lone quotation mark.
    Row row = rows.line <= hints.skippedLines ? null : rows.split();
    if (row == null || row.isBlank()) {
      return null;
    }
    written.set(row.line(), rows.line + 1);
    return row;
  }
}
