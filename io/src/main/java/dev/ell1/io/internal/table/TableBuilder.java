package dev.ell1.io.internal.table;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.source.Wording;
import dev.ell1.io.internal.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table's rows into numbers and names, refusing each fault with its line and column. */
final class TableBuilder {

  private final Source source;
  private final Layout layout;
  private final TableHints hints;
  private final boolean sheet;
  private final CellNumbers numbers;
  private final int first;
  private final int end;
  private final List<String> columnNames;
  private final RowBlocks blocks;
  private final List<String> rowNames = new ArrayList<>();
  private final IntStream.Builder lines = IntStream.builder();
  private final char delimiter;
  private final PlainLine plain;
  private final Row name = new Row();
  private int previousLine;
  private boolean sawGap;
  private int rows;
  private long missing;

  /** Prepares to read all columns of numbers, or only the named one. */
  TableBuilder(
      Source source, Layout layout, char delimiter, TableHints hints, @Nullable String column) {
    this.source = source;
    this.layout = layout;
    this.hints = hints;
    this.sheet = delimiter == 0;
    List<String> names = layout.columnNames();
    int count = layout.end() - layout.first();
    int skipped = column == null ? 0 : ColumnChoice.find(source.label(), names, count, column);
    this.delimiter = delimiter;
    plain = new PlainLine(delimiter, count);
    first = layout.first() + skipped;
    end = column == null ? layout.end() : first + 1;
    columnNames = names.isEmpty() ? names : names.subList(skipped, skipped + end - first);
    blocks = new RowBlocks(source.label(), end - first);
    // Semicolons are the delimiter of the locales in which a point groups thousands.
    numbers = new CellNumbers(source, hints.decimalMark(), delimiter != ';');
    for (Row row : layout.body()) {
      for (int j = layout.first(); j < layout.end(); j++) {
        numbers.learn(row, j);
      }
    }
    layout.body().forEach(this::add);
  }

  void add(Row row) {
    checkWidth(row);
    startRow(row.line());
    if (layout.hasRowNames()) {
      rowNames.add(row.name(layout.start()));
    }
    for (int j = first; j < end; j++) {
      if (numbers.parse(row, j)) {
        blocks.set(j - first, numbers.last().re());
        if (numbers.last().isComplex()) {
          blocks.setImaginary(j - first, numbers.last().im());
        }
      } else if (row.isMissing(j)) {
        blocks.set(j - first, Double.NaN);
        missing++;
      } else {
        throw notANumber(row, j);
      }
    }
  }

  /**
   * Adds the current line if it is only real numbers after its name. Returns false if it is not.
   */
  boolean addPlain(Lines line) {
    char[] text = line.text();
    int from = layout.hasRowNames() ? afterName(line) : line.lineStart();
    if (from < 0
        || layout.start() > 0
        || !plain.parse(text, from, line.lineEnd(), numbers.settled())) {
      return false;
    }
    startRow(line.number());
    blocks.setRow(plain.values(), first - layout.first());
    if (layout.hasRowNames()) {
      rowNames.add(name.name(0));
    }
    return true;
  }

  /** Takes a name that needs no parsing, and returns the place after its delimiter, or else -1. */
  private int afterName(Lines line) {
    char[] text = line.text();
    int end = line.lineStart();
    while (end < line.lineEnd() && text[end] != delimiter && text[end] != '\t') {
      end++;
    }
    name.reset(line.number());
    name.add(text, line.lineStart(), end, Row.Form.BARE);
    boolean simple =
        end < line.lineEnd()
            && text[end] == delimiter
            && !name.isEmpty(0)
            && !name.isComment()
            && !name.cell(0).contains("\"");
    return simple ? end + 1 : -1;
  }

  private void startRow(int line) {
    int gap = previousLine + 1;
    if (rows > 0 && line > gap && !sawGap) {
      sawGap = true;
      source.note(
          "skipped blank rows or comments among the data, the first in "
              + (sheet ? "row " : "line ")
              + gap
              + ".");
    }
    previousLine = line;
    blocks.startRow();
    lines.add(line);
    rows++;
  }

  private void checkWidth(Row row) {
    boolean tooShort = row.size() < layout.end() && !sheet;
    if (tooShort || row.used() > layout.end()) {
      Row model = layout.body().get(0);
      throw refusal(
          row.line(),
          "found %s, but %s %s has %s. Every row needs the same number."
              .formatted(
                  Wording.count(tooShort ? row.size() : row.used(), "cell"),
                  sheet ? "row" : "line",
                  model.line(),
                  layout.end()));
    }
    if (row.indent() < layout.start()) {
      throw refusal(
          row.line(),
          "column "
              + (row.indent() + 1)
              + " has a value here, but is empty above. Fill it or clear it.");
    }
  }

  private BadInputException refusal(int line, String sentence) {
    return new BadInputException(
        source.label() + (sheet ? ", row " : ", line ") + line + ": " + sentence);
  }

  private BadInputException notANumber(Row row, int j) {
    String wayOut;
    if (numbers.hasOtherMark(row, j)) {
      wayOut =
          "has another decimal mark than the rest. Use one mark throughout, or name it with --decimal.";
    } else if (j == layout.start() && layout.end() > j + 1) {
      wayOut =
          "is not a number. Correct it or remove it; if this column names the rows, give --row-names.";
    } else {
      wayOut = "is not a number. Correct it, or remove its row or column.";
    }

    String place =
        place(
            sheet,
            row.line(),
            rows - 1,
            j,
            columnNames.isEmpty() ? "" : columnNames.get(j - first));
    return new BadInputException(
        source.label() + ", " + place + ": " + Wording.quote(row.cell(j)) + " " + wayOut);
  }

  /** Gives a place as an editor or a spreadsheet shows it. */
  private static String place(boolean sheet, int line, int row, int cell, String name) {
    String named = name.isEmpty() ? "" : " (" + Wording.quote(name) + ")";
    if (sheet) {
      return "row " + line + ", column " + letters(cell) + named;
    }
    return "line "
        + line
        + (line == row + 1 ? "" : " (row " + (row + 1) + " of the data)")
        + ", column "
        + (cell + 1)
        + named;
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  Contents build() {
    int[] lineOf = lines.build().toArray();
    Dense values = blocks.toDense();
    if (hints.rowNames() == null
        && rowNames.size() > 1
        && SummaryRows.endsInOne(rowNames, values)) {
      throw refusal(
          lineOf[rows - 1],
          "the row "
              + Wording.quote(rowNames.get(rows - 1))
              + " sums up the others. Remove it, or give --row-names to keep it as data.");
    }
    if (missing > 0) {
      source.note("read " + Wording.count(missing, "missing value") + " as NaN.");
    }
    // Copied to locals, so that the places do not keep this builder's blocks alive.
    boolean inSheet = sheet;
    int offset = first;
    List<String> names = columnNames;
    Contents.Places places =
        (row, column) ->
            place(
                inSheet,
                lineOf[row],
                row,
                offset + column,
                names.isEmpty() ? "" : names.get(column));
    return new Contents(values, "", List.copyOf(rowNames), names, places, null);
  }
}
