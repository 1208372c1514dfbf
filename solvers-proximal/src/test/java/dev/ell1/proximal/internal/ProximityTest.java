package dev.ell1.proximal.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.Steps;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected iterates are the paper's formulas in u and v, worked for ‖A‖ = 1 and α = 50/9. */
class ProximityTest {
  private static final Operator A =
      DenseMatrix.ofRows(new double[][] {{0.6, 0.8, 0}, {0, 0, 1}}).withOrthonormalRows();
  private static final double[] B = {3, 1};
  private static final Problem BP = Problem.basisPursuit(A, B);
  private static final Settings PRINTED = Settings.defaults().withStop(StoppingRule.published());

  @ParameterizedTest
  @ValueSource(strings = {"proximity", "proximity-split"})
  void theFirstIteratesAreThePapers(String name) {
    assertSecondIterate(
        name, BP, new double[] {1.743894, 2.445192, 1.000638}, 1.4014305, 1.0010091);
    double[] withinTheBall = {1.4382, 2.0376, 0.639};
    assertSecondIterate(
        name, Problem.basisPursuitDenoising(A, B, 0.5), withinTheBall, 0.5533320759, 0.3939899002);
    assertSecondIterate(
        name, Problem.envelope(A, B, 0.5, 0.5), withinTheBall, 0.0732890167, 0.0521840927);
    double[] lasso = {1.5191785431, 2.1455713907, 0.7347981457};
    assertSecondIterate(name, Problem.lasso(A, B, 0.5), lasso, 0.3231389588, 0.23019553);
  }

  @Test
  void anUpdateRaisesAlphaAndBetaAndLeavesV() {
    // With α = 1 and β = 1/2: x = (0, 0.2, 0) and v = (−2.84, −1). Then α = 2 and β = 1.
    Settings settings =
        PRINTED.withOption("alpha", 1).withOption("step", 0.5).withOption("period", 1);
    try (Steps steps = solver("proximity").steps(BP, settings.withOption("growth", 2))) {
      steps.step();
      assertArrayEquals(new double[] {0, 0.2, 0}, steps.x(), 1e-14);
      steps.step();
      assertArrayEquals(new double[] {1.204, 1.972, 0.5}, steps.x(), 1e-14);
      assertArrayEquals(new double[] {3.54, 1.5}, steps.y(), 1e-14);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1e8})
  void theUnitsDoNotChangeTheCountOfIterations(double unit) {
    Solution plain = solver("proximity").solve(BP);
    Solution scaled =
        solver("proximity")
            .solve(Problem.basisPursuit(A.scaled(unit), new double[] {3 / unit, 1 / unit}));
    assertEquals(Status.OPTIMAL, scaled.status());
    assertEquals(plain.iterations(), scaled.iterations());
    assertEquals(3.75, scaled.x()[1] * unit * unit, 1e-6);
  }

  @Test
  void anInconsistentSystemEndsWithItsProof() {
    Operator repeated = A.rows(new int[] {0, 0});
    Solution solution = solver("proximity").solve(Problem.basisPursuit(repeated, B));
    assertEquals(Status.INFEASIBLE, solution.status());
    assertArrayEquals(new double[] {Math.sqrt(0.5), -Math.sqrt(0.5)}, solution.y(), 1e-9);
  }

  private static void assertSecondIterate(String name, Problem problem, double[] x, double... y) {
    try (Steps steps = solver(name).steps(problem, PRINTED)) {
      steps.step();
      assertArrayEquals(new double[] {1.6182, 2.2176, 0.819}, steps.x(), 1e-12);
      long products = steps.products();
      steps.step();
      assertArrayEquals(x, steps.x(), 1e-9);
      assertArrayEquals(y, steps.y(), 1e-9);
      assertEquals(products + 2, steps.products());
    }
  }

  private static Solver solver(String name) {
    return Solvers.installed().named(name);
  }
}
