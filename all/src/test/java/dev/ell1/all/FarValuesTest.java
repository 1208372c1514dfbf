package dev.ell1.all;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.SparseMatrix;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupBall;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.Groups;
import dev.ell1.prox.HuberLoss;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.QuantileLoss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Ordinary problems with far values, each against an equivalent problem that has none. */
class FarValuesTest {
  private static final Solvers SOLVERS = Solvers.installed();
  private final Random random = new Random(3);

  @Test
  void aTimeStampDoesNotHideTheOtherColumnsOfAFusedLasso() {
    for (int n : new int[] {30, 300}) {
      double[][] scaled = gaussian(n + 2, 2 * n);
      double[][] stamped = scaled.clone();
      Arrays.fill(scaled[n], 1);
      Arrays.setAll(scaled[n + 1], i -> random.nextInt(1 << 20) * 0x1p-20);
      stamped[n + 1] = Arrays.stream(scaled[n + 1]).map(t -> 0x1p40 + 0x1p35 * t).toArray();
      double[] x = new double[n + 2];
      Arrays.setAll(x, j -> j < n / 2 ? 20 : 3);
      double[] b = noisy(matrix(scaled).apply(x), 0.3);
      Analysis fused =
          Analysis.of(edges(n + 2, IntStream.range(0, 2 * n - 2).map(p -> (p + 1) / 2)));
      assertSameOptimum(
          fused.applyTo(Problem.lasso(matrix(scaled), b, 0.3)),
          fused.applyTo(Problem.lasso(matrix(stamped), b, 0.3)));
    }
  }

  @Test
  void aFillValueOnTheRightSideOfALogisticFitCountsForNothing() {
    double[][] columns = withIntercept(gaussian(4, 120));
    double[] labels = new double[120];
    Arrays.setAll(labels, i -> i == 0 || columns[1][i] + random.nextGaussian() > 0 ? 1 : 0);
    double[] weights = new double[120];
    Arrays.fill(weights, 1, 120, 1);
    Penalty none = new GroupNorm(Groups.singletons(Field.REAL, 4), 0);
    Problem without =
        Problem.composite(
            matrix(columns), labels, new LogisticLoss().withRowWeights(weights), none);
    for (double fill : new double[] {1e10, 1e14, 9.97e36}) {
      columns[1][0] = fill;
      assertSameOptimum(
          without, Problem.composite(matrix(columns), labels, new LogisticLoss(), none));
    }
  }

  @Test
  void anOffsetThatKIgnoresDoesNotForgiveAMisfit() {
    double[] b = new double[200];
    double[] constant = new double[200];
    Arrays.setAll(b, i -> 6.4e6 + (i < 100 ? 0 : 0.0625));
    Arrays.fill(constant, 6.4e6 + 0.03125);
    Problem top = Problem.basisPursuitDenoising(Operators.identity(200), b, 0.04);
    for (Analysis analysis :
        List.of(
            Analysis.totalVariation(1, 200),
            Analysis.of(edges(200, IntStream.range(0, 398).map(p -> (p + 1) / 2))))) {
      Problem problem = analysis.applyTo(top);
      // ‖r‖ is 0.03125·√200, and so is what a constant leaves of b.
      assertEquals(
          1 - 0.04 / (0.03125 * Math.sqrt(200)),
          Certificate.of(problem, constant, new double[problem.yLength()]).infeasibility(),
          1e-4);
    }
  }

  @Test
  void codedOutliersMoveNoRobustFit() {
    double[][] columns = withIntercept(gaussian(6, 200));
    double[] near = noisy(matrix(columns).apply(new double[] {0, 0.3, -0.2, 0.1, 0, 0}), 0.05);
    double[] far = near.clone();
    Arrays.fill(near, 0, 10, 10);
    Arrays.fill(far, 0, 10, 9999999999.0);
    Groups groups = Groups.singletons(Field.REAL, 6).withWeights(new double[] {0, 1, 1, 1, 1, 1});
    Operator a = matrix(columns);
    for (Problem problem :
        List.of(
            Problem.l1l1(a, near, 10).withWeights(new double[] {0, 1, 1, 1, 1, 1}),
            Problem.composite(a, near, new QuantileLoss(0.37), new GroupNorm(groups, 3)),
            Problem.composite(a, near, new QuantileLoss(0.37), new GroupBall(groups, 0.3)),
            Problem.composite(a, near, new HuberLoss(0.1), new GroupNorm(groups, 0.3)))) {
      Solution coded = optimal(problem.withData(far));
      assertArrayEquals(optimal(problem).x(), coded.x(), 1e-3, problem.toString());
      assertTrue(coded.certificate().objective() > 1e9, "the objective stays the true one");
    }
  }

