package dev.ell1.io.internal.table;

import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The rows of a text: of RFC 4180 with any delimiter, or words between spaces and tabs. */
final class TextRows extends Rows {
  /** A quoted cell that runs over more lines than this is taken to be left open. */
  private static final int MOST_LINES = 32;

  private final Source source;
  private final Lines in;

  TextRows(Source source, char delimiter) throws IOException {
    super(delimiter);
    this.source = source;
    this.in = new Lines(source);
  }

  @Override
  protected boolean advance() throws IOException {
    line++;
    return in.nextLine();
  }

  @Override
  Lines lines() {
    return in;
  }

  @Override
  protected Row split() throws IOException {
    int first = line;
    String text = in.line();
    if (first == 1 && Delimiters.DECLARATION.matcher(text).matches()) {
      return new Row(first, List.of());
    }
    Row row = new Row(first, split(text, delimiter, source.hints().missingMarks));
    // A comment may hold a lone quotation mark, so it never runs on into the next line.
    while (delimiter != ' '
        && !text.startsWith("#")
        && !text.startsWith("%")
        && row.any(Cell::isLeftOpen)) {
      if (line - first == MOST_LINES || !advance()) {
        throw source.refusal(
            first,
            "a quotation mark is left open, or text follows a closing one. Correct the cell.");
      }
      text += '\n' + in.line();
      row = new Row(first, split(text, delimiter, source.hints().missingMarks));
    }
    // numpy.loadtxt stops at a # that stands alone after some cells.
    int comment =
        delimiter != ' ' || row.isMarked()
            ? -1
            : row.cells().indexOf(new Cell("#", Cell.Form.BARE, false));
    return comment < 0 ? row : new Row(first, row.cells().subList(0, comment));
  }

  /** Splits one line, and refuses nothing. */
  static List<Cell> split(String line, char delimiter, Set<String> marks) {
    List<Cell> cells = new ArrayList<>();
    char[] chars = line.toCharArray();
    for (int start = 0, end; start <= chars.length; start = end + 1) {
      end = endOfCell(chars, start, chars.length, delimiter);
      if (delimiter != ' ' || end > start) {
        cells.add(Cell.of(line.substring(start, end), Cell.Form.BARE, marks));
      }
    }
    return cells;
  }

  /** Returns the place of the next delimiter. Quotes hide it in a cell that starts with one. */
  static int endOfCell(char[] chars, int start, int end, char delimiter) {
    boolean blank = true;
    boolean quoted = false;
    boolean open = false;
    for (int at = start; at < end; at++) {
      char c = chars[at];
      if (!open && (c == delimiter || (delimiter == ' ' && c < ' '))) {
        return at;
      }
      quoted |= blank && c == '"';
      open ^= quoted && c == '"';
      blank &= c == ' ';
    }
    return end;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
