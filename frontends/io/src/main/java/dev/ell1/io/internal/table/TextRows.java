package dev.ell1.io.internal.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.text.Lines;
import java.io.IOException;
import java.util.stream.Stream;

/** The rows of a text: of RFC 4180 with any delimiter, or words between spaces and tabs. */
record TextRows(NamedFile source, Lines lines, char delimiter) implements Rows {
  /** A quoted cell that runs over more lines than this is taken to be left open. */
  private static final int MOST_LINES = 32;

  @Override
  public boolean advance() throws IOException {
    return lines.nextLine();
  }

  @Override
  public void split(Row row) throws IOException {
    row.reset(lines.number());
    char[] text = lines.text();
    if (delimiter == ' ') {
      while (lines.nextWord() && !endsInComment(row)) {
        row.add(text, lines.wordStart(), lines.wordEnd(), Row.Form.BARE);
      }
      return;
    }
    int start = lines.lineStart();
    int end = lines.lineEnd();
    // A comment may hold a lone quotation mark, so it never runs on into the next line.
    boolean marked = start < end && (text[start] == '#' || text[start] == '%');
    if (marked && parseQuoted(lines.line(Integer.MAX_VALUE), row, lines.number())) {
      return;
    }
    row.reset(lines.number());
    for (int at = start; at <= end; at++) {
      if (at == end || text[at] == delimiter) {
        row.add(text, start, at, Row.Form.BARE);
        start = at + 1;
      } else if (text[at] == '"' && !marked) {
        splitQuoted(row);
        return;
      }
    }
  }

  /** Returns true at a # that stands alone after some cells, where numpy.loadtxt stops too. */
  private boolean endsInComment(Row row) {
    return row.size() > 0
        && lines.wordEnd() - lines.wordStart() == 1
        && lines.text()[lines.wordStart()] == '#'
        && !row.isMarked();
  }

  private void splitQuoted(Row row) throws IOException {
    int first = lines.number();
    StringBuilder record = new StringBuilder(lines.line(Integer.MAX_VALUE));
    while (!parseQuoted(record.toString(), row, first)) {
      if (lines.number() - first == MOST_LINES || !lines.nextLine()) {
        throw source.refusal(
            first,
            "a quotation mark is left open, or text follows a closing one. Correct the cell.");
      }
      record.append('\n').append(lines.line(Integer.MAX_VALUE));
    }
  }

  private boolean parseQuoted(String record, Row row, int line) {
    row.reset(line);
    var cells =
        new AbstractBaseCsvCallbackHandler<Row>() {
          @Override
          protected void handleField(
              int index, char[] text, int offset, int length, boolean quoted) {
            row.add(text, offset, offset + length, quoted ? Row.Form.QUOTED : Row.Form.BARE);
          }

          @Override
          protected Row buildRecord() {
            return row;
          }
        };
    try {
      CsvReader.builder()
          .fieldSeparator(delimiter)
          .skipEmptyLines(false)
          .trimWhitespacesAroundQuotes(Stream.of("\" ", " \"").anyMatch(record::contains))
          .allowUnclosedQuote(false)
          .ofSingleCsvRecord(cells, record);
      return true;
    } catch (CsvParseException e) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
