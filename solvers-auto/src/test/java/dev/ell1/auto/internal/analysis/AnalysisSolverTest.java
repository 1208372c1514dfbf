package dev.ell1.auto.internal.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.operators.internal.analysis.AnalysisFidelity;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisSolverTest {
  private static final double[] STEP = {0, 0, 4, 4};
  private static final Analysis TV = Analysis.totalVariation(1, 4);

  private static Solution solve(Analysis analysis, Problem problem) {
    Solution solution = Solvers.installed().solve(analysis.applyTo(problem), Settings.defaults());
    assertEquals(Status.OPTIMAL, solution.status());
    return solution;
  }

  @Test
  void aStepShrinksAsEachModelSays() {
    Operator one = Operators.identity(4);
    assertArrayEquals(
        new double[] {0.5, 0.5, 3.5, 3.5}, solve(TV, Problem.lasso(one, STEP, 1)).x());
    assertArrayEquals(new double[] {2, 2, 2, 2}, solve(TV, Problem.lasso(one, STEP, 1e9)).x());
    assertArrayEquals(
        new double[] {1, 1, 3, 3},
        solve(TV, Problem.basisPursuitDenoising(one, STEP, 2)).x(),
        1e-6);
    assertArrayEquals(STEP, solve(TV, Problem.l1l1(one, STEP, 1)).x(), 1e-6);
    assertEquals(
        0, solve(TV, Problem.basisPursuitDenoising(one, STEP, 5)).certificate().objective());
  }

  @Test
  void anotherRightHandSideKeepsThePenalty() {
    Problem first = TV.applyTo(Problem.lasso(Operators.identity(4), STEP, 1));
    double[] b = {8, 8, 0, 0};
    for (double[] data : List.of(b, Arrays.copyOf(b, first.yLength()))) {
      Solution solution = Solvers.installed().solve(first.withData(data));
      assertArrayEquals(new double[] {7.5, 7.5, 0.5, 0.5}, solution.x());
    }
  }

  @Test
  void aComplexStepShrinksAlongItself() {
    double[] b = {0, 0, 0, 0, 3, 4, 3, 4};
    Problem problem = Problem.lasso(Operators.identity(4).onComplexVectors(), b, 1);
    assertArrayEquals(
        new double[] {0.3, 0.4, 0.3, 0.4, 2.7, 3.6, 2.7, 3.6}, solve(TV, problem).x(), 1e-6);
    assertArrayEquals(new double[] {0.5, 0.5, 2.5, 2.5}, solve(TV, problem.real()).x(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1, 1e8})
  void theDynamicProgramAgreesWithTheInteriorPointInAnyUnits(double unit) {
    SplittableRandom random = new SplittableRandom(1);
    double[] b = new double[300];
    Arrays.setAll(b, i -> unit * (i / 40 % 3 + random.nextGaussian()));
    Problem problem = Problem.lasso(Operators.identity(b.length), b, 2 * unit);
    Solution direct = solve(Analysis.totalVariation(1, b.length), problem);
    Analysis explicit = Analysis.of(DenseMatrix.of(Operators.differences(b.length, 1)));
    assertEquals(1, direct.iterations());
    assertArrayEquals(direct.x(), solve(explicit, problem).x(), 1e-3 * unit);
  }

  /** The blur's entries fall to 1e-300, and they alone tie the samples that K leaves out. */
  @Test
  void theTailsOfAGaussianDoNotOverflowTheFactor() {
    int n = 144;
    double[][] blur = new double[n][n];
    for (int i = 0; i < n; i++) {
      int centre = i;
      Arrays.setAll(blur[i], j -> Math.exp(-Math.pow(j - 1.007 * centre, 2) / 2));
    }
    Operator a = DenseMatrix.ofRows(blur);
    double[] x = new double[n];
    Arrays.setAll(x, j -> Math.floorDiv(j, 30));
    int[] kept = IntStream.range(0, n - 1).filter(j -> j % 12 < 8).toArray();
    Analysis jumps = Analysis.of(DenseMatrix.of(Operators.differences(n, 1).rows(kept)));
    // Only the steps at 30 and 90 are penalised, and so small a λ leaves the fit exact.
    Solution solution = solve(jumps, Problem.l1l1(a, a.apply(x), 1e-4));
    assertEquals(2e-4, solution.certificate().objective(), 1e-9);
  }

  @Test
  void trendFilteringBridgesTheGapsOfALongSignal() {
    int n = 5000;
    double[] tent = new double[n];
    Arrays.setAll(tent, i -> Math.abs(i - 2000));
    Operator mask =
        Operators.identity(n)
            .rows(IntStream.range(0, n).filter(i -> i % 100 < 3 || i == n - 1).toArray());
    Solution solution =
        solve(Analysis.secondDifferences(n), Problem.basisPursuit(mask, mask.apply(tent)));
    assertEquals(2, solution.certificate().objective(), 1e-6);
    assertArrayEquals(tent, solution.x(), 1e-3);
  }

  @Test
  void primalDualStepsRecoverARectangleFromItsSpectrum() {
    int side = 72;
    double[] picture = new double[side * side];
    Arrays.setAll(picture, p -> p / side / 20 == 1 && p % side / 30 == 1 ? 1 : 0);
    SplittableRandom random = new SplittableRandom(2);
    Operator a =
        Operators.dct(side, side)
            .rows(
                IntStream.range(0, picture.length)
                    .filter(k -> k == 0 || random.nextInt(4) == 0)
                    .toArray());
    Solution solution =
        solve(
            Analysis.anisotropicTotalVariation(side, side),
            Problem.basisPursuit(a, a.apply(picture)));
    assertArrayEquals(picture, solution.x(), 1e-6);
    assertTrue(solution.certificate().dualValue() <= 100 * (1 + 1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.1, 3e7})
  void anOptimumOfZeroIsProvedForAConstantAndForALine(double unit) {
    int n = 40;
    SplittableRandom random = new SplittableRandom(3);
    Operator a = DenseMatrix.ofColumnMajor(9, n, random.doubles(9L * n).toArray());
    double[] x = new double[n];
    Arrays.fill(x, unit);
    Analysis explicit = Analysis.of(DenseMatrix.of(Operators.differences(n, 1)));
    assertArrayEquals(x, solve(explicit, Problem.basisPursuit(a, a.apply(x))).x(), 1e-12 * unit);
    for (Operator b : List.of(a, a.onComplexVectors())) {
      double[] line = new double[b.domain().length(n)];
      Arrays.setAll(line, p -> unit * (p - 7.3));
      Problem problem = Problem.basisPursuit(b, b.apply(line));
      assertArrayEquals(line, solve(Analysis.secondDifferences(n), problem).x(), 1e-10 * unit);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"frame-haar", "frame-db2"})
  void aNamedFrameFillsAGapAtOneEndFromThatEnd(String name) {
    double[] halves = new double[96];
    Arrays.fill(halves, 48, 96, 1);
    Operator mask = Operators.identity(96).rows(IntStream.range(4, 96).toArray());

    Solution solution =
        solve(Analysis.named(name, 96), Problem.basisPursuit(mask, mask.apply(halves)));

    assertArrayEquals(halves, solution.x(), 1e-6);
  }

  @Test
  void aNamedFrameDeclaresItsExactSpectrum() {
    Analysis frame = Analysis.named("frame-db2", 5, 6);
    Problem problem = frame.applyTo(Problem.lasso(Operators.identity(30), new double[30], 1));
    double[] declared = ((AnalysisFidelity) problem.fidelity()).regularizer().spectrum().values();
    Operator onCosines = frame.operator().times(Operators.dct(5, 6).adjoint());
    double[] c = new SplittableRandom(4).doubles(30).toArray();

    double[] product = onCosines.applyAdjoint(onCosines.apply(c));

    Arrays.setAll(c, k -> c[k] * declared[k]);
    assertArrayEquals(c, product, 1e-14);
  }

  @Test
  void aStackedProblemWithDataUnderKIsLeftToOtherSolvers() {
    Problem stacked = TV.applyTo(Problem.lasso(Operators.identity(4), STEP, 1));
    Solver solver = Solver.of(new AnalysisProvider());
    assertTrue(solver.serves(stacked));
    assertFalse(solver.serves(stacked.withData(new double[] {4, 4, 0, 0, 1, 0, 0})));
  }

  @Test
  void contradictoryEquationsAreProvedInfeasible() {
    Operator twice = DenseMatrix.ofRows(Field.REAL, new double[][] {{1, 2, 0, 0}, {1, 2, 0, 0}});
    Problem problem = TV.applyTo(Problem.basisPursuit(twice, new double[] {1, 2}));
    assertEquals(
        Status.INFEASIBLE, Solvers.installed().solve(problem, Settings.defaults()).status());
  }

  @Test
  void whatThePenaltyCannotHonourIsRefused() {
    Problem lasso = Problem.lasso(Operators.identity(4), STEP, 1);
    assertThrows(
        BadInputException.class, () -> TV.applyTo(lasso.withWeights(new double[] {1, 2, 1, 1})));
    assertThrows(BadInputException.class, () -> TV.applyTo(lasso).withLambda(2));
    assertThrows(BadInputException.class, () -> Analysis.totalVariation(1, 5).applyTo(lasso));
  }
}
