package example;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.SquaredLoss;
import dev.ell1.testkit.ProxLaws;
import org.junit.jupiter.api.Test;

class SortedL1Test {
  @Test
  void obeysTheLawsOfATerm() {
    ProxLaws.verify(new SortedL1(3, 2, 2, 0.5, 0.1), 5);
    ProxLaws.verify(new Slope(), 1);
    ProxLaws.verify(new Ramp(), 1);
  }

  /** Shrinking gives 5 − 3 and 4 − 1, which are out of order, so both become their mean. */
  @Test
  void tiesEntriesOfNearlyEqualSize() {
    double[] b = {5, -4, 0.2};
    Penalty penalty = new SortedL1(3, 1, 0.5).times(1);
    Problem problem = Problem.composite(Operators.identity(3), b, new SquaredLoss(), penalty);
    Solution solution = Solvers.installed().solve(problem);
    assertEquals(Status.OPTIMAL, solution.status());
    assertArrayEquals(new double[] {2.5, -2.5, 0}, solution.x(), 1e-3);
  }
}
