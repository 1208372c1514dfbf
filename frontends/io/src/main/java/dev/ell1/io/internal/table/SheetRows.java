package dev.ell1.io.internal.table;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.text.Lines;
import dev.ell1.io.internal.xlsx.Workbook;
import dev.ell1.io.internal.xlsx.Worksheet;
import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a worksheet, with the values that the cells hold rather than those they show. */
final class SheetRows implements Rows {
  private static final Pattern ZERO = Pattern.compile("0(?:\\.0*)?");

  private final NamedFile source;
  private final Worksheet sheet;
  private final String name;
  private final boolean awaitsCalculation;

  // A program that cannot calculate stores 0 for each formula. These tell that from a true 0.
  private final Map<Integer, Integer> firstZeroOfColumn = new TreeMap<>();
  private final BitSet calculatedColumns = new BitSet();

  private boolean ended;
  private boolean sawHidden;

  SheetRows(NamedFile source, Workbook book, Workbook.Sheet sheet) throws IOException {
    this.source = source;
    this.sheet = book.open(sheet);
    this.name = sheet.name();
    this.awaitsCalculation = book.awaitsCalculation();
  }

  @Override
  public boolean advance() throws IOException {
    ended = ended || !sheet.nextRow();
    if (ended) {
      firstZeroOfColumn.forEach(
          (column, row) -> {
            if (!calculatedColumns.get(column)) {
              throw uncalculated(row, column);
            }
          });
    }
    return !ended;
  }

  @Override
  public void split(Row row) throws IOException {
    row.reset(sheet.row());
    for (Worksheet.Cell cell = sheet.nextCell(); cell != null; cell = sheet.nextCell()) {
      if (cell.kind() == Worksheet.Kind.UNCALCULATED) {
        throw uncalculated(sheet.row(), cell.column());
      }
      if (awaitsCalculation && cell.hasFormula() && ZERO.matcher(cell.value()).matches()) {
        firstZeroOfColumn.putIfAbsent(cell.column(), sheet.row());
      } else if (cell.hasFormula()) {
        calculatedColumns.set(cell.column());
      }
      while (row.size() < cell.column()) {
        row.add("", Row.Form.BARE);
      }
      boolean number = cell.kind() == Worksheet.Kind.NUMBER;
      row.add(cell.value(), number ? Row.Form.STORED_NUMBER : Row.Form.BARE);
    }
    if (sheet.isRowHidden() && !row.isBlank() && !sawHidden) {
      sawHidden = true;
      source.note("read hidden rows too, from row " + row.line() + " on.");
    }
  }

  private BadInputException uncalculated(int row, int column) {
    return source.refusal(
        "has a formula in %s%s that was never calculated. Open the file in a spreadsheet program, recalculate it and save it.",
        CellPlaces.letters(column), row);
  }

  @Override
  public @Nullable Lines lines() {
    return null;
  }

  @Override
  public char delimiter() {
    return 0;
  }

  @Override
  public String sheetName() {
    return name;
  }

  @Override
  public void close() throws IOException {
    sheet.close();
  }
}
