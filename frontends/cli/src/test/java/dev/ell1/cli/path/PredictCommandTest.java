package dev.ell1.cli.path;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.cli.Run;
import dev.ell1.io.ArrayFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictCommandTest {
  private static final String FIT = "path --data @train.csv --save @m.json ";

  @TempDir Path folder;

  /** y = 100 + 2x + base + 3 for the kind b. */
  @BeforeEach
  void writeInputs() throws IOException {
    write(
        "train.csv",
        "x,kind,base,y\n1,=a,0,102\n3,b,1,110\n5,=a,2,112\n4,b,0,111\n0,=a,1,101\n6,b,2,117\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,kind,base/10,=a,1/0,b,0",
        "KIND;note;base;X/=a;first;1;10,0/ b ;second;0;0",
        "10,=a,1/0,b,0"
      })
  void newRowsGiveOnePredictionHoweverTheyAreSaved(String rows) throws IOException {
    write("new.csv", rows.replace('/', '\n'));
    write("base.txt", "1\n0\n");
    Run.in(folder, FIT + "--target y --offset base --lambdas 1e-6").exits(0);
    String offset = rows.startsWith("10") ? " --offset @base.txt" : "";
    Run.in(folder, "predict --model @m.json --data @new.csv --out @y.npy" + offset).exits(0);
    assertArrayEquals(
        new double[] {121, 103}, ArrayFiles.read(folder.resolve("y.npy")).flatten(), 1e-4);
  }

  @Test
  void classesAreWrittenAsTextThatNoSpreadsheetRuns() throws IOException {
    write("new.csv", "x\n-9\n20\n");
    Run.in(folder, FIT + "--target kind --drop y,base --loss logistic --alphas 0.01").exits(0);
    String predict = "predict --model @m.json --data @new.csv --classes";
    assertEquals(
        List.of("\"kind\"", "\"'=a\"", "\"b\""),
        Run.in(folder, predict).exits(0).out().lines().toList());
    Run.in(folder, predict + " --out @y.npy").isRefused(".csv");
  }

  @Test
  void anUnseenLevelIsRefusedWithItsLine() throws IOException {
    write("new.csv", "x,kind,base\n1,b,0\n1,c,0\n");
    Run.in(folder, FIT + "--target y --lambdas 1e-6").exits(0);
    String predict = "predict --model @m.json --data @new.csv";
    Run.in(folder, predict).isRefused("line 3");
    assertTrue(Run.in(folder, predict + " --unseen first").exits(0).out().contains("102.0"));
    Run.in(folder, predict + " --at 1se").isRefused("--cv");
    Run.in(folder, "predict --model @new.csv --data @new.csv").isRefused("--save");
  }

  @ParameterizedTest
  @ValueSource(strings = {"kind,x/a,1/b,2", "a,1/b,2", "a,1,0/b,2,0", "ann,a,1/bob,b,2"})
  void levelsInAFirstColumnAreNotTakenForRowNames(String rows) throws IOException {
    write("train.csv", "kind,x,y\na,1,1\na,2,2\nb,1,11\nb,3,13\n");
    write("new.csv", rows.replace('/', '\n'));
    Run.in(folder, FIT + "--target y --lambdas 1e-6").exits(0);
    Run.in(folder, "predict --model @m.json --data @new.csv --out @y.npy").exits(0);
    assertArrayEquals(
        new double[] {1, 12}, ArrayFiles.read(folder.resolve("y.npy")).flatten(), 1e-4);
  }

  @Test
  void aLibsvmFileMayEndBeforeTheLastFeature() throws IOException {
    write("t.svm", "3 1:1\n8 1:2 3:1\n7 1:3\n6 1:4 3:-1\n");
    write("new.svm", "0 1:10\n0 1:1 2:5\n");
    Run.in(folder, "path --matrix @t.svm --lambdas 1e-6 --save @m.json").exits(0);
    Run.in(folder, "predict --model @m.json --data @new.svm --out @y.npy").exits(0);
    assertArrayEquals(
        new double[] {21, 3}, ArrayFiles.read(folder.resolve("y.npy")).flatten(), 1e-4);
  }

  @Test
  void aLibsvmFileIsCountedAsTheTrainingFileWas() throws IOException {
    write("zero.svm", "1 0:1\n10 1:1\n100 2:1\n0\n12 0:2 1:1\n");
    write("one.svm", "1 1:1\n10 2:1\n100 3:1\n0\n12 1:2 2:1\n");
    write("new.svm", "0 1:1 2:1\n0 1:2\n");
    Run.in(folder, "path --matrix @zero.svm --lambdas 1e-6 --save @m.json").exits(0);
    assertPredicts("--data @new.svm", 110, 20);
    assertPredicts("--data @new.svm --index-base 1", 11, 2);
    Run.in(folder, "path --matrix @one.svm --lambdas 1e-6 --save @m.json").exits(0);
    Run.in(folder, "predict --model @m.json --data @zero.svm").isRefused("--index-base");
    assertPredicts("--data @zero.svm --index-base 0", 1, 10, 100, 0, 12);
  }

  @Test
  void theMarksOfGapsAreSavedWithTheModel() throws IOException {
    write("train.csv", "x,region,y\n1,NA,11\n.,EU,0\n2,EU,2\n3,NA,13\n5,EU,5\n");
    write("new.csv", "x,region\n4,NA\n.,EU\n");
    Run.in(folder, FIT + "--target y --missing drop").isRefused("--na", "line 3");
    Run.in(folder, FIT + "--target y --missing drop --na . --lambdas 1e-6").exits(0);
    assertPredicts("--data @new.csv --missing drop", 14, Double.NaN);
  }

  @Test
  void classesAreWrittenAsTheyWereSpelled() throws IOException {
    write("train.csv", "x,y\n1,1.1\n2,1.1\n8,1.10\n9,1.10\n");
    Run.in(folder, FIT + "--target y --loss logistic --alphas 0.01").exits(0);
    String predict = "predict --model @m.json --data @train.csv --classes --out ";
    Run.in(folder, predict + "@y.csv").exits(0);
    assertEquals("\"1.10\"", Files.readAllLines(folder.resolve("y.csv")).get(4));
    Run.in(folder, predict + "@y.npy").isRefused(".csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--json", "--classes", "--classes --json", "--out @y.csv"})
  void noLabelSteersTheTerminal(String flags) throws IOException {
    write("train.csv", "x,y\n1,a\n2,a\n8,b\u001b[2J\u009b1m\n9,b\u001b[2J\u009b1m\n");
    Run fit = Run.in(folder, FIT + "--target y --loss logistic --alphas 0.01").exits(0);
    String out =
        Run.in(folder, "predict --model @m.json --data @train.csv " + flags).exits(0).out();
    assertTrue(out.contains("[2J"), out);
    assertTrue((fit.out() + out).chars().noneMatch(c -> c == 0x1b || c == 0x9b), out);
  }

  private void assertPredicts(String flags, double... expected) {
    Run.in(folder, "predict --model @m.json --out @y.npy " + flags).exits(0);
    assertArrayEquals(expected, ArrayFiles.read(folder.resolve("y.npy")).values(), 1e-4);
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }
}
