package dev.ell1.proximal.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.ell1.Settings;
import dev.ell1.Solver;
import dev.ell1.Steps;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.problem.Problem;
import dev.ell1.spi.SolverProvider;
import dev.ell1.stop.StoppingRule;
import org.junit.jupiter.api.Test;

/** Iterates worked out from the papers' formulas, mostly with A = diag(1, 1/2) and b = (3, 4). */
class FirstIteratesTest {
  private static final Operator A =
      DenseMatrix.ofRows(new double[][] {{1, 0}, {0, 0.5}}).withNormBound(1);
  private static final double[] B = {3, 4};
  private static final Problem LASSO = Problem.lasso(A, B, 1);
  private static final Settings PRINTED = Settings.defaults().withStop(StoppingRule.published());

  @Test
  void gpsrSearchesExactlyAndThenTakesAWholeBarzilaiBorweinStep() {
    double[][] path = {{40 / 17.0, 20 / 17.0}, {560 / 289.0, 580 / 289.0}};
    assertPath(new Gpsr.Provider(), LASSO, PRINTED.withOption("stages", 1), path);
  }

  @Test
  void cgdMinimisesOverTheLongestMoveFirst() {
    assertPath(new Cgd.Provider(), LASSO, PRINTED, new double[][] {{2, 0}, {2, 4}});
  }

  @Test
  void spgl1ProjectsOnTheBallOfItsFirstNewtonStep() {
    // τ = ‖b‖²/‖Aᴴb‖∞ = 25/3, and the step 25/13 along Aᴴb = (3, 2) overshoots it by 50/39.
    double[][] path = {{200 / 39.0, 125 / 39.0}};
    assertPath(new Spgl1.Provider(), Problem.basisPursuit(A, B), PRINTED, path);
  }

  @Test
  void nestaAveragesItsTwoProjectedSteps() {
    // From (3, 4) the gradient is (1, 1), whose part along the constraint is (0.16, −0.12).
    Problem line =
        Problem.basisPursuit(DenseMatrix.ofRows(new double[][] {{0.6, 0.8}}), new double[] {5});
    Settings settings = PRINTED.withOption("stages", 1).withOption("mu", 0.5);
    assertPath(new Nesta.Provider(), line, settings, new double[][] {{3 - 0.16 / 3, 4.04}});
  }

  @Test
  void pdhgExtrapolatesTheResidual() {
    // With σ = 1 and t = 1/2, y is (1.5, 2) and then (2, 3).
    Settings settings = Settings.defaults().withOption("sigma", 1).withOption("step", 0.5);
    assertPath(
        new Pdhg.Provider(), LASSO, settings, new double[][] {{0, 0}, {0.25, 0}, {0.75, 0.25}});
  }

  private static void assertPath(
      SolverProvider provider, Problem problem, Settings settings, double[][] path) {
    try (Steps steps = Solver.of(provider).steps(problem, settings)) {
      for (double[] expected : path) {
        steps.step();
        assertArrayEquals(expected, steps.x(), 1e-12);
      }
    }
  }
}
