package dev.ell1.interior.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.Steps;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import org.junit.jupiter.api.Test;

/** Minimises ½(3 − x)² + |x|, whose optimum is x = 2. */
class TruncatedNewtonTest {
  private static final Solver L1_LS = Solver.of(new TruncatedNewton.Provider());
  private static final Problem LASSO = Problem.lasso(Operators.identity(1), new double[] {3}, 1);

  @Test
  void theFirstNewtonStepIsHalvedToStayInside() {
    // The gap at 0 is 2, so ν = p = q = 1. Newton's step of 3/(1 + 1/2) would bring q to 0.
    try (Steps steps = L1_LS.steps(LASSO, Settings.defaults())) {
      steps.step();
      assertEquals(1, steps.x()[0], 1e-14);
      assertEquals(2, steps.y()[0], 1e-14);
    }
  }

  @Test
  void thePublishedStopIsARelativeGap() {
    Solution solution = L1_LS.solve(LASSO, Settings.defaults().withStop(StoppingRule.published()));
    assertEquals(Status.STOPPED, solution.status());
    assertEquals(2.5, solution.certificate().objective(), 2.5e-3);
  }

  @Test
  void aTinyLambdaCostsXNoDigits() {
    // The least l1 norm with x₁ + 2x₂ = 3 is at (0, 1.5).
    Problem wide =
        Problem.lasso(DenseMatrix.ofRows(new double[][] {{1, 2}}), new double[] {3}, 1e-11);
    Solution solution = L1_LS.solve(wide, Settings.defaults().withStop(StoppingRule.published()));
    assertEquals(1.5e-11, solution.certificate().objective(), 1.5e-14);
  }
}
