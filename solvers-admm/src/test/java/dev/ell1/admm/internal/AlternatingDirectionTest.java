package dev.ell1.admm.internal;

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
import dev.ell1.stop.StoppingRule;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected iterates are the paper's formulas, worked with β = 1 for padm and 2 for dadm. */
class AlternatingDirectionTest {
  private static final Solver PADM = Solver.of(new PrimalAdm.Provider());
  private static final Solver DADM = Solver.of(new DualAdm.Provider());
  private static final Settings PRINTED = Settings.defaults().withStop(StoppingRule.published());
  private static final double[] B = {3, 1};
  private static final Operator ORTHONORMAL =
      DenseMatrix.ofRows(new double[][] {{0.6, 0.8, 0}, {0, 0, 1}}).withOrthonormalRows();

  /** Its AAᴴ is diag(1, 4). */
  private static final Operator SKEWED =
      DenseMatrix.ofRows(new double[][] {{0.6, 0.8, 0}, {0, 0, 2}}).withNormBound(2);

  private static final Problem BP = Problem.basisPursuit(ORTHONORMAL, B);
  private static final Problem BPDN = Problem.basisPursuitDenoising(ORTHONORMAL, B, 0.5);
  private static final Problem LASSO = Problem.lasso(ORTHONORMAL, B, 0.5);

  @Test
  void thePrimalIteratesAreThePapers() {
    assertNear(after(1, PADM, BP, PRINTED), 0.64, 1.12, 0, 2.06228, 1.199);
    assertNear(after(2, PADM, BP, PRINTED), 1.6554944, 2.7406592, 0.9592, 1.839477024, 1.2479192);
    assertNear(
        after(2, PADM, BPDN, PRINTED), 1.3403876, 2.3205168, 0.62968496, 1.81843773, 1.1868732);
    assertNear(
        after(2, PADM, LASSO, PRINTED), 0.7495936, 1.53279147, 0.15964444, 0.83721214, 0.54389304);
  }

  @Test
  void theDualIteratesAreThePapersWithXThresholded() {
    // The paper's x is (2.9124, 3.8832, 1.618), and then (0.5947768, 1.8717024, 0.618076).
    assertNear(after(1, DADM, BP, PRINTED), 2.7124, 4.2832, 0.618, 1.5, 0.5);
    assertNear(after(2, DADM, BP, PRINTED), 0, 0.6285024, 0.000076, 0.473, 0.691);
    assertNear(after(2, DADM, BPDN, PRINTED), 0, 0.86492884, 0, 0.67602098, 0.64617222);
    assertNear(after(2, DADM, LASSO, PRINTED), 0, 1.08219674, 0, 0.38336, 0.34112);
  }

  @Test
  void eachStepOnYIsItsFormula() {
    // From 0 with β = 1, the step minimises ‖Aᴴy‖²/2 − ⟨b, y⟩.
    Map<String, double[]> expected =
        Map.of(
            "factored", new double[] {3, 0.25},
            "steepest", new double[] {30.0 / 13, 10.0 / 13},
            "linearized", new double[] {0.75, 0.25});
    expected.forEach(
        (kind, y) -> {
          Settings settings = PRINTED.withOption("beta", 1).withOption("y-step", kind);
          double[] both = after(1, DADM, Problem.basisPursuit(SKEWED, B), settings);
          assertArrayEquals(y, Arrays.copyOfRange(both, 3, 5), 1e-9, kind);
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void l1l1IsBasisPursuitOnTheAugmentedMatrix(boolean betaGiven) {
    double lambda = 0.75;
    double root = 1.25;
    Operator augmented =
        ORTHONORMAL
            .beside(Operators.identity(2).scaled(lambda))
            .scaled(1 / root)
            .withOrthonormalRows();
    Problem bp = Problem.basisPursuit(augmented, new double[] {3 * lambda / root, lambda / root});
    Settings settings = betaGiven ? PRINTED.withOption("beta", 0.7) : PRINTED;
    for (Solver solver : List.of(PADM, DADM)) {
      double[] hat = after(6, solver, bp, settings);
      assertNear(
          after(6, solver, Problem.l1l1(ORTHONORMAL, B, lambda), settings),
          hat[0] / lambda,
          hat[1] / lambda,
          hat[2] / lambda,
          hat[5] * lambda / root,
          hat[6] * lambda / root);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"factored", "steepest", "linearized"})
  void everyStepOnYReachesTheOptimum(String kind) {
    Solution solution =
        DADM.solve(Problem.lasso(SKEWED, B, 0.4), Settings.defaults().withOption("y-step", kind));
    assertEquals(Status.OPTIMAL, solution.status());
    assertArrayEquals(new double[] {0, 3.125, 0.4}, solution.x(), 1e-3);
  }

  @Test
  void theResidualRuleStopsNearTheGapThatItIsGiven() {
    Settings settings = PRINTED.withOption("rule", "residual").withTolerance(1e-4);
    for (Solver solver : List.of(PADM, DADM)) {
      for (Problem problem : List.of(BP, BPDN, LASSO, Problem.l1l1(SKEWED, B, 0.5))) {
        Solution solution = solver.solve(problem, settings);
        assertEquals(Status.STOPPED, solution.status());
        assertEquals(0, solution.certificate().error(), 1e-3);
      }
    }
  }

  @Test
  void optionsThatCannotWorkAreRefused() {
    Settings tooLong = Settings.defaults().withOption("tau", 0.9);
    assertTrue(PADM.objection(BP, tooLong).orElseThrow().contains("tau + gamma < 2"));
    Settings factored = Settings.defaults().withOption("y-step", "factored");
    assertTrue(DADM.objection(BPDN.withSystem(SKEWED, B), factored).isPresent());
  }

  /** Returns x and then y, after some steps. */
  private static double[] after(int count, Solver solver, Problem problem, Settings settings) {
    try (Steps steps = solver.steps(problem, settings)) {
      steps.step();
      long products = steps.products();
      IntStream.range(1, count).forEach(k -> steps.step());
      assertEquals(products + 2L * (count - 1), steps.products());
      return Stream.of(steps.x(), steps.y()).flatMapToDouble(Arrays::stream).toArray();
    }
  }

  private static void assertNear(double[] found, double... expected) {
    assertArrayEquals(expected, found, 1e-8);
  }
}
