package dev.ell1.io.internal.xlsx;

import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.table.Cell;
import dev.ell1.io.internal.table.CellPlaces;
import dev.ell1.io.internal.table.Row;
import dev.ell1.io.internal.table.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The rows of a sheet, with the values that the cells hold rather than those they show. */
final class Worksheet extends Rows {
  private static final int MOST_COLUMNS = 1 << 14;
  private static final int LETTERS = 26;
  private static final Pattern ZERO = Pattern.compile("0(?:\\.0*)?");

  private final Source source;
  private final Workbook book;
  private final XmlPart xml;

  // A program that cannot calculate stores 0 for each formula. These tell that from a true 0.
  private final Map<Integer, Integer> firstZeroOfColumn = new TreeMap<>();
  private final BitSet calculatedColumns = new BitSet();

  /** The first cell with a formula and no value, or "". */
  private String uncalculated = "";

  private boolean ended;

  Worksheet(Source source, Workbook book, XmlPart xml) {
    super('\0');
    this.source = source;
    this.book = book;
    this.xml = xml;
  }

  /** Moves to the next row that the file lists. One without a number follows the one before. */
  @Override
  protected boolean advance() throws IOException {
    ended = ended || !xml.nextIn("sheetData", "row");
    if (ended) {
      firstZeroOfColumn.keySet().removeIf(calculatedColumns::get);
      firstZeroOfColumn.forEach(this::sawUncalculated);
    } else {
      int above = line;
      line = xml.number("r", above + 1);
      source.expect(line > above, "the rows of a sheet are out of order");
    }
    source.require(
        uncalculated.isEmpty(),
        "has a formula in %s that was never calculated. Open the file in a spreadsheet program, recalculate it and save it.",
        uncalculated);
    return !ended;
  }

  private void sawUncalculated(int column, int row) {
    uncalculated = uncalculated.isEmpty() ? CellPlaces.letters(column) + row : uncalculated;
  }

  /** Reads on until it finds a number or a formula, and returns false if there is none. */
  boolean findNumber() throws IOException {
    while (advance()) {
      if (readRow().hasNumber() || !uncalculated.isEmpty() || !calculatedColumns.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  @Override
  protected Row split() throws IOException {
    boolean hidden = xml.isSet("hidden");
    Row row = readRow();
    if (hidden && !row.isBlank()) {
      source.noteFirst("read hidden rows too, from %s on.", line);
    }
    return row;
  }

  private Row readRow() throws IOException {
    List<Cell> cells = new ArrayList<>();
    while (xml.nextIn("row", "c")) {
      String address = xml.attribute("r");
      int number = address.isEmpty() ? cells.size() + 1 : 0;
      for (int at = 0;
          at < address.length() && address.charAt(at) >= 'A' && number <= MOST_COLUMNS;
          at++) {
        number = LETTERS * number + Character.toUpperCase(address.charAt(at)) - 'A' + 1;
      }
      source.expect(number > cells.size() && number <= MOST_COLUMNS, "its cells are out of order");
      cells.addAll(Collections.nCopies(number - 1 - cells.size(), Cell.EMPTY));
      cells.add(readCell(number - 1, xml.attribute("t"), xml.number("s", -1)));
    }
    return new Row(line, cells);
  }

  private Cell readCell(int column, String type, int style) throws IOException {
    boolean formula = false;
    String value = "";
    while (xml.nextIn("c")) {
      formula |= xml.is("f");
      value = xml.is("v") ? xml.text().strip() : xml.is("is") ? xml.richText() : value;
    }
    boolean numeric = type.isEmpty() || type.equals("n");
    // The empty string is a value that a formula of text may have.
    if (formula && numeric && value.isEmpty()) {
      sawUncalculated(column, line);
    } else if (formula && book.awaitsCalculation && ZERO.matcher(value).matches()) {
      firstZeroOfColumn.putIfAbsent(column, line);
    } else if (formula) {
      calculatedColumns.set(column);
    }
    boolean date = style >= 0 && book.dates.isDate(style);
    if (value.isEmpty()) {
      return Cell.EMPTY;
    } else if (type.equals("s")) {
      value = book.strings.get(Integer.parseInt(value));
    } else if (type.equals("b")) {
      value = value.equals("1") || value.equals("true") ? "TRUE" : "FALSE";
    } else if (numeric && date) {
      value = book.dates.text(Double.parseDouble(value));
    }
    Cell.Form form = numeric && !date ? Cell.Form.STORED_NUMBER : Cell.Form.BARE;
    return Cell.of(value, form, source.hints().missingMarks);
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
