package dev.ell1.io;

import static dev.ell1.io.Scratch.assertMatrix;
import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WorkbookTest {
  private static final double[][] MATRIX = {{1.234, 1}, {0.1 + 0.2, 2.5}};

  @AutoClose final Scratch files = new Scratch();

  static void write(Path file, Consumer<Workbook> content) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "ell1", "1.0")) {
      content.accept(book);
    }
  }

  /** Puts MATRIX and its header this far from the corner, with one number stored as text. */
  static Worksheet fill(Worksheet sheet, int at) {
    sheet.value(at, at, "a");
    sheet.value(at, at + 1, "b");
    sheet.value(at + 1, at, 1.234);
    sheet.style(at + 1, at).format("0.0 \"days\"").set();
    sheet.value(at + 1, at + 1, true);
    sheet.value(at + 2, at, 0.1 + 0.2);
    sheet.value(at + 2, at + 1, "2,5");
    return sheet;
  }

  private void book(Consumer<Workbook> content) throws IOException {
    write(files.folder.resolve("a.xlsx"), content);
  }

  @Test
  void aTableIsFoundBelowATitleAndBesideASheetOfNotes() throws IOException {
    book(
        book -> {
          book.newWorksheet("Notes").value(0, 0, "Read me");
          fill(book.newWorksheet("Data"), 2).value(0, 0, "Run of 3 May");
        });
    assertMatrix(MATRIX, files.read("a.xlsx"));
    assertEquals(List.of("a", "b"), files.read("a.xlsx").columnNames());
    assertArrayEquals(new double[] {1, 2.5}, files.read("a.xlsx:b").toVector());
  }

  @Test
  void severalSheetsNeedAName() throws IOException {
    book(book -> Stream.of("One", "Two").forEach(name -> fill(book.newWorksheet(name), 0)));
    assertRefused(() -> files.read("a.xlsx"), "One, Two");
    assertMatrix(MATRIX, files.read("a.xlsx:Two"));
    assertArrayEquals(new double[] {1, 2.5}, files.read("a.xlsx:Two:b").toVector());
  }

  /** Writes the least that the standard allows: no addresses, and styles only if given. */
  private DataArray bare(String calculation, String styles, String... rows) throws IOException {
    String link = "<Relationship Id='%s' Type='x/%s' Target='%s'/>";
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types/>",
            "xl/workbook.xml",
            "<workbook xmlns:r='r'><sheets><sheet name='S' r:id='a'/></sheets>"
                + calculation
                + "</workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships>"
                + link.formatted("a", "worksheet", "/xl/S.xml")
                + link.formatted("b", "styles", "styles.xml")
                + "</Relationships>",
            styles.isEmpty() ? "unused" : "xl/styles.xml",
            "<styleSheet><cellXfs>" + styles + "</cellXfs></styleSheet>",
            "xl/s.xml",
            "<worksheet><sheetData><row>"
                + String.join("</row><row>", rows)
                + "</row></sheetData></worksheet>");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(files.folder.resolve("a.xlsx")))) {
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return files.read("a.xlsx");
  }

  @Test
  void addressesAndStylesAreOptionalAndAFormulaMayBeEmpty() throws IOException {
    assertMatrix(
        new double[][] {{1, 2}, {3, Double.NaN}},
        bare(
            "",
            "",
            "<c><v>1</v></c><c><v>2</v></c>",
            "<c><v>3</v></c><c t='str'><f>x</f><v/></c>"));
  }

  @Test
  void isoDatesEastAsianDatesAndMarkedTextNameTheRows() throws IOException {
    DataArray table =
        bare(
            "",
            "<xf/><xf numFmtId='31'/>",
            "<c t='inlineStr'><is><r><t>#</t></r><r><t>a</t></r><rPh><t>ei</t></rPh></is></c><c><v>1</v></c>",
            "<c t='d'><v>2020-01-01</v></c><c><v>2</v></c>",
            "<c s='1'><v>43832</v></c><c><v>3</v></c>");
    assertEquals(List.of("#a", "2020-01-01", "2020-01-02"), table.rowNames());
    assertArrayEquals(new double[] {1, 2, 3}, table.toVector());
  }

  @Test
  void numbersStoredAsTextAboveStoredNumbersMayBeAHeader() throws IOException {
    String text = "<c t='str'><v>443</v></c><c t='str'><v>490</v></c>";
    String numbers = "<c><v>1</v></c><c><v>2</v></c>";
    assertRefused(() -> bare("", "", text, numbers), "stored as text", "withHeader");
    files.options = files.options.withHeader(true);
    assertEquals(List.of("443", "490"), bare("", "", text, numbers).columnNames());
  }

  @Test
  void zerosThatAwaitCalculationAreNoValues() throws IOException {
    String pending = "<calcPr fullCalcOnLoad='1'/>";
    String zero = "<c><f>x</f><v>0</v></c>";
    assertRefused(() -> bare(pending, "", zero, zero), "A1", "never calculated");
    assertRefused(() -> bare(pending, "", zero.replace("0", "0.0")), "A1", "never calculated");
    assertArrayEquals(new double[] {0, 0}, bare("", "", zero, zero).toVector());
    assertArrayEquals(
        new double[] {0, 2}, bare(pending, "", zero, "<c><f>x</f><v>2</v></c>").toVector());
  }

  @Test
  void datesGapsAndUncalculatedFormulasAreNoNumbers() throws IOException {
    book(
        book -> {
          Worksheet dated = fill(book.newWorksheet("Date"), 0);
          dated.value(2, 1, LocalDate.of(2024, 5, 3));
          dated.style(2, 1).format("dd/mm/yyyy").set();
          fill(book.newWorksheet("Gap"), 0).value(3, 0, 7);
          fill(book.newWorksheet("Formula"), 0).formula(2, 1, "A2+1");
        });
    assertRefused(() -> files.read("a.xlsx:Date"), "row 3, column B", "2024-05-03");
    assertRefused(() -> files.read("a.xlsx:Gap").toMatrix(), "row 4, column B", "missing");
    assertRefused(() -> files.read("a.xlsx:Formula"), "B3", "never calculated");
  }

  @Test
  void aColumnThatIsTypedAsTextHoldsCodes() throws IOException {
    book(
        book -> {
          Worksheet sheet = book.newWorksheet("S");
          sheet.value(0, 0, "x");
          sheet.value(0, 1, "code");
          for (int row = 1; row < 4; row++) {
            sheet.value(row, 0, 1.1 * row * row);
            sheet.value(row, 1, row == 1 ? "1.10" : "7");
          }
        });
    Table table = files.read("a.xlsx").toTable();
    assertEquals(1.1, table.column("code").numbers()[0]);
    table = ArrayFiles.readTable(files.folder.resolve("a.xlsx").toString(), files.options);
    assertEquals(
        List.of(false, true), table.columns().stream().map(Table.Column::holdsCodes).toList());
    assertEquals("1.10", table.column("code").label(0));
  }
}
