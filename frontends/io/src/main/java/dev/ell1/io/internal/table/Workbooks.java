package dev.ell1.io.internal.table;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.source.TableHints;
import dev.ell1.io.internal.xlsx.Workbook;
import dev.ell1.io.internal.xlsx.Workbook.Sheet;
import dev.ell1.io.internal.xlsx.Worksheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipFile;

/** Reads a table from an .xlsx workbook. */
public final class Workbooks extends ArrayFormat {
  public Workbooks() {
    super(".xlsx", List.of(), Trait.TABLE);
  }

  @Override
  public boolean recognises(Source source) throws IOException {
    if (!source.isZip()) {
      return false;
    }
    try (ZipFile zip = source.zip()) {
      return zip.getEntry("[Content_Types].xml") != null;
    }
  }

  /** Reads the only sheet that has content, or what the source names: SHEET, COLUMN or both. */
  @Override
  public Contents read(Source source) throws IOException {
    try (ZipFile zip = source.zip()) {
      Workbook book = new Workbook(source, zip);
      // The name of a sheet cannot hold a colon.
      String[] names = Objects.requireNonNullElse(source.name(), "").split(":", 2);
      Optional<Sheet> named = find(book, names[0]);
      Sheet sheet = named.isPresent() ? named.get() : onlySheet(source, book);
      String column = named.isEmpty() ? source.name() : names.length > 1 ? names[1] : null;
      source.speakOfRows();
      return Tables.read(source, () -> new SheetRows(source, book, sheet), source.hints(), column);
    } catch (BadInputException | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IOException("it is not a sound .xlsx workbook", e);
    }
  }

  private static Optional<Sheet> find(Workbook book, String name) {
    return book.sheets().stream().filter(sheet -> sheet.name().equals(name)).findFirst();
  }

  private static Sheet onlySheet(Source source, Workbook book) throws IOException {
    if (book.sheets().size() == 1) {
      return book.sheets().get(0);
    }
    Map<String, String> parts = new LinkedHashMap<>();
    List<String> usable = new ArrayList<>();
    for (Sheet sheet : book.sheets()) {
      String about = sheet.hidden() ? "hidden" : hasNumber(book, sheet) ? "" : "no numbers";
      parts.put(sheet.name(), about);
      if (about.isEmpty()) {
        usable.add(sheet.name());
      }
    }
    String name = usable.size() == 1 ? usable.get(0) : source.choose("sheet", parts, usable);
    source.note("read the sheet " + Wording.quote(name) + ", the only one that shows numbers.");
    return find(book, name).orElseThrow();
  }

  private static boolean hasNumber(Workbook book, Sheet sheet) throws IOException {
    CellKinds kinds = new CellKinds();
    Row cell = new Row(TableHints.USUAL_MARKS);

    try (Worksheet cells = book.open(sheet)) {
      while (cells.nextRow()) {
        for (Worksheet.Cell next = cells.nextCell(); next != null; next = cells.nextCell()) {
          cell.reset(cells.row());
          cell.add(next.value(), Row.Form.BARE);
          if (next.hasFormula() || kinds.isNumber(cell, 0)) {
            return true;
          }
        }
      }
      return false;
    }
  }
}
