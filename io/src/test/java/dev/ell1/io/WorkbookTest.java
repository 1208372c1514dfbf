package dev.ell1.io;

import static dev.ell1.io.Scratch.assertMatrix;
import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
}
