package dev.ell1.io.internal.table;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads a table from an .xlsx workbook. */
public final class Workbooks {
  private Workbooks() {}

  /** Reads the only sheet that has content, or what the source names: SHEET, COLUMN or both. */
  public static Contents read(Source source, ZipFile zip, TableHints hints) throws IOException {
    // Sheets are streamed, but the strings and styles that they share are held in memory.
    for (ZipEntry entry : Collections.list(zip.entries())) {
      if (!entry.getName().startsWith("xl/worksheets/") && entry.getName().endsWith(".xml")) {
        Capacity.require(source.label(), (double) entry.getSize());
      }
    }
    try (ReadableWorkbook book =
        new ReadableWorkbook(source.path().toFile(), new ReadingOptions(true, false))) {
      Map<String, Sheet> sheets = new LinkedHashMap<>();
      book.getSheets().forEach(sheet -> sheets.put(sheet.getName(), sheet));
      // The name of a sheet cannot hold a colon.
      String[] names = Objects.requireNonNullElse(source.name(), "").split(":", 2);
      Sheet sheet = sheets.get(names[0]);
      String column = names.length > 1 ? names[1] : null;
      if (sheet == null) {
        sheet = onlySheet(source, sheets);
        column = source.name();
      }
      Sheet chosen = sheet;
      return Tables.read(source, () -> new SheetRows(source, chosen), hints, column).contents();
    } catch (BadInputException | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IOException("it is not a sound .xlsx workbook", e);
    }
  }

  private static Sheet onlySheet(Source source, Map<String, Sheet> sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    List<String> usable = new ArrayList<>();
    for (Sheet sheet : sheets.values()) {
      boolean hidden = sheet.getVisibility() != SheetVisibility.VISIBLE;
      String about = hidden ? "hidden" : hasNumber(sheet) ? "" : "no numbers";
      parts.put(sheet.getName(), about);
      if (about.isEmpty()) {
        usable.add(sheet.getName());
      }
    }
    if (sheets.size() == 1) {
      return sheets.values().iterator().next();
    }
    String name = usable.size() == 1 ? usable.get(0) : source.choose("sheet", parts, usable);
    source.note("read the sheet " + Wording.quote(name) + ", the only one that shows numbers.");
    return Objects.requireNonNull(sheets.get(name));
  }

  private static boolean hasNumber(Sheet sheet) throws IOException {

    CellKinds kinds = new CellKinds();
    Row row = new Row();
    try (var rows = sheet.openStream()) {
      return rows.flatMap(cells -> cells.stream())
          .filter(Objects::nonNull)
          .anyMatch(
              cell -> {
                row.reset(0);
                row.add(cell.getText(), Row.Form.BARE);
                return cell.getFormula() != null || kinds.isNumber(row, 0);
              });
    }
  }
}
