package dev.ell1.fpc.internal;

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
import dev.ell1.problem.Problem;
import dev.ell1.spi.Signal;
import dev.ell1.stop.StoppingRule;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** With A = diag(1, 1/2) and b = (4, 6): τ = 1, the start is (4, 3), and the first 1/μ is 1. */
class FixedPointContinuationTest {
  private static final Solver FPC = Solver.of(new FixedPointContinuation.Provider());
  private static final Solver FPC_BB = Solver.of(new BarzilaiBorwein.Provider());
  private static final Settings PRINTED = Settings.defaults().withStop(StoppingRule.published());
  private static final Problem LASSO =
      Problem.lasso(
          DenseMatrix.ofRows(new double[][] {{1, 0}, {0, 0.5}}).withNormBound(1),
          new double[] {4, 6},
          0.1);

  @Test
  void theFixedStepsAreThePapers() {
    try (Steps steps = FPC.steps(LASSO, PRINTED)) {
      assertArrayEquals(new double[] {4, 3}, steps.x(), 1e-14);
      steps.step();
      assertArrayEquals(new double[] {3, 4.25}, steps.x(), 1e-14);
      steps.step();
      assertArrayEquals(new double[] {3, 5.1875}, steps.x(), 1e-14);
      assertArrayEquals(new double[] {1, 3.40625}, steps.y(), 1e-14);
    }
  }

  @Test
  void theSecondStepIsBarzilaiAndBorweins() {
    double tau = (1 + 1.25 * 1.25) / (1 + 0.625 * 0.625); // from the move (−1, 1.25)
    try (Steps steps = FPC_BB.steps(LASSO, PRINTED)) {
      steps.step();
      long products = steps.products();
      steps.step();
      assertArrayEquals(new double[] {3, 4.25 + tau * 0.9375}, steps.x(), 1e-14);
      assertEquals(products + 2, steps.products());
    }
  }

  @Test
  void fpcAsShrinksUntilTheSupportSettlesAndThenMinimisesOnIt() {
    // At the start ‖Aᴴr‖ is 2.25, and the least subgradient is (1, −1.25).
    Solver fpcAs = Solver.of(new ActiveSetContinuation.Provider());
    try (Steps unsettled = fpcAs.steps(LASSO, PRINTED);
        Steps settled = fpcAs.steps(LASSO, PRINTED.withOption("delta", 1))) {
      unsettled.step();
      settled.step();
      assertArrayEquals(new double[] {3, 4.25}, unsettled.x(), 1e-14);
      assertArrayEquals(new double[] {3, 8}, settled.x(), 1e-13);
    }
  }

  @Test
  void theStagesFallByEtaAndEndAtLambda() {
    // The first entry is 4 − 1/μ after any step.
    Set<Long> hundredths = new LinkedHashSet<>();
    try (Steps steps = FPC.steps(LASSO, PRINTED)) {
      for (int k = 0; k < 500 && steps.step() != Signal.PUBLISHED_RULE_MET; k++) {
        hundredths.add(Math.round(100 * (4 - steps.x()[0])));
      }
    }
    assertEquals(List.of(100L, 25L, 10L), List.copyOf(hundredths));
    assertEquals(Status.STOPPED, FPC.solve(LASSO, PRINTED).status());
  }

  @Test
  void theSearchWorksBelowTheRoundingOfTheObjective() {
    SplittableRandom random = new SplittableRandom(5);
    double[][] rows = new double[12][];
    Arrays.setAll(rows, i -> random.doubles(40, -1, 1).toArray());
    Problem problem = Problem.lasso(DenseMatrix.ofRows(rows), random.doubles(12).toArray(), 0.05);
    Settings tight = Settings.defaults().withTolerance(1e-12);
    Solution searched = FPC_BB.solve(problem, tight);
    assertEquals(Status.OPTIMAL, searched.status());
    assertTrue(2 * searched.products() < FPC.solve(problem, tight).products());
  }

  @Test
  void aFlatValleyDoesNotHoldTheSearchToTheFixedStep() {
    // Two columns nearly repeat, so (3.8) proposes a step that no five halvings can save.
    Operator a = DenseMatrix.ofRows(new double[][] {{1, 1.001, 0.3}, {1, 1.001, -0.3}});
    Problem problem = Problem.lasso(a, new double[] {2, 1}, 0.01);
    Solution solution = FPC_BB.solve(problem, Settings.defaults().withMaxIterations(5000));
    assertEquals(Status.OPTIMAL, solution.status());
    assertEquals(0, solution.x()[0], 1e-4);
  }
}
