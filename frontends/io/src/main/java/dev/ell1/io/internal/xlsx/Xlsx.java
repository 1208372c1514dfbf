package dev.ell1.io.internal.xlsx;

import com.google.common.collect.Maps;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.table.Tables;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipFile;

/** Reads a table from an .xlsx workbook. */
public final class Xlsx extends ArrayFormat {
  public Xlsx() {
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
      boolean named = book.sheets.containsKey(names[0]);
      String sheet = named ? names[0] : onlySheet(source, book);
      String column = !named ? source.name() : names.length > 1 ? names[1] : null;
      source.speakOfRows();
      return Tables.read(source, sheet, () -> book.open(sheet), source.hints(), column);
    }
  }

  private static String onlySheet(Source source, Workbook book) throws IOException {
    if (book.sheets.size() == 1) {
      return book.sheets.keySet().iterator().next();
    }
    Map<String, String> parts = new LinkedHashMap<>();
    for (String name : book.sheets.keySet()) {
      try (Worksheet sheet = book.open(name)) {
        parts.put(
            name, book.hidden.contains(name) ? "hidden" : sheet.findNumber() ? "" : "no numbers");
      }
    }
    List<String> usable = List.copyOf(Maps.filterValues(parts, String::isEmpty).keySet());
    String name = usable.size() == 1 ? usable.get(0) : source.choose("sheet", parts, usable);
    source.note("read the sheet %s, the only one that shows numbers.", Wording.quote(name));
    return name;
  }
}
