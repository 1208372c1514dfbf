package dev.ell1.io.internal.table;

import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.text.Lines;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of a worksheet, with the values that the cells hold rather than those they show. */
final class SheetRows implements Rows {
  /** Parts of a number format that are no code: literals, colours, padding and the word General. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].|General");

  private static final Pattern DATE_CODE = Pattern.compile("(?i)[dmy]|h");

  private final Source source;
  private final Stream<org.dhatim.fastexcel.reader.Row> stream;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private boolean sawHidden;

  SheetRows(Source source, Sheet sheet) throws IOException {
    this.source = source;
    this.stream = sheet.openStream();
    this.rows = stream.iterator();
  }

  @Override
  public boolean advance() {
    return rows.hasNext();
  }

  @Override
  public @Nullable Lines lines() {
    return null;
  }

  @Override
  public void split(Row row) {
    var cells = rows.next();
    row.reset(cells.getRowNum());
    for (int j = 0; j < cells.getCellCount(); j++) {
      add(row, cells.getCell(j));
    }
    if (cells.isHidden() && !row.isBlank() && !sawHidden) {
      sawHidden = true;
      source.note("read hidden rows too, from row " + row.line() + " on.");
    }
  }

  private void add(Row row, @Nullable Cell cell) {
    Object value = cell == null ? null : cell.getValue();
    if (cell == null) {
      row.add("", Row.Form.BARE);
    } else if (value instanceof Number && isDate(cell)) {
      LocalDateTime date = cell.asDate();
      row.add(
          date.toLocalTime().equals(LocalTime.MIDNIGHT)
              ? date.toLocalDate().toString()
              : date.toString(),
          Row.Form.BARE);
    } else if (value instanceof Number) {
      row.add(cell.getRawValue(), Row.Form.STORED_NUMBER);
    } else if (value == null && cell.getType() == CellType.FORMULA) {
      throw source.refusal(
          "has a formula in "
              + cell.getAddress()
              + " that was never calculated. Open the file in a spreadsheet program and save it.");
    } else {
      row.add(Objects.toString(value != null ? value : cell.getRawValue(), ""), Row.Form.BARE);
    }
  }

  /** A date is a number of days under a date format, and must not pass for a measurement. */
  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    String format = cell.getDataFormatString();
    // The built-in formats of dates and times, ECMA-376 part 1, 18.8.30.
    if (id != null && ((id >= 14 && id <= 22) || (id >= 45 && id <= 47))) {
      return true;
    }
    return format != null
        && dateFormats.computeIfAbsent(
            format, code -> DATE_CODE.matcher(LITERALS.matcher(code).replaceAll("")).find());
  }

  @Override
  public char delimiter() {
    return 0;
  }

  @Override
  public void close() {
    stream.close();
  }
}
