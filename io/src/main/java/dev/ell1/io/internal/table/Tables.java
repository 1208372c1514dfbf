package dev.ell1.io.internal.table;

import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.text.Decoding;
import dev.ell1.io.internal.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a table from text or from any other source of rows. */
public final class Tables {
  /** The layout is judged from this many rows, or from fewer if they are long. */
  private static final int SAMPLE_ROWS = 200;

  private static final int LEAST_SAMPLE_ROWS = 8;
  private static final int SAMPLE_CHARACTERS = 1 << 18;

  /** The kinds of Octave variable whose text is the plain table of their values. */
  private static final Set<String> OCTAVE_TABLES =
      Set.of("matrix", "scalar", "bool matrix", "bool", "float matrix", "float scalar");

  private final Source source;
  private final Rows rows;
  private final TableHints hints;
  private final Row row = new Row();
  private @Nullable Row comment;
  private boolean started;
  private int octaveVariables;

  private Tables(Source source, Rows rows, TableHints hints) {
    this.source = source;
    this.rows = rows;
    this.hints = hints;
  }

  /** Reads a text table, or only the column that the source names. */
  public static Contents read(Source source, Decoding decoding, TableHints hints)
      throws IOException {
    char delimiter;
    if (hints.delimiter() != null) {
      delimiter = hints.delimiter();
    } else {
      try (Lines lines = new Lines(decoding.open(source))) {
        delimiter = Delimiters.detect(source, lines, hints);
      }
    }
    try (Rows rows = new TextRows(source, new Lines(decoding.open(source)), delimiter)) {
      Contents table = read(source, rows, hints, source.name());
      if (decoding.guessed() && !(table.columnNames().isEmpty() && table.rowNames().isEmpty())) {
        source.note(
            "is not UTF-8, so its names were read as Windows-1252. If they look wrong, give --encoding.");
      }
      return table;
    }
  }

  static Contents read(Source source, Rows rows, TableHints hints, @Nullable String column)
      throws IOException {
    return new Tables(source, rows, hints).read(column);
  }

  private Contents read(@Nullable String column) throws IOException {
    List<Row> sample = new ArrayList<>();
    long characters = 0;
    while (sample.size() < SAMPLE_ROWS
        && (sample.size() < LEAST_SAMPLE_ROWS || characters < SAMPLE_CHARACTERS)
        && rows.advance()) {
      if (splitContent()) {
        sample.add(row.copy());
        characters += row.length();
      }
    }
    if (sample.isEmpty()) {
      throw source.refusal("is empty: it holds no numbers.");
    }
    Layout layout = new Layout(source, hints, rows.delimiter(), sample, comment);
    TableBuilder builder = new TableBuilder(source, layout, rows.delimiter(), hints, column);
    Lines lines = rows.lines();
    while (rows.advance()) {
      if ((lines == null || !builder.addPlain(lines)) && splitContent()) {
        builder.add(row);
      }
    }
    return builder.build();
  }

  /** Splits the current row, and returns false if it is skipped, blank or a comment. */
  private boolean splitContent() throws IOException {
    Lines lines = rows.lines();
    // A skipped line is not split, as it may hold a lone quotation mark.
    if (lines != null && lines.number() <= hints.skippedLines()) {
      return false;
    }
    rows.split(row);
    if (row.line() <= hints.skippedLines() || row.isBlank() || Delimiters.isDeclaration(row)) {
      return false;
    }
    if (!row.isComment()) {
      started = true;
      return true;
    }
    checkOctave();
    if (!started) {
      comment = row.copy();
    }
    return false;
  }

  /** Octave's text format passes for a table with comments, but only a lone dense matrix is one. */
  private void checkOctave() {
    String text =
        row.cell(0).equals("#")
            ? "# " + String.join(" ", row.cell(1), row.cell(2), row.cell(3)).strip()
            : row.cell(0);
    boolean named = text.startsWith("# name: ");
    octaveVariables += named ? 1 : 0;
    if ((named && started)
        || (octaveVariables > 0
            && (text.startsWith("# ndims: ")
                || (text.startsWith("# type: ")
                    && !OCTAVE_TABLES.contains(text.substring("# type: ".length())))))) {
      throw source.refusal(
          row.line(),
          "this is Octave's text format, with more than one plain matrix. Save it with save -v7.");
    }
  }
}