  @Test
  void theOrderOfAGraphsNodesDoesNotMatter() {
    int side = 70;
    List<Integer> order = new ArrayList<>(IntStream.range(0, side * side).boxed().toList());
    Collections.shuffle(order, random);
    double[] b =
        noisy(
            IntStream.range(0, side * side).mapToDouble(j -> j % side < 35 ? 0 : 1).toArray(), 0.3);
    double[] shuffled = new double[b.length];
    IntStream.range(0, b.length).forEach(j -> shuffled[order.get(j)] = b[j]);
    IntStream ends =
        IntStream.range(0, b.length)
            .flatMap(
                j ->
                    IntStream.concat(
                        j % side > 0 ? IntStream.of(j, j - 1) : IntStream.empty(),
                        j >= side ? IntStream.of(j, j - side) : IntStream.empty()));
    Operator identity = Operators.identity(b.length);
    assertSameOptimum(
        Analysis.anisotropicTotalVariation(side, side).applyTo(Problem.lasso(identity, b, 0.5)),
        Analysis.of(edges(b.length, ends.map(order::get)))
            .applyTo(Problem.lasso(identity, shuffled, 0.5)));
  }

  @Test
  void totalVariationIsProvedUnderABlurAndInUnevenUnits() {
    double[] x = noisy(new double[64], 1);
    Analysis tv = Analysis.totalVariation(1, 64);
    for (double width : new double[] {8, 50}) {
      double[][] blur = new double[64][64];
      IntStream.range(0, 64)
          .forEach(j -> Arrays.setAll(blur[j], i -> Math.exp(-(i - j) * (i - j) / width)));
      Solution sharp =
          optimal(tv.applyTo(Problem.basisPursuit(matrix(blur), matrix(blur).apply(x))));
      assertTrue(sharp.certificate().objective() <= tv.value(x) * (1 + 1e-7));
    }
    double[][] columns = gaussian(64, 90);
    for (int j = 0; j < 64; j++) {
      double unit = Math.pow(10, 7 * random.nextDouble());
      Vectors.scale(unit, columns[j], columns[j]);
      x[j] /= unit;
    }
    double[] clean = matrix(columns).apply(x);
    double[] b = noisy(clean, 0.1);
    Problem problem = Problem.basisPursuitDenoising(matrix(columns), b, Vectors.distance(b, clean));
    assertTrue(optimal(tv.applyTo(problem)).certificate().objective() <= tv.value(x));
  }

  @Test
  void lambdaMaxIsTheLeastLambdaThatGivesZeroDespiteTies() {
    double[][] columns = withIntercept(gaussian(4, 300));
    double[] ratings =
        Arrays.stream(noisy(columns[1], 1)).map(v -> Math.rint(3 + 0.6 * v)).toArray();
    Groups groups = Groups.singletons(Field.REAL, 4).withWeights(new double[] {0, 1, 1, 1});
    Problem problem =
        Problem.composite(
            matrix(columns), ratings, new QuantileLoss(0.5), new GroupNorm(groups, 1));
    double top = SOLVERS.lambdaMax(problem, Settings.defaults());
    assertEquals(0, optimal(problem.withLambda(1.01 * top)).x()[1], 1e-6);
    assertTrue(optimal(problem.withLambda(0.99 * top)).x()[1] > 0.01);
  }

  @Test
  void aLevelWithOneClassIsReported() {
    double[][] columns = withIntercept(gaussian(3, 100));
    Arrays.setAll(columns[2], i -> i < 20 ? 1 : 0);
    double[] labels = new double[100];
    Arrays.setAll(labels, i -> i % 3 == 0 ? 1 : 0);
    Penalty none = new GroupNorm(Groups.singletons(Field.REAL, 3), 0);
    Problem mixed = Problem.composite(matrix(columns), labels, new LogisticLoss(), none);
    assertEquals("", optimal(mixed).message());
    Arrays.fill(labels, 0, 20, 0);
    assertTrue(optimal(mixed.withData(labels)).message().contains("separate a part of the rows"));
  }

  private static void assertSameOptimum(Problem plain, Problem awkward) {
    double optimum = optimal(plain).certificate().objective();
    Certificate certificate = optimal(awkward).certificate();
    assertEquals(optimum, certificate.objective(), 1e-7 * optimum);
    assertEquals(optimum, certificate.dualValue(), 1e-7 * optimum);
  }

  private static Solution optimal(Problem problem) {
    Solution solution = SOLVERS.solve(problem);
    assertEquals(Status.OPTIMAL, solution.status(), problem + ": " + solution);
    return solution;
  }

  /** Returns the differences between each pair of the given nodes. */
  private static Operator edges(int nodes, IntStream pairs) {
    int[] ends = pairs.toArray();
    return SparseMatrix.ofEntries(
        Field.REAL,
        ends.length / 2,
        nodes,
        IntStream.range(0, ends.length).map(p -> p / 2).toArray(),
        ends,
        IntStream.range(0, ends.length).mapToDouble(p -> p % 2 == 0 ? -1 : 1).toArray());
  }

  private static Operator matrix(double[][] columns) {
    return DenseMatrix.ofColumns(Field.REAL, columns);
  }

  private static double[][] withIntercept(double[][] columns) {
    Arrays.fill(columns[0], 1);
    return columns;
  }

  private double[][] gaussian(int columns, int rows) {
    double[][] values = new double[columns][];
    Arrays.setAll(values, j -> noisy(new double[rows], 1));
    return values;
  }

  private double[] noisy(double[] clean, double deviation) {
    return Arrays.stream(clean).map(v -> v + deviation * random.nextGaussian()).toArray();
  }
}
