package dev.ell1.cli.path;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.cli.Run;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathCommandTest {
  @TempDir Path folder;

  /** Orthogonal features of deviation 2 and 1, which meet y in 24 and 0 once standardised. */
  @BeforeEach
  void writeInputs() throws IOException {
    String rows = "1,0,1\n5,6,1\n1,2,1\n5,8,1\n1,0,3\n5,6,3\n1,2,3\n5,8,3\n";
    Files.writeString(folder.resolve("t.csv"), "<b>dose,y,noise\n" + rows);
    Files.writeString(folder.resolve("gap.csv"), "dose,y\n1,2\n,3\n4,5\n");
    Files.writeString(folder.resolve("text.csv"), "dose,sex,y\n1,f,2\n2,m,3\n4,f,5\n");
    Files.writeString(folder.resolve("alphas.txt"), "1\n5\n");
    Files.writeString(folder.resolve("folds.txt"), "1\n1\n1\n1\n2\n2\n2\n2\n");
    Files.writeString(folder.resolve("t.svm"), "1 1:1\n2 1:2 2:1\n3 1:3\n4 1:4 2:-1\n");
  }

  @Test
  void coefficientsComeInTheOriginalUnitsWithOneColumnALambda() {
    Run run =
        Run.in(folder, "path --data @t.csv --target y --alphas @alphas.txt --out @b.csv --json")
            .exits(0);
    DataArray coefficients = ArrayFiles.read(folder.resolve("b.csv"));
    assertArrayEquals(new double[] {1, 0, 0, 0}, coefficients.flatten(), 1e-4);
    assertEquals(List.of("<b>dose", "noise"), coefficients.rowNames());
    assertTrue(run.out().contains("\"lambdas\":[8.0,40.0]"), run.out());
  }

  @Test
  void validationNamesTheFeaturesAndThePageEscapesThem() throws IOException {
    String command = "path --data @t.csv --target y --alphas @alphas.txt --folds @folds.txt";
    assertTrue(Run.in(folder, command + " --report @r.html").exits(0).out().contains("<b>dose"));
    String page = Files.readString(folder.resolve("r.html"));
    assertTrue(page.contains("&lt;b&gt;dose") && !page.contains("<b>"));
    Run run = Run.in(folder, command + " --json").exits(0);
    assertEquals(8, run.number("lambda_min"));
    assertEquals(1, run.number("alpha_1se"));
  }

  @Test
  void theReportEndsWithTheModelAndOnlyOneFileHasItsIntercept() {
    Run run =
        Run.in(
                folder,
                "path --data @t.csv --target y --alphas 5,1 --coefficients @all.csv --out @b.npy")
            .exits(0);
    assertTrue(
        run.out().strip().matches("(?s).*\\(intercept\\) +1 .*<b>dose +1 [ \\d]*"), run.out());
    assertTrue(run.err().contains("no intercept"), run.err());
    DataArray all = ArrayFiles.read(folder.resolve("all.csv"));
    assertEquals(List.of("(intercept)", "<b>dose", "noise"), all.rowNames());
    assertArrayEquals(new double[] {4, 1, 0, 1, 0, 0}, all.flatten(), 1e-6);
  }

  @Test
  void aColumnThatAFlagReadsIsNoFeature() {
    for (String flag :
        List.of("--row-weights @t.csv:noise", "--offset noise", "--folds @t.csv:3")) {
      assertEquals(
          1,
          Run.in(folder, "path --data @t.csv --target y --count 2 --json " + flag)
              .exits(0)
              .number("columns"));
    }
    assertEquals(
        2,
        Run.in(folder, "path --matrix @t.csv --rhs @t.csv:y --count 2 --json")
            .exits(0)
            .number("columns"));
  }

  @Test
  void droppedRowsAndABestLambdaAtTheEdgeAreNoted() {
    assertTrue(
        Run.in(folder, "path --data @gap.csv --target y --missing drop")
            .exits(0)
            .err()
            .contains("dropped 1 row of 3"));
    String validated = "path --data @t.csv --target y --folds @folds.txt --count 3 --min-ratio 0.5";
    assertTrue(Run.in(folder, validated).exits(0).err().contains("--min-ratio"));
  }

  @Test
  void aSeparatingLevelIsNotedOnTheTerminalAndThePage() throws IOException {
    Files.writeString(folder.resolve("s.csv"), "town,y\na,0\na,1\na,0\nb,1\nb,1\nb,1\n");
    Run run =
        Run.in(folder, "path --data @s.csv --target y --loss logistic --count 5 --report @r.html")
            .exits(0);
    assertTrue(run.err().contains("town=b separates the classes"), run.err());
    assertTrue(Files.readString(folder.resolve("r.html")).contains("town=b separates"));
  }

  @Test
  void anInterruptedPathLeavesTheSavedModelAsItWas() throws Exception {
    Path model = Files.writeString(folder.resolve("m.json"), "good");
    FutureTask<Run> run =
        new FutureTask<>(
            () ->
                Run.in(
                    folder,
                    "path --data @t.csv --target y --count 100000 --threads 1 --save @m.json"));
    Thread worker = new Thread(run);
    worker.start();
    while (!run.isDone() && !Arrays.toString(worker.getStackTrace()).contains("FitMaker.fit")) {
      Thread.onSpinWait();
    }
    worker.interrupt();
    assertTrue(run.get().exits(3).err().contains("left as it was"), run.get().err());
    assertEquals("good", Files.readString(model));
  }

  @Test
  void aLibsvmFileNeedsNoRhs() {
    Run run = Run.in(folder, "path --matrix @t.svm --count 5 --cv 2 --json").exits(0);
    assertEquals(2, run.number("columns"));
  }

  @ParameterizedTest
  @CsvSource({
    "--cv 3, missing",
    "--data @t.csv, --target",
    "--data @t.csv --target z, noise",
    "--data @gap.csv --target y, dose",
    "--data @text.csv --target sex, --loss logistic",
    "--data @t.csv --target y --lambdas 1;2, 1;2",
    "--data @t.csv --target y --measure auc, --cv",
    "--data @t.csv --target y --missing zero, mean",
    "--data @t.csv --target y --cv 9, 8 rows",
    "--data @t.csv --target y --cv 2 --folds @folds.txt, Keep one",
    "--data @t.csv --target y --folds @alphas.txt, 2 rows",
    "--data @t.csv --target y --out @t.csv, overwrite",
    "--matrix @t.csv --rhs @alphas.txt, 8 rows"
  })
  void badInputIsRefused(String arguments, String word) {
    Run.in(folder, "path " + arguments).isRefused(word);
  }
}
