package dev.ell1.greedy.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.Steps;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Signal;
import dev.ell1.spi.SolverProvider;
import dev.ell1.stop.StoppingRule;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Iterates worked out from the papers' formulas. */
class HeuristicsTest {
  private static final Settings PRINTED = Settings.defaults().withStop(StoppingRule.published());

  @Test
  void ompChoosesByAngleAndRefitsAllItsColumns() {
    // The second column has the largest product with b, but the third has the least angle.
    Operator a = DenseMatrix.ofRows(new double[][] {{1, 0, 0.6}, {0, 9, 0.8}});
    double[][] path = {{0, 0, 2.2}, {-0.5, 0, 2.5}};
    assertEquals(
        Signal.PUBLISHED_RULE_MET,
        follow(new Omp.Provider(), a, new double[] {1, 2}, PRINTED, path));
  }

  @Test
  void stompTakesAllThatStandOutAtOnce() {
    // A third of Gaussian noise lies beyond about one deviation, which is √26/2 and then 1/2.
    Settings settings = PRINTED.withOption("false-alarms", 1 / 3.0);
    double[][] path = {{4, 3, 0, 0}, {4, 3, 1, 0}};
    assertEquals(
        Signal.PUBLISHED_RULE_MET,
        follow(new Stomp.Provider(), Operators.identity(4), path[1], settings, path));
  }

  @Test
  void ampAddsItsLastResidualBack() {
    // θ is 5/2, and then half the norm of z = (2.5, 2, 2, 1) + b/4.
    Settings settings = PRINTED.withOption("threshold", 1);
    double[] b = {4, 2, 2, 1};
    double[][] path = {{1.5, 0, 0, 0}, {5 - Math.sqrt(26.3125) / 2, 0, 0, 0}};
    assertEquals(
        Signal.CONTINUE, follow(new Amp.Provider(), Operators.identity(4), b, settings, path));
  }

  @Test
  void ampThatDivergesOnEqualColumnsFitsNoWorseThanZero() {
    double[][] ones = new double[4][40];
    Arrays.stream(ones).forEach(row -> Arrays.fill(row, 1));
    Problem problem = Problem.basisPursuit(DenseMatrix.ofRows(ones), new double[] {1, 1, 1, 1});
    Solution solution = Solver.of(new Amp.Provider()).solve(problem);
    assertEquals(Status.STALLED, solution.status());
    assertTrue(solution.certificate().residualNorm() <= 2);
  }

  /** Checks each iterate, and returns the last signal. */
  private static Signal follow(
      SolverProvider provider, Operator a, double[] b, Settings settings, double[][] path) {
    Signal last = Signal.CONTINUE;
    try (Steps steps = Solver.of(provider).steps(Problem.basisPursuit(a, b), settings)) {
      for (double[] expected : path) {
        last = steps.step();
        assertArrayEquals(expected, steps.x(), 1e-14);
      }
    }
    return last;
  }
}
