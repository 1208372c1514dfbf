package dev.ell1.io.internal.table;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.source.TableHints;
import dev.ell1.io.internal.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Reads a table from text or from any other source of rows. */
record Tables(Source source, Rows rows, TableHints hints, Row row) {

  /** The layout is judged from this many rows, or from fewer if they are long. */
  private static final int SAMPLE_ROWS = 200;

  private static final int LEAST_SAMPLE_ROWS = 8;
  private static final int SAMPLE_CHARACTERS = 1 << 18;

  /** Rows that may be comments do not count towards the sample until they are this long in all. */
  private static final int MOST_COMMENT_CHARACTERS = 1 << 22;

  /** Reads a table, and reads it again without a header if that took a row which is needed. */
  static Contents read(
      Source source, IOSupplier<Rows> opener, TableHints hints, @Nullable String column)
      throws IOException {
    Contents table;
    try (Rows rows = opener.get()) {
      table = new Tables(source, rows, hints, new Row(hints.missingMarks())).read(column);
    }
    if (table != null) {
      return table;
    }
    source.note("read the first row as data, since " + hints.expectedRows() + " rows are needed.");
    return read(source, opener, hints.withoutHeader(), column);
  }

  /** Returns null if the table is one row short, and its header may be that row. */
  private @Nullable Contents read(@Nullable String name) throws IOException {
    Comments comments = new Comments(source, hints, rows.delimiter(), sample());
    if (comments.content().isEmpty()) {
      throw source.refusal("is empty: it holds no numbers.");
    }
    String variable = comments.octaveVariable();
    String column = variable != null && variable.equals(name) ? null : name;
    TableLayout layout =
        new TableLayout(
            source, hints, rows.delimiter(), comments.content(), comments.beforeContent());
    TableBuilder builder;
    try {
      builder = new TableBuilder(source, layout, rows.delimiter(), hints, column);
      Lines lines = rows.lines();
      while (rows.advance()) {
        if ((lines == null || !builder.addPlain(lines)) && split() && !comments.skips(row)) {
          builder.add(row);
        }
      }
    } catch (BadInputException e) {
      // The choices may be the cause of the refusal.
      layout.tell();
      throw e;
    }
    if (column == null
        && builder.rowCount() + 1 == hints.expectedRows()
        && layout.headerMayBeData()) {
      return null;
    }
    layout.tell();
    String table = source.path().toRealPath() + ":" + rows.sheetName();
    Contents contents = builder.build(table);
    return variable == null
        ? contents
        : contents.withNames(variable, contents.rowNames(), contents.columnNames());
  }

  private List<Row> sample() throws IOException {
    List<Row> sample = new ArrayList<>();
    int counted = 0;
    long characters = 0;
    long commentCharacters = 0;
    while (counted < SAMPLE_ROWS
        && (counted < LEAST_SAMPLE_ROWS || characters < SAMPLE_CHARACTERS)
        && rows.advance()) {
      if (split()) {
        sample.add(row.copy());
        if (row.isMarked() && commentCharacters < MOST_COMMENT_CHARACTERS) {
          commentCharacters += row.length();
        } else {
          counted++;
          characters += row.length();
        }
      }
    }
    return sample;
  }

  /** Splits the current row, and returns false if it is blank or to be skipped. */
  private boolean split() throws IOException {
    Lines lines = rows.lines();
    // A skipped line is not split, as it may hold a lone quotation mark.
    if (lines != null && lines.number() <= hints.skippedLines()) {
      return false;
    }
    rows.split(row);
    return row.line() > hints.skippedLines() && !row.isBlank() && !Delimiters.isDeclaration(row);
  }
}
