package dev.ell1.onel1.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.Steps;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected iterates are the paper's formulas, worked from 1/μ = 2.388. */
class OrthonormalExpansionTest {
  private static final Solver EXACT = Solver.of(new OrthonormalExpansion.ExactProvider());
  private static final Solver RELAXED = Solver.of(new OrthonormalExpansion.RelaxedProvider());
  private static final Settings PRINTED = Settings.defaults().withStop(StoppingRule.published());
  private static final Problem BP =
      Problem.basisPursuit(
          DenseMatrix.ofRows(new double[][] {{0.6, 0.8, 0}, {0, 0, 1}}).withOrthonormalRows(),
          new double[] {3, 1});

  @Test
  void theRelaxedIteratesAreThePapers() {
    try (Steps steps = RELAXED.steps(BP, PRINTED)) {
      steps.step();
      assertArrayEquals(new double[] {0, 0.012, 0}, steps.x(), 1e-12);
      assertArrayEquals(new double[] {2.9904 / 2.388, 1 / 2.388}, steps.y(), 1e-12);
      steps.step();
      assertArrayEquals(new double[] {1.21212235294, 2.40855529412, 0}, steps.x(), 1e-10);
      assertArrayEquals(new double[] {1.4, 0.845896147404}, steps.y(), 1e-10);
    }
  }

  @Test
  void theExactMethodMovesYOnlyWhenXHasSettled() {
    try (Steps steps = EXACT.steps(BP, PRINTED)) {
      for (int k = 0; k < 100 && steps.y()[0] == 0; k++) {
        steps.step();
      }
      assertArrayEquals(new double[] {0, 0.0187499958549, 0}, steps.x(), 1e-12);
      assertArrayEquals(new double[] {1.25000000139, 1 / 2.388}, steps.y(), 1e-10);
    }
  }

  @Test
  void aMatrixWithMixedAndRepeatedRowsGivesTheSameIterates() {
    Operator mixed =
        DenseMatrix.ofRows(new double[][] {{6, 8, 0}, {0.6, 0.8, 2}, {0, 0, 1}, {0, 0, 0}});
    Problem same = Problem.basisPursuit(mixed, new double[] {30, 5, 1, 0});
    try (Steps plain = RELAXED.steps(BP, PRINTED);
        Steps other = RELAXED.steps(same, PRINTED)) {
      for (int k = 0; k < 10; k++) {
        plain.step();
        other.step();
        assertArrayEquals(plain.x(), other.x(), 1e-8);
      }
    }
  }

  @Test
  void theNoisyRuleReturnsTheFirstFeasiblePoint() {
    Problem noisy = Problem.basisPursuitDenoising(BP.operator(), BP.data(), 0.5);
    Solution first = RELAXED.solve(noisy, PRINTED);
    assertEquals(Status.STOPPED, first.status());
    assertArrayEquals(
        new double[] {1.05240839677, 2.96069370242, 0.646289888504}, first.x(), 1e-10);
    assertEquals(Status.OPTIMAL, RELAXED.solve(noisy).status());
  }

  @Test
  void theNoisyRuleIsMetWhereNoNonnegativeXFitsExactly() {
    // The least residual is 0.05, at x = (1, 0). Orthonormal rows would lead to x = (6, 0).
    Operator a = DenseMatrix.ofRows(new double[][] {{1, 1}, {0, 0.01}});
    Problem noisy = Problem.basisPursuitDenoising(a, new double[] {1, -0.05}, 0.06).nonnegative();
    for (Solver solver : List.of(EXACT, RELAXED)) {
      Solution solution = solver.solve(noisy, PRINTED);
      assertEquals(Status.STOPPED, solution.status());
      assertEquals(0, solution.certificate().infeasibility());
    }
  }

  @Test
  void aQuantileOfZeroGivesWayToTheLargestEntry() {
    double[] spike = new double[400];
    spike[7] = 5;
    Solution solution =
        RELAXED.solve(Problem.basisPursuit(Operators.identity(400), spike), PRINTED);
    assertArrayEquals(spike, solution.x(), 1e-4);
  }

  @Test
  void aPenaltyThatOutgrowsTheRoundingEndsAsStalled() {
    Problem unreachable = BP.withData(new double[] {3, -1}).nonnegative();
    assertEquals(Status.STALLED, RELAXED.solve(unreachable, PRINTED).status());
  }

  @Test
  void dataOutsideTheRangeEndWithAProof() {
    Operator tall = DenseMatrix.ofRows(new double[][] {{1, 0}, {0, 1}, {1, 1}});
    Problem inconsistent = Problem.basisPursuit(tall, new double[] {1, -1, 3}).nonnegative();
    assertEquals(Status.INFEASIBLE, EXACT.solve(inconsistent).status());
  }
}
