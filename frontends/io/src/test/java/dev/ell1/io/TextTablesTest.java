package dev.ell1.io;

import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.table.Table;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTablesTest {
  @AutoClose final Scratch files = new Scratch();

  private Table table(String text) {
    return ArrayFiles.readTable(files.put("t.csv", text).toString(), files.options);
  }

  private static List<String> texts(Table table, String column) {
    return IntStream.range(0, table.rowCount()).mapToObj(table.column(column)::text).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kind,town,x\na,Le Mans,1.5\n#b,None,\na,Ulm,3\n",
        "kind;town;x\na;Le Mans;1,5\n#b;None;?\n a ;Ulm;3\n",
        "Survey of May\n\nkind\ttown\tx\na\tLe Mans\t1.5\n#b\tNone\tNA\na\tUlm\t3\n",
        "\"\",\"kind\",\"town\",\"x\"\n\"1\",\"a\",\"Le Mans\",1.5\n\"2\",\"#b\",\"None\",NA\n\"3\",\"a\",\"Ulm\",\"3\"\n",
        "\"kind\" \"town\" \"x\"\n\"1\" \"a\" \"Le Mans\" 1.5\n\"2\" \"#b\" \"None\" NA\n\"3\" \"a\" \"Ulm\" 3\n",
        ",kind,town,x\n0,a,Le Mans,1.5\n1,#b,None,NaN\n2,a,Ulm,3.0\n"
      })
  void everySpellingGivesTheSameColumns(String text) {
    Table table = table(text);
    assertEquals(
        List.of("kind", "town", "x"), table.columns().stream().map(Table.Column::name).toList());
    assertEquals(List.of("a", "#b", "a"), texts(table, "Kind"));
    assertEquals(List.of("Le Mans", "None", "Ulm"), texts(table, "town"));
    assertArrayEquals(new double[] {1.5, Double.NaN, 3}, table.column("3").numbers());
    assertEquals(1, table.column("x").missingCount());
  }

  @Test
  void aSlipIsTextAndKeepsItsLineBelowTheSample() {
    Table table = table("u,kind,y\n" + "1.5,\"a, b\",2\n".repeat(300) + "None,c,1O\n");
    assertEquals(1, table.column("y").textCount());
    assertEquals("line 302 (row 301 of the data), column 3 ('y')", table.column("y").place(300));
    assertEquals("line 302", table.place(300));
    assertEquals("a, b", table.column("kind").text(299));
    assertTrue(table.column("u").isMissing(300));
  }

  @Test
  void theWholeFirstColumnTellsNamesFromACategory() {
    String once =
        IntStream.range(0, 300).mapToObj(k -> "f" + k + ",1\n").collect(Collectors.joining());
    Table named = table("firm,y\n" + once);
    assertEquals(1, named.columns().size());
    assertEquals("f299", named.column("firm").text(299));
    assertEquals("line 2 (row 1 of the data), column 2 ('y')", named.column("y").place(0));
    assertEquals(2, table("firm,y\n" + once + once).columns().size());
  }

  @Test
  void aLevelHasOneSpellingHoweverItWasSaved() {
    Table table = table("k,y\n-,-\nK\u00f6ln Ost,1\nKo\u0308ln\u00a0Ost,2\n");
    assertEquals(List.of("K\u00f6ln Ost", "K\u00f6ln Ost"), texts(table, "k"));
    String late = "k,y\n" + "Ulm,1\n".repeat(12_000) + "K\u00f6ln,2\n";
    Path file = files.put("t.csv", late.getBytes(StandardCharsets.ISO_8859_1));
    assertRefused(
        () -> ArrayFiles.readTable(file.toString(), files.options), "withEncoding(windows-1252)");
    files.options = files.options.withEncoding(StandardCharsets.ISO_8859_1);
    assertEquals(
        "K\u00f6ln", ArrayFiles.readTable(file.toString(), files.options).column("k").text(12_000));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 300})
  void aBlankLineInOneColumnIsAGap(int above) {
    String text = "y\n" + "1.5\n".repeat(above) + "\n# remark\n2.5\n \n7\n\n";
    double[] series = files.table(text).values();
    assertArrayEquals(
        new double[] {Double.NaN, 2.5, Double.NaN, 7},
        Arrays.copyOfRange(series, above, series.length));
    assertTrue(files.notes.toString().contains("read 2 blank lines as missing"));
    assertRefused(() -> files.read("t.csv").toVector(), "line " + (above + 2), "missing");
    assertEquals(2, table(text).column("y").missingCount());
    files.options = files.options.withExpectedRows(above + 2);
    assertEquals(above + 2, files.read("t.csv").toVector().length);
  }

  @Test
  void blankLinesAboveOneColumnAreNoted() {
    assertArrayEquals(new double[] {4, 7}, files.table("\n4\n7\n").toVector());
    assertTrue(files.notes.toString().contains("blank rows or comments, the first in line 1"));
  }

  @Test
  void aTableNeedsNoNumber() {
    assertEquals(
        List.of("red, dark", "red"), texts(table("k;colour\na;red, dark\na;red\n"), "colour"));
    assertEquals(List.of("a", "b", "a"), texts(table("a\nb\na\n"), "1"));
    assertEquals(List.of("b c", "b c"), texts(table("a\nb c\nb c\n"), "a"));
    files.options = files.options.withExpectedRows(3);
    assertEquals(List.of("a", "b", "b"), texts(table("a\nb\nb\n"), "1"));
  }

  @Test
  void aFootnoteATotalOrASecondDecimalMarkIsNoLevel() {
    assertRefused(() -> table("k,y\na,1\na,2\nSource: our lab,\n"), "line 4", "footnote");
    assertRefused(() -> table("k,y\na,3\na,4\nb,2\nb,4\nTotal,13\n"), "line 6", "sums up");
    assertRefused(() -> table("x;y\n1,5;2.5\n2,5;3.5\n"), "withDecimalMark");
  }

  private static List<String> labels(Table.Column column, int from, int count) {
    return IntStream.range(from, from + count).mapToObj(column.asCategory()::label).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", " "})
  void numbersKeepTheirSpellingInAndBelowTheSample(String delimiter) {
    List<String> codes =
        List.of(
            "250.0",
            "250.00",
            "250",
            "1.10",
            "-0.50",
            "007",
            "1E5",
            "1.0e+03",
            "TRUE",
            "+1",
            "1234567890123456781",
            "1234567890123456782");
    String rows =
        codes.stream().map(code -> "2" + delimiter + code + "\n").collect(Collectors.joining());
    Table table = table("x" + delimiter + "code\n" + rows.repeat(30));
    assertEquals(codes, labels(table.column("code"), 0, codes.size()));
    assertEquals(codes, labels(table.column("code"), 29 * codes.size(), codes.size()));
    assertEquals(250, table.column("code").numbers()[1]);
  }

  @Test
  void aDecimalCommaAndARowNameKeepTheirSpelling() {
    Table table = table(";k;y\n007;1,10;1\n7;1,1;5\n");
    assertEquals(List.of("1,10", "1,1"), labels(table.column("k"), 0, 2));
    assertEquals(List.of("007", "7"), labels(table.rowNames().orElseThrow(), 0, 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,02134/2,10001 | true",
        "1,\"94105\"/2,\"10001\" | true",
        "1,0.5/2,0 | false",
        "1,\"7\"/2,\"23\" | false",
        "\"1\",\"94105\"/\"2\",\"10001\" | false",
        "1,\"94105\"/2,10001 | false"
      })
  void leadingZerosAndLongNumbersInQuotesAreCodes(String rows, boolean codes) {
    assertEquals(codes, table("x,k\n" + rows.replace('/', '\n')).column("k").holdsCodes());
  }

  @Test
  void aQuotedMarkIsAGapOnlyAmongNumbers() {
    Table table = table("y,region,x\n1,\"NA\",\"NA\"\n5,NA,2\n2,EU,3\n7,\"\",4\n3,Nan,1\n");
    assertEquals(List.of("NA", "", "EU", "", "Nan"), labels(table.column("region"), 0, 5));
    assertEquals(1, table.column("x").missingCount());
  }

  @Test
  void namedMarksReplaceTheUsualOnes() {
    files.options = files.options.withMissingMarks(List.of(".", "\\N", "-999", "None"));
    Table table = table("x,region,y\n" + ".,NA,\\N\n-999.0,None,2\n1.5,EU,\n".repeat(100));
    assertEquals(200, table.column("x").missingCount());
    assertEquals(200, table.column("y").missingCount());
    assertEquals(List.of("NA", "", "EU"), labels(table.column("region"), 297, 3));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 12, 39})
  void oneNumberInATableOfTextMakesNoTitles(int row) {
    String rows =
        IntStream.range(0, 40)
            .mapToObj(
                k ->
                    (k == row ? "5" : k % 3 == 0 ? "s" : "#m")
                        + (k % 2 == 0 ? ",red,no\n" : ",blue,yes\n"))
            .collect(Collectors.joining());
    Table table = table("Survey\n\nsize,colour,y\n" + rows);
    assertEquals(40, table.rowCount());
    assertEquals("5", table.column("size").text(row));
  }

  @Test
  void aFirstRowWithWordsAmongNumbersIsNoRowOfUnits() {
    assertEquals(5, table("k,y\na,unknown\nb,refused\na,1\nb,5\na,2\n").rowCount());
    assertEquals(3, table("k,y\n,kg\na,1\nb,5\na,2\n").rowCount());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | ,20,16.5,26 | 7",
        "'' | Gesamtergebnis,20,16.5,26 | 7",
        "'' | e,,,26 | 7",
        "'' | e,20,16.49,5.2 | 7",
        "'' | Sum,20,16.5,26/Mean,4,3.3,5.2 | 7",
        "'' | Mean,4,3.3,5.2 | 7",
        "World,20,16.5,26/ | '' | 2"
      })
  void aRowOfTotalsIsKnownByItsNumbers(String above, String below, int line) {
    String text =
        ("k,a,b,y/" + above + "a,5,3.5,6/b,3,4,6/a,5,1,7/c,2,4,4/b,5,4,3/" + below)
            .replace('/', '\n');
    assertRefused(() -> table(text), "line " + line + ":", "sums up", "withRowNames");
    files.options = files.options.withRowNames(false);
    assertTrue(table(text).rowCount() > 5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n,bytes,y/1,8,2/2,16,4/4,32,8/8,64,16/16,128,32/32,256,64/64,512,128/128,1024,256/256,2048,512",
        "a,b,c/-1,-1,1/1,-1,-1/-1,1,-1/1,1,1/0,0,0",
        "name,w/a,1/b,1/c,1/d,1/e,1/f,5"
      })
  void doublingsCentrePointsAndWeightsAreNoTotals(String rows) {
    assertEquals(
        rows.chars().filter(c -> c == '/').count(), table(rows.replace('/', '\n')).rowCount());
  }

  @Test
  void aSumThatMayBeChanceIsNoted() {
    assertEquals(3, table("k,y\na,1\na,2\nTotal,3\n").rowCount());
    assertTrue(files.notes.toString().contains("line 4 sums up"));
  }
}
