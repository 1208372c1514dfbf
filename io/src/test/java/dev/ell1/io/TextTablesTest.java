package dev.ell1.io;

import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.table.Table;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
    assertEquals(
        "K\u00f6ln", ArrayFiles.readTable(file.toString(), files.options).column("k").text(12_000));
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
    assertRefused(() -> table("k,y\na,1\na,2\nTotal,3\n"), "line 4", "sums up");
    assertRefused(() -> table("x;y\n1,5;2.5\n2,5;3.5\n"), "--decimal");
  }
}
