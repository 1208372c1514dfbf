package dev.ell1.auto.internal.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Bounded;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Groups;
import dev.ell1.prox.HuberLoss;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.Loss;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.PoissonLoss;
import dev.ell1.prox.QuantileLoss;
import dev.ell1.prox.SquaredLoss;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Penalties on Kx together with bounds, row weights, losses and other penalties. */
class SumsTest {
  private static final Solvers SOLVERS = Solvers.installed();
  private static final double[] STEPS = {-3, -3, 4, 4};

  private static GroupPenalty l1(int n, double lambda) {
    return Groups.singletons(Field.REAL, n).times(lambda);
  }

  private static double[] optimum(Problem problem) {
    Solution solution = SOLVERS.solve(problem, Settings.defaults().withTolerance(1e-10));
    assertEquals(Status.OPTIMAL, solution.status(), solution::toString);
    assertEquals("analysis", solution.solver());
    return solution.x();
  }

  private static double[] denoised(double[] b, Loss loss, Penalty penalty) {
    return optimum(
        Analysis.totalVariation(1, b.length)
            .applyTo(Problem.composite(Operators.identity(b.length), b, loss, penalty)));
  }

  /** Each of two flat pieces moves until the slopes of its rows add up to λ. */
  @Test
  void twoPiecesHaveAClosedForm() {
    assertArrayEquals(
        new double[] {0, 0, 3.5, 3.5},
        denoised(STEPS, new SquaredLoss(), l1(4, 1).nonnegative()),
        1e-4);
    assertArrayEquals(
        new double[] {-1, -1, 2, 2},
        denoised(STEPS, new SquaredLoss(), new Bounded(l1(4, 1), -1, 2)),
        1e-4);
    assertArrayEquals(
        new double[] {-2.75, -2.75, 3, 3},
        denoised(
            new double[] {-3, -3, 4, 1e9},
            new SquaredLoss().withRowWeights(new double[] {1, 3, 1, 0}),
            l1(4, 1)),
        1e-4);
    double low = Math.log(0.5);
    double high = Math.log(8.5);
    assertArrayEquals(
        new double[] {low, low, high, high},
        denoised(new double[] {0, 0, 9, 9}, new PoissonLoss(), l1(4, 1)),
        1e-4);
  }

  /** The fused lasso is total variation followed by a soft threshold (Friedman et al. 2007). */
  @Test
  void termsAddUp() {
    Problem lasso = Problem.lasso(Operators.identity(4), STEPS, 2);
    Operator differences = Operators.differences(4, 1);
    double[] expected = {-0.5, -0.5, 1.5, 1.5};
    assertArrayEquals(expected, optimum(lasso.plus(l1(3, 1), differences)), 1e-4);
    Problem twice = lasso.plus(l1(3, 0.25), differences).plus(l1(3, 0.75), differences);
    assertArrayEquals(expected, optimum(twice), 1e-4);
    assertArrayEquals(
        new double[] {-2.5, -2.5, 3.5, 3.5}, optimum(twice.withLambda(0).withData(STEPS)), 1e-4);
    assertArrayEquals(
        new double[] {0, 0, 1.5, 1.5},
        optimum(lasso.nonnegative().plus(l1(3, 1), differences)),
        1e-4);
    Penalty firstFree = l1(3, 1).withWeights(new double[] {5, 0, 5});
    assertArrayEquals(
        new double[] {-1, -1, 2, 2}, optimum(lasso.plus(firstFree, differences)), 1e-4);
    Problem whole =
        lasso
            .withLambda(0)
            .plus(Groups.of(Field.REAL, new int[4]).times(Math.sqrt(12.5)), Operators.identity(4));
    assertArrayEquals(new double[] {-1.5, -1.5, 2, 2}, optimum(whole), 1e-4);
    assertThrows(BadInputException.class, () -> lasso.plus(l1(3, 1).nonnegative(), differences));
    assertThrows(BadInputException.class, () -> lasso.plus(l1(4, 1), differences));
  }

  /** Primal-dual steps serve the large volume, and the interior point the others. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19})
  void everyLossIsCertifiedWithWeightsAndBounds(int seed) {
    Random random = new Random(seed);
    int[] shape =
        seed >= 18 ? new int[] {17, 17, 17} : new int[][] {{500}, {9, 11}, {4, 5, 6}}[seed % 3];
    int n = Arrays.stream(shape).reduce(1, Math::multiplyExact);
    List<Loss> losses =
        List.of(
            new QuantileLoss(0.3),
            new HuberLoss(0.2),
            new LogisticLoss(),
            new SquaredLoss(),
            new PoissonLoss());
    double[] b =
        IntStream.range(0, n)
            .mapToDouble(j -> (2 * j > n ? 0.8 : 0.2) > random.nextDouble() ? 1 : 0)
            .toArray();
    double[] weights = random.doubles(n, -0.5, 2).map(v -> Math.max(0, v)).toArray();
    double bound = new double[] {Double.POSITIVE_INFINITY, 0.5, 1e6}[seed / 5 % 3];
    Problem plain =
        Problem.composite(
            Operators.identity(n),
            b,
            losses.get(seed % 5).withRowWeights(weights),
            new Bounded(l1(n, 0.4), bound > 1e5 && bound < 1e7 ? -bound : 0, bound));
    Analysis analysis = Analysis.named(shape.length == 1 ? "diff2" : "tv", shape);
    Problem problem = analysis.applyTo(plain);
    Solution solution =
        SOLVERS.solve(problem, Settings.defaults().withTolerance(seed >= 18 ? 1e-3 : 1e-8));
    assertEquals(Status.OPTIMAL, solution.status(), solution::toString);
    double[] x = solution.x();
    double[] r = plain.data();
    Vectors.subtract(r, x, r);
    double objective = plain.fidelity().value(r) + 0.4 * analysis.value(x);
    assertEquals(objective, solution.certificate().objective(), 1e-10 * objective);
    assertTrue(Double.isFinite(plain.penalty().value(x)));
    Solution rough = SOLVERS.solve(problem, Settings.defaults().withMaxIterations(3));
    assertTrue(rough.certificate().dualValue() <= objective);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tv", "diff2"})
  void aSignalHasNoKnotAboveLambdaMaxAndOneJustBelow(String kind) {
    Problem plain =
        Problem.lasso(Operators.identity(200), new Random(1).doubles(200, 50, 51).toArray(), 1);
    Analysis analysis = Analysis.named(kind, 200);
    double most = analysis.lambdaMax(plain, SOLVERS, Settings.defaults());
    for (double share : new double[] {1.001, 0.99}) {
      Problem problem = analysis.applyTo(plain.withLambda(share * most));
      Solution solution = SOLVERS.solve(problem);
      assertEquals(
          share > 1 ? 0 : 1,
          Analysis.knots(problem, solution.x(), solution.certificate()).orElseThrow());
    }
  }
}
