package dev.ell1.io.internal.xlsx;

import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The list of a workbook's sheets, with the strings and styles that they share. Sheets are
 * streamed.
 *
 * <p>The light libraries for .xlsx fail on parts and attributes that the standard makes optional,
 * and hide whether formulas are up to date. Apache POI is larger than all of ell1's archive.
 */
public final class Workbook {
  /** A worksheet, and the name of the part that holds it. */
  public record Sheet(String name, boolean hidden, String part) {}

  private record Link(String type, String part) {}

  private final Source source;
  private final ZipFile zip;
  private final Map<String, ZipEntry> parts = new HashMap<>();
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private Dates dates = new Dates(false);
  private boolean awaitsCalculation;

  /** Reads all but the sheets. */
  public Workbook(Source source, ZipFile zip) throws IOException {
    this.source = source;
    this.zip = zip;
    zip.stream().forEach(entry -> parts.put(key("", entry.getName()), entry));
    String main = partOfType(links(""), "officeDocument").orElse("/xl/workbook.xml");
    if (main.endsWith(".bin") || main.startsWith("/word/") || main.startsWith("/ppt/")) {
      throw source.refusal(
          "is an Office file, but no .xlsx workbook. Save the table as .xlsx or CSV.");
    }
    Map<String, Link> links = links(main);
    readSheetList(main, links);
    Optional<String> styles = partOfType(links, "styles");
    if (styles.isPresent()) {
      try (XmlPart xml = open(styles.get())) {
        dates.readStyles(xml);
      }
    }
    Optional<String> shared = partOfType(links, "sharedStrings");
    if (shared.isPresent()) {
      readStrings(shared.get());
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
      try (XmlPart xml = open(list)) {
        while (xml.nextIn("Relationships")) {
          if (xml.is("Relationship") && !xml.attribute("TargetMode").equals("External")) {
            String type = xml.attribute("Type");
            links.put(
                xml.attribute("Id"),
                new Link(
                    type.substring(type.lastIndexOf('/') + 1), key(from, xml.attribute("Target"))));
          }
        }
      }
    }
    return links;
  }

  private Optional<String> partOfType(Map<String, Link> links, String type) {
    return links.values().stream()
        .filter(link -> link.type.equals(type) && parts.containsKey(link.part))
        .map(Link::part)
        .findFirst();
  }

  private void readSheetList(String main, Map<String, Link> links) throws IOException {
    try (XmlPart xml = open(main)) {
      while (xml.nextIn("workbook")) {
        if (xml.is("sheet")) {
          Link link = links.get(xml.attribute("id"));
          if (link == null) {
            throw source.damaged("it lists a sheet that it does not hold");
          }
          boolean hidden = xml.attribute("state").endsWith("idden");
          if (link.type.equals("worksheet")) {
            sheets.add(new Sheet(xml.attribute("name"), hidden, link.part));
          }
        } else if (xml.is("workbookPr") && xml.isSet("date1904")) {
          dates = new Dates(true);
        } else if (xml.is("calcPr")) {
          awaitsCalculation = xml.isSet("fullCalcOnLoad");
        }
      }
    }
  }

  private void readStrings(String part) throws IOException {
    Capacity.require(source.label(), (double) entry(part).getSize());
    try (XmlPart xml = open(part)) {
      while (xml.nextIn("sst")) {
        if (xml.is("si")) {
          strings.add(xml.richText());
        }
      }
    }
  }

  private ZipEntry entry(String part) {
    ZipEntry entry = parts.get(part);
    if (entry == null) {
      throw source.damaged("it is a workbook that lacks one of its parts");
    }
    return entry;
  }

  private XmlPart open(String part) throws IOException {
    ZipEntry entry = entry(part);
    double weight = (double) entry.getCompressedSize() / Math.max(1, entry.getSize());
    return new XmlPart(source.metered(zip.getInputStream(entry), weight));
  }

  public List<Sheet> sheets() {
    return sheets;
  }

  /**
   * Returns true if the program that wrote the file asks the next one to calculate its formulas.
   */
  public boolean awaitsCalculation() {
    return awaitsCalculation;
  }

  /** Opens a sheet before its first row. */
  public Worksheet open(Sheet sheet) throws IOException {
    return new Worksheet(open(sheet.part), strings, dates);
  }
}
