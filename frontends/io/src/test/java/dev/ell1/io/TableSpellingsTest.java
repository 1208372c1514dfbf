package dev.ell1.io;

import static dev.ell1.io.Scratch.assertMatrix;
import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.ell1.linear.Field;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableSpellingsTest {
  private static final double[][] MATRIX = {{1.5, 0, -2000.25}, {0, 0.001, 4}};

  @AutoClose final Scratch files = new Scratch();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,0,-2000.25\n0,0.001,4",
        "1.5,0,-2000.25\r0,0.001,4\r",
        "\ufeff1.5,0,-2000.25\r\n0,1.00E-03,4\r\n,,\r\n\u001a",
        "1.5,0,-2000.25,\n0,0.001,4,\n",
        ",,,\n,1.5,0,-2000.25\n,0,0.001,4\n",
        "1.5, 0, \u22122000.25\n0, +.001, 4.\n",
        "\"1.5\",\"0\",\"-2,000.25\"\n\"0\",\"0.1%\",\"4\"\n",
        "\"1,5\",0,\"-2000,25\"\n0,\"0,001\",4\n",
        "1,5;0;-2.000,25\n0;0,001;4\n",
        "1,5;0;-2\u202f000,25\n0;1,0E-03;4\n",
        "1,5 0 -2000,25\n0 0,001 4\n",
        "1.5;FALSE;-2'000.25\n0;0.001;\uff14\n",
        "sep=;\n1.5;0;-2000.25\n0;0.001;4\n",
        "1.5|0|-2000.25\n0|0.001|4\n",
        "1.5 0 -2000.25 # first try\n0 0.001 4\n",
        "  1.5 \t0   -2000.25\n  0\t 1.0D-03   4\n",
        "% made in May\n1.5 0 -2000.25\n# half way\n0 1d-3 4\n",
        "# name: A\n# type: matrix\n# rows: 2\n# columns: 3\n 1.5 0 -2000.25\n 0 0.001 4\n\n\n",
        "Run of 3 May\n1.5 0 -2000.25\n0 0.001 4\n",
        "Samples,2,\n\n1.5,0,-2000.25\n0,0.001,4\n",
        "Results, first try\n\n1.5,0,-2000.25\n0,0.001,4\n",
        ",0,1,2\n0,1.5,0.0,-2000.25\n1,0.0,0.001,4.0\n",
        ",0,1,2\n17,1.5,0.0,-2000.25\n4,0.0,0.001,4.0\n",
        "\"400\",\"500\",\"600\"\n1.5,0,-2000.25\n0,0.001,4\n",
        "400 nm,500 nm,600 nm\n1.5,0,-2000.25\n0,0.001,4\n",
        "#1 control,1.5,0,-2000.25\n#2 control,0,0.001,4\n",
        "\"1\" 1.5 0 -2000.25\n\"2\" 0 0.001 4\n",
        "1.1 Control,1.5,0,-2000.25\n1.2 Treated,0,0.001,4\n",
        "3 August 2024,1.5,0,-2000.25\n4 August 2024,0,0.001,4\n",
        "1 Abbey Road,1.5,0,-2000.25\n7 Market Street,0,0.001,4\n",
        "first one,1.5,0,-2000.25\nsecond one,0,0.001,4\n",
        "2024-05-03,1.5,0,-2000.25\n2024-05-04,0,0.001,4\n"
      })
  void everySpellingGivesTheSameMatrix(String text) {
    assertMatrix(MATRIX, files.table(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b,c\n1.5,0,-2000.25\n0,0.001,4",
        "\"a\" , \"b\" , \"c\"\n1.5,0,-2000.25\n0,0.001,4",
        "Run of 3 May,,\n\na,b,c\n1.5,0,-2000.25\n\n0,0.001,4\n",
        "a,b,c\nkg,m,s\n1.5,0,-2000.25\n0,0.001,4",
        "# a,b,c\n1.5,0,-2000.25\n0,0.001,4",
        "# a b c\n1.5 0 -2000.25\n0 0.001 4",
        "#,a,b,c\n1,1.5,0,-2000.25\n2,0,0.001,4",
        "\"\",\"a\",\"b\",\"c\"\n\"1\",1.5,0,-2000.25\n\"2\",0,0.001,4\n",
        "\"\";\"a\";\"b\";\"c\"\n\"1\";1,5;0;-2000,25\n\"2\";0;0,001;4\n",
        "\"a\" \"b\" \"c\"\n\"1\" 1.5 0 -2000.25\n\"2\" 0 0.001 4\n",
        "a\tb\tc\nx\t1.5\t0\t-2000.25\ny\t0\t0.001\t4\n",
        "    a b c\n1 1.5 0 -2000.25\n2 0 0.001 4\n",
        " a b c\n0 1.5 0 -2000.25\n1 0 0.001 4\n",
        ",Unnamed: 0,a,b,c\n0,7,1.5,0,-2000.25\n1,3,0,0.001,4\n",
        "Unnamed: 0.1,Unnamed: 0,a,b,c\n0,0,1.5,0,-2000.25\n1,1,0,0.001,4\n",
        "# run,1,2,3\nid,a,b,c\n#1,1.5,0,-2000.25\nx,0,0.001,4\n",
        "id,a,b,c\nx,1.5,0,-2000.25\n# a \"remark\n% fat,0,0.001,4\n",
        "id a b c\n#ff0000 1.5 0 -2000.25\n#00ff00 0 0.001 4\n",
        "Unnamed: 0,a,b,c\n0,1.5,0,-2000.25\n1,0,0.001,4\n",
        "gene,a,b,c\n\"x, y\",1.5,0,-2000.25\n\"z\nw\",0,0.001,4\n"
      })
  void theHeaderIsFoundAndTold(String text) {
    DataArray table = files.table(text);
    assertMatrix(MATRIX, table);
    assertEquals(List.of("a", "b", "c"), table.columnNames());
    assertTrue(files.notes.toString().contains("as the header"));
    assertEquals(!table.rowNames().isEmpty(), files.notes.toString().contains("as row names"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "X-UTF-32BE-BOM"})
  void namesSurviveEveryEncodingThatAFileDeclares(String encoding) {
    files.put(
        "t.txt",
        "H\u00f6he\tb\tc\r\n1.5\t0\t-2000.25\r\n0\t0.001\t4\r\n"
            .getBytes(Charset.forName(encoding)));
    assertMatrix(MATRIX, files.read("t.txt"));
    assertEquals("H\u00f6he", files.read("t.txt").columnNames().get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16LE, H\u00f6he",
    "UTF-16BE, H\u00f6he",
    "windows-1252, H\u00f6he",
    "windows-1250, \u0141\u00f3d\u017a",
    "Shift_JIS, \u6771\u4eac"
  })
  void anyOtherEncodingIsRefusedUntilItIsNamed(String encoding, String name) {
    Charset charset = Charset.forName(encoding);
    files.put("t.txt", (name + "\tb\tc\r\n1.5\t0\t-2000.25\r\n0\t0.001\t4\r\n").getBytes(charset));
    assertRefused(() -> files.read("t.txt"), "withEncoding");
    files.options = files.options.withEncoding(charset);
    assertMatrix(MATRIX, files.read("t.txt"));
    assertEquals(name, files.read("t.txt").columnNames().get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5\n-0.25\n3\n",
        "1.5,-0.25,3",
        "1,5\n-0,25\n3\n",
        "body mass\n1,5\n-0,25\n3\n",
        "Run of 3 May\n\nbody mass\n1.5\n-0.25\n3\n",
        "\"x\"\n\"1\" 1.5\n\"2\" -0.25\n\"3\" 3\n",
        ",0\n0,1.5\n1,-0.25\n2,3.0\n"
      })
  void everySpellingGivesTheSameVector(String text) {
    assertArrayEquals(new double[] {1.5, -0.25, 3}, files.table(text).toVector());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1+2i,-3.5e-2i,4",
        " (1+2j), (0-3.5e-02j), (4+0j)",
        "1+2i 0+-0.035j 4",
        "1 + 2im,0 - 0.035im,4",
        "1+2i;-0,035i;4"
      })
  void complexNumbersAreReadAsEachToolWritesThem(String text) {
    assertMatrix(new double[][] {{1, 2, 0, -0.035, 4, 0}}, files.table(text));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("", "empty", ""),
        arguments("\n# nothing\n", "empty", ""),
        arguments("a,b\n", "no number", ""),
        arguments("1,0,1\n0,1,1\n1,1\n", "line 3", "2 cells"),
        arguments("1,0\n0,1,1\n1,1,1\n", "line 2", "3 cells"),
        arguments("1 0 1\n0 1\n", "line 2", "2 cells"),
        arguments("a,b,c\n1.5,2\n3,4\n", "line 1", "header has 3"),
        arguments("1,0,1\n0,,1\n", "line 2, column 2", "missing"),
        arguments(",2,1\n0.5,1,1\n", "line 1, column 1", "missing"),
        arguments("a,b\n1,2\n#N/A,3\n", "line 3", "missing"),
        arguments("a,b\n1,2\n#DIV/0!,3\n", "line 3", "#DIV/0!"),
        arguments("a,b\n1,2\n3,1e999\n", "'b'", "infinite"),
        arguments("y,kind\n1,cat\n2,dog\n", "line 2", "column 2 ('kind')"),
        arguments("kind,y\ncat,1\ncat,2\n", "'cat'", "withRowNames"),
        arguments("m,y\n1.5 kg,1\n2.5 kg,2\n", "'1.5 kg'", "not a number"),
        arguments("m,y\n1.04 mg/dL,1\n2.5 mmol/L,2\n", "'1.04 mg/dL'", "not a number"),
        arguments("age,y\n70 years,1\n31 years,2\n", "'70 years'", "not a number"),
        arguments("400.1,400.2,400.3\n1,5,2\n3,1,4\n2,2,1\n", "line 1", "withHeader"),
        arguments("400.1,400.2,400.3\n1,5,2\n", "line 1", "withHeader"),
        arguments(
            "400.1,400.2,400.3\n9e3,5e4,7e3\n6e4,8e3,4e4\n2e4,2e4,9e4\n", "line 1", "withHeader"),
        arguments("0,400.1,400.2,400.3,400.4\n1,5,2,3,1\n2,1,4,2,2\n", "line 1", "withHeader"),
        arguments("m,y\n.5 mg,1\n2e-3 mg,2\n", "'.5 mg'", "not a number"),
        arguments("m,y\n12 months,1\n1 month,2\n", "'12 months'", "not a number"),
        arguments("m,y\n12 mg per dL,1\n7 mg per dL,2\n", "'12 mg per dL'", "not a number"),
        arguments("m,y\n1.04 (0.1),1\n2.5 (0.2),2\n", "'1.04 (0.1)'", "not a number"),
        arguments("My first trial\na b\n0 1.5 2\n1 2.5 1\n", "line 1", "withSkippedLines(1)"),
        arguments("y\n0,453\n1,407\n2,58\n3,99\n", "'0,453'", "withDecimalMark"),
        arguments("id,a\nx,1\ny,2\n1) estimated,\n", "line 4", "footnote"),
        arguments("404: Not Found", "server's error", "Download"),
        arguments("<div>Error 403</div>\n", "web page", "Download"),
        arguments("a b\n17 1.5 2\n4 2.5 1\n9 0.5 3\n", "line 1", "withRowNames"),
        arguments("a\tb\n850\t2\n1.200\t3\n", "'1.200'", "withDecimalMark"),
        arguments("1.200\t2\n".repeat(300) + "850\t3\n", "'1.200'", "withDecimalMark"),
        arguments("850\t2\n".repeat(300) + "1.200\t3\n", "line 301", "withDecimalMark"),
        arguments("a,b\n1,2\n3,4\n* estimated,\n", "line 4", "footnote"),
        arguments("a b\n1 2\n3 4\nSource: our lab\n", "line 4", "footnote"),
        arguments("1,2,3\n4,5,6d\n", "line 2", "'6d'"),
        arguments("1,2,3\n4,5,0x1p3\n", "line 2", "0x1p3"),
        arguments("1,2,3\n4,\"5,6\n", "line 2", "quotation mark"),
        arguments("1,2,x\n4,5,6\n", "line 1", "withHeader"),
        arguments("1O\n2\n3\n", "line 1", "withHeader"),
        arguments("about 1.5\n2\n3\n", "line 1", "withHeader"),
        arguments("0,1,2\n0.5,1.0,2.0\n", "pandas", "withHeader"),
        arguments(",b\n0.5,1\n0.7,2\n", "line 1", "withRowNames"),
        arguments("1,234;5\n6;7\n", "'1,234'", "withDecimalMark"),
        arguments("1.234;5\n6;7\n", "'1.234'", "withDecimalMark"),
        arguments("1,5;2\n2.5;3\n", "'2.5'", "withDecimalMark"),
        arguments("1,5\n-2,25\n", "'1,5'", "withDecimalMark"),
        arguments("id,2019,2020\nA,1.5,2\nB,3,4\n", "line 1", "withHeader"),
        arguments("900,902,904\n1,5,2\n", "line 1", "withHeader"),
        arguments("1,5\n3\n", "'1,5'", "withDecimalMark"),
        arguments("id,a\nw,3\nx,4\ny,2\nz,4\nTotal,13\n", "line 6", "sums up"),
        arguments("a,b\nlow,low\nlow,high\nhigh,low\n1,2\n3,4\n5,7\n", "line 3", "without numbers"),
        arguments("y\nlow\nhigh\nlow\n1\n2\n4\n", "line 3", "'high'"),
        arguments("# name: S\n# type: sparse matrix\n1 1 5\n", "Octave", "-v7"),
        arguments("# name: A\n1 2\n# name: B\n3 4\n", "Octave", "-v7"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultOrADoubtIsRefusedWithItsPlace(String text, String place, String cause) {
    assertRefused(() -> files.table(text).toMatrix(), "t.csv", place, cause);
  }

  @Test
  void optionsSettleEachDoubt() {
    ReadOptions plain = files.options;
    files.options = plain.withDecimalMark(',');
    assertMatrix(new double[][] {{1.234, 1234}}, files.table("1,234;1.234"));
    assertMatrix(new double[][] {{1.5}, {3}}, files.table("1,5\n3\n"));
    files.options = plain.withDecimalMark('.');
    assertMatrix(new double[][] {{1234, 1.234}}, files.table("1,234;1.234"));
    files.options = plain.withHeader(true);
    assertMatrix(new double[][] {{0.5, 1, 2}}, files.table("0,1,2\n0.5,1.0,2.0\n"));
    files.options = plain.withHeader(false);
    assertMatrix(new double[][] {{0, 1}, {0.5, 1}}, files.table("0,1\n0.5,1.0\n"));
    files.options = plain.withRowNames(true);
    assertEquals(List.of("7", "9"), files.table("7,1,2\n9,3,4\n").rowNames());
    files.options = plain.withRowNames(false);
    assertMatrix(new double[][] {{0, 5}, {1, 6}}, files.table(",b\n0,5\n1,6\n"));
    files.options = plain.withDelimiter(':').withSkippedLines(1);
    assertMatrix(new double[][] {{1, 2}}, files.table("20\n1:2\n"));
    files.options = plain.withEncoding(Charset.forName("windows-1251"));
    files.put("t.csv", "\u0432\u0435\u0441\n1\n".getBytes(Charset.forName("windows-1251")));
    assertEquals(List.of("\u0432\u0435\u0441"), files.read("t.csv").columnNames());
  }

  @Test
  void onlyADoubtfulPointOrScaleIsQuestioned() {
    assertMatrix(new double[][] {{1.25, 2}, {3.125, 4}}, files.table("1.250\t2\n3.125\t4\n"));
    assertMatrix(new double[][] {{1.25, 2}, {3, 0.5}}, files.table("1.250\t2\n3\t0.5\n"));
    assertEquals(4, files.table("0.1,0.2,0.3\n1,5,2\n3,-1,4\n-2,2,1\n").shape()[0]);
    assertEquals(4, files.table("1e9,2.2e9,3e9\n1,5,2\n3,-1,4\n-2,2,1\n").shape()[0]);
  }

  @Test
  void aCommentWithTheShapeOfDataIsNoted() {
    assertMatrix(new double[][] {{1.5, 2}}, files.table("a,b\n1.5,2\n#3.5,4\n"));
    assertTrue(files.notes.toString().contains("skipped line 3 as a comment"));
  }

  @Test
  void aHeadingKeepsTheSignThatIsPartOfIt() {
    assertEquals(List.of("# rooms", "y"), files.table("# rooms,y\n3,1.5\n4,2\n").columnNames());
    assertArrayEquals(new double[] {3, 4}, files.read("t.csv:Rooms").toVector());
    files.options = files.options.withHeader(true);
    assertArrayEquals(new int[] {2, 2}, files.read("t.csv").shape());
    assertEquals(List.of("% fat", "y"), files.table("% fat,y\n3.5,1\n4,2\n").columnNames());
  }

  @Test
  void aHeaderMeantForTheMatrixLeavesTheFirstValueOfAVectorThatNeedsIt() {
    files.options = files.options.withHeader(true).withExpectedRows(2);
    assertArrayEquals(new double[] {1.5, 2}, files.table("1.5\n2\n").toVector());
    assertArrayEquals(new double[] {1.5, 2}, files.table("0\n1.5\n2\n").toVector());
  }

  @Test
  void octavesTextIsAMatlabFileWithANamedVariable() {
    files.put("saved", "# name: rows\n# type: matrix\n# rows: 1\n# columns: 2\n 3 1\n");
    assertTrue(files.read("saved:rows").isFrom(FileFormat.MAT));
    assertEquals(List.of(), files.notes);
    assertTrue(files.table("# name: picked\n3\n0\n").isFrom(FileFormat.TABLE));
  }

  @Test
  void aLoneHeadingTellsCommaDecimalsFromPairs() {
    assertMatrix(new double[][] {{1.5}, {2.25}}, files.table("y\n1,5\n2,25\n"));
    assertMatrix(new double[][] {{1, 5}, {2, 25}}, files.table("x,y\n1,5\n2,25\n"));
    assertMatrix(new double[][] {{1, 2}, {3, 4}}, files.table("1,2\n3,4\n"));
  }

  @Test
  void aTitleAboveTwoColumnsTakesNeither() {
    assertMatrix(new double[][] {{1, 2.5}, {2, 4}}, files.table("My data\n1,2.5\n2,4\n"));
  }

  @Test
  void aMarkOrAFaultFarDownIsStillFound() {
    String top = "1;2\n".repeat(1000);
    assertEquals(2.5, files.table(top + "1;2,5\n").values()[2001]);
    assertEquals(Field.COMPLEX, files.table(top + "1;2i\n").field());
    assertRefused(() -> files.table(top + "1;2;3\n"), "line 1001");
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ", ", " ", " \t ", "\t", ";"})
  void rowsBelowTheSampleAreReadToTheSameBitsAsJavaReadsThem(String delimiter) {
    Random random = new Random(7);
    List<String> formats =
        List.of("%.0f", "%.3f", "%.12f", "%.14f", "%.16f", "%.6g", "%.18e", "%+.2E");
    StringBuilder text = new StringBuilder();
    double[] expected = new double[3 * 600];
    for (int k = 0; k < expected.length; k++) {
      String cell =
          String.format(
              Locale.ROOT,
              formats.get(random.nextInt(formats.size())),
              random.nextGaussian() * Math.pow(10, random.nextInt(6) - 3));
      expected[k] = Double.parseDouble(cell);
      text.append(k % 3 == 0 ? "\r\n\"r" + k + "\"" : "")
          .append(delimiter)
          .append(delimiter.equals(";") ? cell.replace('.', ',') : cell);
    }
    DataArray table = files.table(text.toString());
    assertArrayEquals(expected, table.values());
    assertEquals("r1797", table.rowNames().get(599));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5",
        "1.5,2,3",
        "1.5,2 3",
        "1.5 2",
        "1..5,2",
        "-,2",
        ".,2",
        "1.5,2x",
        "1-5,2",
        "1.5,",
        ",2",
        "1.5,2,,4"
      })
  void aFaultBelowTheSampleIsRefusedToo(String line) {
    assertRefused(() -> files.table("1.5,2\n".repeat(300) + line).toMatrix(), "line 301");
  }

  @Test
  void aColumnIsPickedByNameOrNumberWhateverTheOthersHold() {
    files.put("t.csv", "a,kind,y\n1,cat,5\n2,cat,6\n");
    assertArrayEquals(new double[] {5, 6}, files.read("t.csv:y").toVector());
    assertArrayEquals(new double[] {1, 2}, files.read("t.csv:1").toVector());
    assertRefused(() -> files.read("t.csv:z"), "'z'", "a, kind, y");
  }

  @Test
  void aColumnOfTheSameFileIsTakenOutOfTheMatrix() {
    files.put("other.csv", "id,a,y,w\nr,1,5,3\ns,2,6,4\n");
    DataArray table = files.table("id,a,y,w\nr,1,5,3\ns,2,6,4\n");
    DataArray features = table.without(files.read("./t.csv:2")).orElseThrow();
    assertEquals(List.of("a", "w"), features.columnNames());
    assertEquals(List.of("a"), features.without(files.read("t.csv:w")).orElseThrow().columnNames());
    assertTrue(table.without(files.read("other.csv:y")).isEmpty());
  }

  @Test
  void aTargetIsSplitOffAndFaultsKeepTheirPlace() {
    DataArray table = files.table("a,y,c\n1,5,3\n2,6,NA\n");
    assertArrayEquals(new double[] {5, 6}, table.column("y").toVector());
    assertEquals(List.of("a", "c"), table.withoutColumn("y").columnNames());
    assertRefused(() -> table.withoutColumn("y").toMatrix(), "line 3", "row 2", "column 3 ('c')");
  }
}
