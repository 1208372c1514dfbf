package dev.ell1.cli.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.cli.Run;
import dev.ell1.io.DataArray;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each flag for a loss, a penalty or several columns, on a problem with a closed form. */
class TermsCommandTest extends CommandFixture {
  /** A column of four ones, with a weight of 0: x is an intercept. */
  private static final String MEAN = " --matrix @ones.csv --weights @zero.csv --lambda 1 ";

  private static final String COLUMNS = " --matrix @I.csv --rhs @B.csv ";

  @BeforeEach
  void writeMore() throws IOException {
    write("ones.csv", "1\n1\n1\n1\n");
    write("zero.csv", "0\n");
    write("counts.csv", "0\n1\n2\n9\n");
    write("B.csv", "u,v\n3,4\n0,-2\n0.3,0.4\n");
    write("g.csv", "z\nz\na\n");
  }

  @Test
  void eachLossFitsItsOwnCentre() throws IOException {
    write("labels.csv", "yes\nno\nyes\nyes\n");
    write("v.csv", "1\n0\n1\n2\n");
    solves(MEAN + "--rhs @labels.csv --loss logistic", Math.log(3));
    solves(MEAN + "--rhs @counts.csv --loss poisson", Math.log(3));
    solves(MEAN + "--rhs @counts.csv --loss huber --huber-delta 2", 5.0 / 3);
    solves(MEAN + "--rhs @counts.csv --loss quantile --quantile 0.6", 2);
    Run weighted = solves(MEAN + "--rhs @counts.csv --row-weights @v.csv", 5);
    assertEquals("composite", weighted.value("model"));
  }

  @Test
  void countsHaveNoResidualEvenIfAllAreZero() throws IOException {
    write("none.csv", "0\n0\n0\n");
    Run run = run("solve --matrix @I.csv --rhs @none.csv --loss poisson --lambda 0.5").exits(0);
    assertFalse(run.out().contains("|b - Ax|"), run.out());
  }

  @Test
  void theMultinomialLossGivesAColumnForEachClass() throws IOException {
    write("labels.csv", "c\na\nc\nb\n");
    run("solve --out @x.csv --rhs @labels.csv --loss multinomial" + MEAN).exits(0);
    DataArray x = read("x.csv");
    assertEquals(List.of("a", "b", "c"), x.columnNames());
    assertEquals(Math.log(2), x.values()[2] - x.values()[0], 1e-3);
  }

  @Test
  void eachPenaltyShrinksInItsOwnWay() throws IOException {
    write("w.csv", "0\n1\n");
    write("upper.csv", "1.5\ninf\n0\n");
    solves(IDENTITY + "--lambda 1 --ridge 1", 1, -0.5, 0);
    solves(IDENTITY + "--ridge 1", 1.5, -1, 0.25);
    solves(IDENTITY + "--lambda 1 --ridge 1 --nonneg", 1, 0, 0);
    solves(IDENTITY + "--lambda 0.1 --lower -1 --upper @upper.csv", 1.5, -1, 0);
    solves(IDENTITY + "--lambda 1 --lower=-inf --upper 1", 1, -1, 0);
    solves(IDENTITY + "--lambda-ratio 0.5 --groups @g.csv --weights @w.csv", 1.5, -1, 0.5);
    solves(IDENTITY + "--tau 1 --groups @g.csv", 3 / Math.sqrt(13), -2 / Math.sqrt(13), 0);
  }

  @Test
  void eachColumnOfBIsAProblemUnlessTheyAreJoint() {
    String files = " --json --out @x.csv --dual-out @y.npy" + COLUMNS;
    Run separate = run("solve --lambda 1" + files).exits(0);
    assertArrayEquals(new double[] {2, 3, 0, -1, 0, 0}, read("x.csv").values(), 1e-3);
    assertEquals(List.of("u", "v"), read("x.csv").columnNames());
    assertEquals(2.545 + 5.08, separate.number("objective"), 1e-6);
    run("check --lambda 1 --x @x.csv --dual @y.npy" + COLUMNS).exits(0);
    run("check --lambda 1 --x @x.csv --joint" + COLUMNS).exits(3);
    run("solve --lambda 1 --start @x.csv --dual-start @y.npy" + COLUMNS).exits(0);

    Run timed = run("bench time --json --warm-up 0 --repeats 2 --lambda 1" + COLUMNS).exits(0);
    assertEquals(separate.number("objective"), timed.number("objective"), 1e-6);

    run("solve --lambda-ratio 0.5" + files).exits(0);
    assertArrayEquals(new double[] {1.5, 2, 0, 0, 0, 0}, read("x.csv").values(), 1e-3);

    run("solve --lambda-ratio 0.2 --joint" + files).exits(0);
    assertArrayEquals(new double[] {2.4, 3.2, 0, -1, 0, 0}, read("x.csv").values(), 1e-3);
    run("check --lambda 1 --x @x.csv --dual @y.npy --joint" + COLUMNS).exits(0);
  }

