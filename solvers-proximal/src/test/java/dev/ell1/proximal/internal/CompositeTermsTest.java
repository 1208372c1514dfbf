package dev.ell1.proximal.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.linear.Field;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupBall;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.Groups;
import dev.ell1.prox.L2Fidelity;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.PoissonLoss;
import dev.ell1.prox.QuantileLoss;
import dev.ell1.spi.SolverProvider;
import java.util.List;
import org.junit.jupiter.api.Test;

/** With A = I every problem here has a closed form. */
class CompositeTermsTest {
  private static final Operator IDENTITY = Operators.identity(3);
  private static final Groups PAIR_AND_ONE = Groups.of(Field.REAL, new int[] {0, 0, 1});
  private static final GroupNorm L1 = new GroupNorm(Groups.singletons(Field.REAL, 3), 0.25);

  @Test
  void aLossWithoutALipschitzGradientIsServedByBacktracking() {
    // e^x − b + λ·sign(x) = 0, unless |b − 1| ≤ λ.
    Problem poisson =
        Problem.composite(IDENTITY, new double[] {1000.25, 1.1, 0}, new PoissonLoss(), L1);
    for (SolverProvider provider :
        List.of(
            new ProximalGradient.IstaProvider(),
            new ProximalGradient.FistaProvider(),
            new Pdhg.Provider())) {
      assertSolves(provider, poisson, Math.log(1000), 0, Math.log(0.25));
    }
  }

  @Test
  void pdhgServesALossWithAKink() {
    // The slopes 0.8 and 0.2 lie on either side of λ.
    double[] b = {5, -5, 0};
    assertSolves(
        new Pdhg.Provider(), Problem.composite(IDENTITY, b, new QuantileLoss(0.8), L1), 5, 0, 0);
  }

  @Test
  void spgl1ShrinksWholeGroups() {
    // The groups have the norms 5 and 2, and both problems take 1 from each.
    double[] b = {3, 4, 2};
    Penalty ball = new GroupBall(PAIR_AND_ONE, 5);
    Penalty norm = new GroupNorm(PAIR_AND_ONE, 7);
    SolverProvider spgl1 = new Spgl1.Provider();
    assertSolves(
        spgl1, Problem.composite(IDENTITY, b, L2Fidelity.squaredDistance(0), ball), 2.4, 3.2, 1);
    assertSolves(
        spgl1, Problem.composite(IDENTITY, b, L2Fidelity.ball(Math.sqrt(2)), norm), 2.4, 3.2, 1);
  }

  private static void assertSolves(SolverProvider provider, Problem problem, double... x) {
    Solution solution = Solver.of(provider).solve(problem);
    assertEquals(Status.OPTIMAL, solution.status(), solution.toString());
    assertArrayEquals(x, solution.x(), 1e-3);
  }
}
