package dev.ell1.cli.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.cli.Run;
import dev.ell1.io.ArrayFiles;
import dev.ell1.linear.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

class SolveCommandTest extends CommandFixture {
  @Test
  void theParametersChooseTheModel() {
    assertEquals("bp", solves(WIDE, 0, 0, 1).value("model"));
    assertEquals("bpdn", solves(WIDE + "--epsilon " + Math.sqrt(0.5), 0, 0, 0.5).value("model"));
    assertEquals("lasso", solves(IDENTITY + "--lambda 1", 2, -1, 0).value("model"));
    assertEquals("ball", solves(IDENTITY + "--tau 3", 2, -1, 0).value("model"));
    // With x = (0, 0, t), the objective is (1 − t − 0.25)² + t/2.
    String both = "--lambda 0.5 --epsilon " + Math.sqrt(0.125);
    assertEquals("envelope", solves(WIDE + both, 0, 0, 0.5).value("model"));
    solves(IDENTITY + "--model l1l1 --lambda 0.5", 3, -2, 0.5);
  }

  @Test
  void theReportHasEveryPromisedKey() {
    Run run = solves(IDENTITY + "--lambda 1 --solver fista", 2, -1, 0);
    assertEquals("fista", run.value("solver"));
    assertEquals(0.5 * 2.25 + 3, run.number("objective"), 1e-7);
    assertTrue(run.number("gap") <= 1e-8);
    assertEquals(0, run.number("infeasibility"));
    assertEquals(2, run.number("nonzeros"));
    assertTrue(run.number("products") >= run.number("iterations") && run.number("seconds") > 0);
    assertEquals(Vectors.kernels(), run.value("kernels"));
    assertEquals("", run.err());
  }

  @Test
  void lambdaComesAsARatioOrInTheScalingOfOtherTools() {
    assertEquals(1.5, solves(IDENTITY + "--lambda-ratio 0.5", 1.5, -0.5, 0).number("lambda"));
    assertEquals(1.5, solves(IDENTITY + "--alpha 0.5", 1.5, -0.5, 0).number("lambda"));
  }

  @Test
  void theNoiseSetsTheParameterThatIsLeftOpen() {
    // The median of χ² with two degrees of freedom is 2 ln 2.
    double radius = 0.1 * Math.sqrt(2 * Math.log(2));
    Run bpdn = solves(WIDE + "--sigma 0.1", 0, 0, 1 - radius / Math.sqrt(2));
    assertEquals(radius, bpdn.number("epsilon"), 1e-12);
    Run white = solves(WIDE + "--sigma 0.1 --whiten scalar", 0, 0, 1 - radius / Math.sqrt(2));
    assertEquals(10 * radius, white.number("epsilon"), 1e-11);
    // The least singular value of A is 1.
    Run lasso = run("solve --json --model lasso --sigma 0.1" + WIDE).exits(0);
    assertEquals(radius / Math.sqrt(3), lasso.number("lambda"), 1e-3);
  }

  @Test
  void debiasingWritesTheRefitAndReportsTheOptimum() {
    Run run = solves(IDENTITY + "--lambda 1 --debias", 3, -2, 0);
    assertEquals(0.5 * 2.25 + 3, run.number("objective"), 1e-7);
    solves(IDENTITY + "--lambda 1 --debias --sigma 0.5", 3, 0, 0);
    Run empty = solves(IDENTITY + "--lambda 9 --debias", 0, 0, 0);
    assertEquals("false", empty.value("debiased"));
    assertTrue(empty.err().contains("not debiased"));
  }

  @Test
  void weightsAndSignsRestrictX() throws IOException {
    write("w.csv", "inf\n0.5\n0\n");
    solves(IDENTITY + "--lambda 1 --weights @w.csv", 0, -1.5, 0.5);
    solves(IDENTITY + "--lambda 1 --nonneg", 2, 0, 0);
  }

  @Test
  void realMeetsComplexEitherWay() throws IOException {
    write("z.csv", "0\n3+4i\n0.6i\n");
    solves("--matrix @I.csv --rhs @z.csv --lambda 1", 0, 0, 2.4, 3.2, 0, 0);
    solves("--matrix @I.csv --rhs @z.csv --lambda 1 --real", 0, 2, 0);
    write("Z.csv", "1,0,1i\n0,1,1i\n");
    solves("--matrix @Z.csv --rhs @b.csv --start @c.csv", 0, 0, 0, 0, 0, -1);
  }

  @Test
  void rowsCountFromZeroButFromOneInMatlab() throws IOException {
    // Rows 3, 0, 1 and 2 of the Walsh-Hadamard transform of (0, 2, 0, 0).
    write("h.csv", "-1\n1\n-1\n1\n");
    write("from0.csv", "3\n0\n1\n2\n");
    write("from1.csv", "4\n1\n2\n3\n");
    ArrayFiles.write(folder.resolve("from1.mat"), read("from1.csv"));
    String transform = "--operator wht --size 4 --rhs @h.csv --rows ";
    solves(transform + "@from0.csv", 0, 2, 0, 0);
    solves(transform + "@from1.mat", 0, 2, 0, 0);
    solves(transform + "@from1.csv --index-base 1", 0, 2, 0, 0);
    run("solve " + transform + "@from1.csv").isRefused("from1.csv", "4", "--index-base 1");
  }