  @Test
  void separateProblemsReportTheWorstStatus() throws IOException {
    write("B.csv", "1,0\n1,1\n1,2\n1,3\n");
    Run run = run("solve --json --matrix @ones.csv --rhs @B.csv").exits(4);
    assertTrue(run.out().contains("\"statuses\":[\"optimal\",\"infeasible\"]"), run.out());
    assertTrue(run.value("message").contains("Column 2"), run.out());
  }

  @Test
  void aColumnThatGivesBOrTheWeightsIsLeftOutOfA() throws IOException {
    write("t.csv", "one,y,v\n1,yes,3\n1,no,1\n");
    write("u.csv", "one,y\n1,2\n1,4\n");
    assertTrue(solves("--matrix @u.csv --rhs @u.csv:y --lambda 2", 2).err().contains("left out"));
    solves(
        "--matrix @t.csv --rhs @t.csv:y --row-weights @t.csv:v --loss logistic --lambda 0",
        Math.log(3));
  }

  @Test
  void aHeaderForADoesNotTakeTheFirstValueOfB() throws IOException {
    write("named.csv", "10,20\n1,0\n0,1\n");
    solves("--matrix @named.csv --rhs @b.csv --header", 1, 1);
  }

  @Test
  void totalVariationFlattensSteps() throws IOException {
    write("steps.csv", "0\n0\n3\n3\n");
    write("gaps.csv", "1\nNA\n1\n1\n");
    write("kept.csv", "1\n0\n1\n1\n");
    write("K.csv", "1,-1,0,0\n0,1,-1,0\n0,0,1,-1\n");
    String steps = " --operator identity --rhs @steps.csv --lambda 1 --analysis ";
    Run run = solves(steps + "tv --dual-out @y.npy", 0.5, 0.5, 2.5, 2.5);
    assertEquals(4, run.number("rows"));
    assertEquals(1, run.number("residual_norm"), 1e-3);
    run("check --x @x.npy --dual @y.npy" + steps + "tv").exits(0);
    solves(steps + "@K.csv", 0.5, 0.5, 2.5, 2.5);
    solves("--operator identity --rhs @gaps.csv --mask @kept.csv --analysis tv", 1, 1, 1, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--rhs @c.csv --lambda 1 --loss logistic | c.csv, line 3",
        "--rhs @c.csv --lambda 1 --loss poisson | c.csv, line 2, column 1: -2.0",
        "--rhs @c.csv --lambda 1 --loss hinge | squared, logistic",
        "--rhs @c.csv --lambda 1 --loss huber | needs --huber-delta",
        "--rhs @c.csv --lambda 1 --quantile 0.3 | is for --loss quantile",
        "--rhs @c.csv --loss poisson | needs one of --lambda",
        "--rhs @c.csv --lambda 1 --row-weights @c.csv | c.csv, line 2",
        "--rhs @c.csv --lambda 1 --lower 1 --upper -1 | --lower is 1.0",
        "--rhs @c.csv --lambda 1 --upper @c.csv | c.csv, entry 2",
        "--rhs @c.csv --lambda 1 --upper 1 --groups @g.csv | does not go with --groups",
        "--rhs @c.csv --lambda 1 --groups @ones.csv | has 4 labels",
        "--rhs @c.csv --lambda 1 --groups @g.csv --weights @c.csv | names 2 groups",
        "--rhs @c.csv --lambda-ratio 1 --analysis frame-haar | is for total variation",
        "--rhs @c.csv --lambda 1 --analysis vt | diff2",
        "--rhs @A.csv --lambda 1 | transposed"
      })
  void badInputIsRefusedWithItsValueOrPlace(String flags, String words) {
    run("solve --matrix @I.csv " + flags).isRefused(words);
  }
}
