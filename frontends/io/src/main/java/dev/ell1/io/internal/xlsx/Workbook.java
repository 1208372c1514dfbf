package dev.ell1.io.internal.xlsx;

import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The list of a workbook's sheets, with the strings and styles that they share. Sheets are
 * streamed.
 *
 * <p>The light libraries for .xlsx fail on parts and attributes that the standard makes optional,
 * and hide whether formulas are up to date. Apache POI is larger than all of ell1's archive.
 */
final class Workbook {
  private record Link(String type, String part) {}

  /** The part that holds each worksheet, by the sheet's name. */
  final Map<String, String> sheets = new LinkedHashMap<>();

  final Set<String> hidden = new HashSet<>();
  final List<String> strings = new ArrayList<>();
  Dates dates = new Dates(false);

  /** True if the program that wrote the file asks the next one to calculate its formulas. */
  boolean awaitsCalculation;

  private final Source source;
  private final ZipFile zip;
  private final Map<String, ZipEntry> parts = new HashMap<>();

  /** Reads all but the sheets. */
  Workbook(Source source, ZipFile zip) throws IOException {
    this.source = source;
    this.zip = zip;
    zip.stream().forEach(entry -> parts.put(key("", entry.getName()), entry));
    String main =
        partsOfType(links(""), "officeDocument").stream().findFirst().orElse("/xl/workbook.xml");
    source.require(
        !main.matches(".*\\.bin|/(word|ppt)/.*"),
        "is an Office file, but no .xlsx workbook. Save the table as .xlsx or CSV.");
    Map<String, Link> links = links(main);
    readSheetList(main, links);
    for (String styles : partsOfType(links, "styles")) {
      try (XmlPart xml = xml(styles)) {
        dates.readStyles(xml);
      }
    }
    for (String shared : partsOfType(links, "sharedStrings")) {
      Capacity.require(source.label(), (double) entry(shared).getSize());
      try (XmlPart xml = xml(shared)) {
        while (xml.nextIn("sst", "si")) {
          strings.add(xml.richText());
        }
      }
    }
  }

  /** Returns the name of the part that a link from another part leads to. Case does not count. */
  private static String key(String from, String target) {
    String folder =
        target.startsWith("/") ? "/" : "/" + from.substring(0, from.lastIndexOf('/') + 1);
    String path = (folder + target).replace('\\', '/').replaceAll("/+", "/");
    return Path.of(path).normalize().toString().replace('\\', '/').toLowerCase(Locale.ROOT);
  }

  /** Returns the parts that a part, or the whole package, links to, by the link's identifier. */
  private Map<String, Link> links(String from) throws IOException {
    String list = key(from, "_rels/" + from.substring(from.lastIndexOf('/') + 1) + ".rels");
    Map<String, Link> links = new HashMap<>();
    if (parts.containsKey(list)) {
      try (XmlPart xml = xml(list)) {
        while (xml.nextIn("Relationships", "Relationship")) {
          if (!xml.attribute("TargetMode").equals("External")) {
            String type = xml.attribute("Type").replaceFirst(".*/", "");
            links.put(xml.attribute("Id"), new Link(type, key(from, xml.attribute("Target"))));
          }
        }
      }
    }
    return links;
  }

  private List<String> partsOfType(Map<String, Link> links, String type) {
    return links.values().stream()
        .filter(link -> link.type.equals(type) && parts.containsKey(link.part))
        .map(Link::part)
        .toList();
  }

  private void readSheetList(String main, Map<String, Link> links) throws IOException {
    try (XmlPart xml = xml(main)) {
      while (xml.nextIn("workbook")) {
        if (xml.is("sheet")) {
          Link link = Objects.requireNonNull(links.get(xml.attribute("id")));
          if (link.type.equals("worksheet")) {
            sheets.put(xml.attribute("name"), link.part);
          }
          if (xml.attribute("state").endsWith("idden")) {
            hidden.add(xml.attribute("name"));
          }
        } else if (xml.is("workbookPr") && xml.isSet("date1904")) {
          dates = new Dates(true);
        } else if (xml.is("calcPr")) {
          awaitsCalculation = xml.isSet("fullCalcOnLoad");
        }
      }
    }
  }

  private ZipEntry entry(@Nullable String part) {
    return Objects.requireNonNull(parts.get(part), "A part is missing.");
  }

  private XmlPart xml(@Nullable String part) throws IOException {
    return new XmlPart(source.stream(zip, entry(part)));
  }

  /** Opens a sheet before its first row. */
  Worksheet open(String sheet) throws IOException {
    return new Worksheet(source, this, xml(sheets.get(sheet)));
  }
}
