package dev.ell1.proximal.internal;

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
import org.junit.jupiter.api.Test;

/** With A = diag(1, 1/2), b = (3, 4) and λ = 1, a step is x ← (2, 3x₂/4 + 1), towards (2, 4). */
class ProximalGradientTest {
  private static final Operator A =
      DenseMatrix.ofRows(new double[][] {{1, 0}, {0, 0.5}}).withNormBound(1);
  private static final Problem LASSO = Problem.lasso(A, new double[] {3, 4}, 1);
  private static final Solver FISTA = Solver.of(new ProximalGradient.FistaProvider());

  @Test
  void istaFollowsItsRecurrence() {
    double[] path = path(Solver.of(new ProximalGradient.IstaProvider()), Settings.defaults(), 3);
    assertArrayEquals(new double[] {1, 1.75, 2.3125}, path, 1e-14);
  }

  @Test
  void fistaLooksAheadFromItsThirdStep() {
    double t2 = (1 + Math.sqrt(5)) / 2;
    double t3 = (1 + Math.sqrt(1 + 4 * t2 * t2)) / 2;
    double third = 0.75 * (1.75 + (t2 - 1) / t3 * 0.75) + 1;
    assertArrayEquals(new double[] {1, 1.75, third}, path(FISTA, Settings.defaults(), 3), 1e-14);
  }

  @Test
  void restartsEndTheRipples() {
    double restarted = path(FISTA, Settings.defaults(), 60)[59];
    double printed = path(FISTA, Settings.defaults().withOption("restart", false), 60)[59];
    assertTrue(Math.abs(restarted - 4) < Math.abs(printed - 4) / 100);
  }

  @Test
  void theBallOfTheLassosNormHasTheSameAnswer() {
    Solution solution = FISTA.solve(Problem.ball(A, new double[] {3, 4}, 6));
    assertEquals(Status.OPTIMAL, solution.status());
    assertArrayEquals(new double[] {2, 4}, solution.x(), 1e-4);
  }

  private static double[] path(Solver solver, Settings settings, int count) {
    double[] second = new double[count];
    try (Steps steps = solver.steps(LASSO, settings)) {
      for (int k = 0; k < count; k++) {
        steps.step();
        second[k] = steps.x()[1];
        assertArrayEquals(new double[] {1, 4 - second[k] / 2}, steps.y(), 1e-14);
      }
    }
    return second;
  }
}
