package dev.ell1.cli.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.cli.Run;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class CheckCommandTest extends CommandFixture {
  @Test
  void whatSolveWritesIsCertified() {
    run("solve --out @x.csv --dual-out @y.mat" + WIDE).exits(0);
    assertEquals("optimal", run("check --x @x.csv --dual @y.mat --json" + WIDE).value("status"));
    run("check --x @x.csv" + WIDE).exits(0);
  }

  @Test
  void aFeasibleAnswerThatIsNotTheBestShowsItsGap() throws IOException {
    write("x.csv", "1\n1\n0\n");
    Run run = run("check --x @x.csv --json" + WIDE).exits(3);
    assertEquals("unproved", run.value("status"));
    assertEquals(0.5, run.number("gap"), 1e-7);
    run("check --x @x.csv --tol 0.6" + WIDE).exits(0);
  }

  @Test
  void aForbiddenSignHasNoFiniteObjective() throws IOException {
    write("x.csv", "2\n-1\n0\n");
    run("check --x @x.csv --lambda 1" + IDENTITY).exits(0);
    Run run = run("check --x @x.csv --lambda 1 --nonneg --json" + IDENTITY).exits(3);
    assertEquals("null", run.value("objective"));
  }
}