  @Test
  void aMaskTakesTheKeptValuesOrTheWholeArray() throws IOException {
    // A constant 2×4 picture has only the zero frequency, and one Haar coefficient.
    write("mask.csv", "1,1,0,0\n1,0,0,0\n");
    write("kept.csv", Math.sqrt(8) + "\n0\n0\n");
    write("whole.csv", Math.sqrt(8) + ",0,NaN,7\n0,7,7,7\n");
    for (String data : List.of("kept.csv", "whole.csv")) {
      run("solve --operator dct --mask @mask.csv --basis haar --signal-out @s.npy --rhs @" + data)
          .exits(0);
      assertArrayEquals(new int[] {2, 4}, read("s.npy").shape());
      assertArrayEquals(new double[] {1, 1, 1, 1, 1, 1, 1, 1}, read("s.npy").flatten(), 1e-6);
    }
    run("solve --operator dct --mask @mask.csv --size 4x2 --rhs @kept.csv").isRefused("2x4", "4x2");
  }

  @Test
  void libsvmBringsItsRightHandSide() throws IOException {
    write("data.svm", "3 1:1\n-2 2:1\n");
    solves("--matrix @data.svm --lambda 1", 2, -1);
  }

  @Test
  void columnNamesReachTheReportAndTheFile() throws IOException {
    write("named.csv", "age,dose,weight\n1,0,1\n0,1,1\n");
    Run run = run("solve --matrix @named.csv --rhs @b.csv --out @x.csv").exits(0);
    assertTrue(run.out().contains("weight"), run.out());
    assertEquals(List.of("age", "dose", "weight"), read("x.csv").rowNames());
  }

  @Test
  void outputsAreWrittenForEveryStatus() throws IOException {
    Run limited = run("solve --json --solver proximity --max-iterations 1e0 --out @x.npy" + WIDE);
    assertEquals("iteration_limit", limited.exits(3).value("status"));
    assertEquals(3, read("x.npy").toVector().length);

    write("twice.csv", "1,1\n1,1\n");
    write("apart.csv", "1\n2\n");
    Run none = run("solve --matrix @twice.csv --rhs @apart.csv --dual-out @y.npy --json").exits(4);
    assertEquals("infeasible", none.value("status"));
    double[] y = read("y.npy").toVector();
    assertTrue(y[1] > 0 && Math.abs(y[0] + y[1]) < 1e-6 * y[1]);
  }

  @Test
  void outputsAreCheckedBeforeAnythingIsRead() throws IOException {
    write("A.csv", "not even a matrix");
    run("solve --out @b.csv" + WIDE).isRefused("overwrite", "b.csv");
    run("solve --start @c.csv --dual-out @c.csv" + WIDE).isRefused("overwrite", "c.csv");
    run("solve --out @no/x.npy" + WIDE).isRefused("no folder");
    run("solve --out @x.npy --dual-out @x.npy" + WIDE).isRefused("two outputs");
    assertEquals("1\n1\n", Files.readString(folder.resolve("b.csv")));
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.CsvSource(
      delimiter = '|',
      textBlock =
          """
          --lambda 1 --alpha 1          | --lambda and --alpha
          --lambda -1                   | --lambda is -1
          --epsilon NaN                 | --epsilon is NaN
          --tau 1 --epsilon 1           | --tau together with --epsilon
          --model lasso                 | needs --lambda
          --model bp --lambda-ratio 0.1 | takes no --lambda-ratio
          --sigma 1 --epsilon 1         | would change nothing
          --sigma 1 --model l1l1        | needs --lambda
          --whiten full                 | --sigma
          --lambda 0,1                  | as in 0.1
          --max-iterations 2.5          | whole number
          --threads 1e10                | whole number
          --set gamma=1                 | --solver
          --model ridge                 | lasso
          --operator dct                | Keep one
          --rows @b.csv                 | --operator
          --index-base 1                | --rows
          --size 3                      | --basis
          --signal-out @s.npy           | --out
          --weights @b.csv              | b.csv has 2 values
          --start @b.csv                | 3 columns
          --dual-start @c.csv           | 2 rows
          --solver fsta                 | fista
          --solver fista                | proximity
          --set gamma                   | KEY=VALUE
          --stop early                  | published
          --time-limit -1               | --time-limit
          --threads 0                   | threads
          """)
  void aFlagThatCannotBeMeantIsRefused(String flags, String text) {
    run("solve" + WIDE + flags).isRefused(text);
  }

  @Test
  void aSystemThatDoesNotFitNamesItsFiles() {
    run("solve --matrix @A.csv --rhs @c.csv")
        .isRefused("c.csv has 3 values", "A.csv has 2 rows", "transposed");
    run("solve --matrix @A.csv").isRefused("--rhs");
    run("solve --rhs @b.csv").isRefused("--matrix");
  }
}
