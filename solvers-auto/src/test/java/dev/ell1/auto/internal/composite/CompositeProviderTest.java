package dev.ell1.auto.internal.composite;

import static dev.ell1.auto.internal.composite.Samples.SOLVERS;
import static dev.ell1.auto.internal.composite.Samples.columns;
import static dev.ell1.auto.internal.composite.Samples.matrix;
import static dev.ell1.auto.internal.composite.Samples.optimal;
import static dev.ell1.auto.internal.composite.Samples.response;
import static dev.ell1.auto.internal.composite.Samples.withIntercept;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.SparseMatrix;
import dev.ell1.problem.MultiColumnOperator;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Bounded;
import dev.ell1.prox.ElasticNet;
import dev.ell1.prox.GroupBall;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.Groups;
import dev.ell1.prox.HuberLoss;
import dev.ell1.prox.L2Fidelity;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.Loss;
import dev.ell1.prox.MultinomialLoss;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.PoissonLoss;
import dev.ell1.prox.QuantileLoss;
import dev.ell1.prox.SeparableLoss;
import dev.ell1.prox.SquaredLoss;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CompositeProviderTest {
  private static final int N = 40;
  private static final double[][] CORRELATED = columns(25, N, 0.999);
  private static final Penalty L1 = new GroupNorm(withIntercept(N, 1), 0.05);

  /** A loss that ell1 does not have: √(1 + r²) − 1. */
  private static final class PseudoHuber extends SeparableLoss {
    private static final long serialVersionUID = 1;

    @Override
    protected double valueAt(double b, double r) {
      return r * r / (Math.hypot(1, r) + 1);
    }

    @Override
    protected double slopeAt(double b, double r) {
      return r / Math.hypot(1, r);
    }

    @Override
    protected double curvatureAt(double b, double r) {
      return Math.pow(1 + r * r, -1.5);
    }

    @Override
    protected double conjugateAt(double b, double u) {
      return u * u / (1 + Math.sqrt(1 - u * u));
    }

    @Override
    protected double leastSlope(double b) {
      return -1;
    }

    @Override
    protected double greatestSlope(double b) {
      return 1;
    }
  }

  static List<Loss> losses() {
    return List.of(
        new SquaredLoss(),
        new LogisticLoss(),
        new PoissonLoss(),
        new HuberLoss(1e-3),
        new QuantileLoss(0.2),
        new PseudoHuber());
  }

  private static double[] labels(double[][] columns) {
    return Arrays.stream(response(columns)).map(value -> value > 0 ? 1 : 0).toArray();
  }

  @ParameterizedTest
  @MethodSource("losses")
  void everyPenaltyIsCertifiedOnNearlyDependentColumns(Loss loss) {
    Loss weighted = loss.withRowWeights(new Random(1).ints(25, 0, 4).asDoubleStream().toArray());
    for (Penalty penalty :
        List.of(
            L1,
            new GroupNorm(withIntercept(N, 3), 1e-3),
            new ElasticNet(withIntercept(N, 3), 0.01, 0.01),
            new ElasticNet(withIntercept(N, 1), 0, 1e-4),
            new Bounded(new GroupNorm(withIntercept(N, 1), 0), -0.1, 0.5))) {
      optimal(Problem.composite(matrix(CORRELATED), labels(CORRELATED), weighted, penalty));
    }
  }

  @ParameterizedTest
  @MethodSource("losses")
  void productsAloneAndShiftedColumnsGiveTheSameOptimum(Loss loss) {
    double[][] plain = columns(25, N, 0.5);
    double[] b = labels(plain);
    double expected =
        optimal(Problem.composite(matrix(plain), b, loss, L1)).certificate().objective();
    double[][] shifted = plain.clone();
    for (int j = 1; j < N; j++) {
      shifted[j] = Arrays.stream(plain[j]).map(value -> value + 1024).toArray();
    }
    for (LinearOperator a : List.of(Samples.productsOf(matrix(plain)), matrix(shifted))) {
      Solution solution = optimal(Problem.composite(a, b, loss, L1));
      assertEquals(expected, solution.certificate().objective(), 1e-7 * expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"25, 40, 0.5, 0.3, -1e12", "50, 500, 0, 0.03, 0"})
  void boundsFarBeyondTheAnswerDoNotHinderTheProof(
      int m, int n, double correlation, double lambda, double lower) {
    double[][] columns = columns(m, n, correlation);
    GroupNorm l1 = new GroupNorm(Groups.singletons(Field.REAL, n), lambda);
    for (Loss loss : List.of(new HuberLoss(1), new QuantileLoss(0.8))) {
      Penalty open = lower == 0 ? new Bounded(l1, 0, Double.POSITIVE_INFINITY) : l1;
      Problem free = Problem.composite(matrix(columns), response(columns), loss, open);
      double objective = optimal(free).certificate().objective();
      for (double bound : new double[] {1e3, 1e12}) {
        Solution boxed = optimal(free.withPenalty(new Bounded(l1, lower, bound)));
        assertEquals(objective, boxed.certificate().objective(), 1e-8 * objective);
      }
    }
  }

  @Test
  void theInteriorPointOutlastsEarlyStepsThatRaiseItsGap() {
    double[][] columns = columns(130, 500, 0.5);
    Penalty boxed = new Bounded(new GroupNorm(withIntercept(500, 1), 1), 0, 1e3);
    Problem problem =
        Problem.composite(matrix(columns), response(columns), new QuantileLoss(0.5), boxed);
    assertTrue(optimal(problem).certificate().gap() <= 1e-8);
  }

  @Test
  void aBandedQuantileFitTooLargeForADenseFactorTakesFewProducts() {
    int n = 5000;
    Random random = new Random(1);
    int[] rows = IntStream.range(0, 8 * n).map(k -> k / 4).toArray();
    int[] columns = IntStream.range(0, 8 * n).map(k -> (k / 8 + 2 * (k % 4)) % n).toArray();
    double[] values = random.doubles(8L * n, -1, 1).toArray();
    Problem problem =
        Problem.composite(
            SparseMatrix.ofEntries(Field.REAL, 2 * n, n, rows, columns, values),
            random.doubles(2L * n).toArray(),
            new QuantileLoss(0.3),
            new GroupNorm(Groups.singletons(Field.REAL, n), 0.01));
    assertTrue(optimal(problem).products() < 2000);
  }

  @Test
  void theMedianOfAnEvenSampleIsTheMidpointInAnyOrder() {
    for (double[] b : new double[][] {{1, 1, 1, 2, 2, 7}, {2, 1, 7, 1, 2, 1}}) {
      Problem median =
          Problem.composite(
              matrix(new double[][] {{1, 1, 1, 1, 1, 1}}),
              b,
              new QuantileLoss(0.5),
              new GroupNorm(withIntercept(1, 1), 1));
      assertEquals(1.5, optimal(median).x()[0], 1e-14);
    }
  }

  @Test
  void anInterceptAloneFindsTheQuantileOrTheLogOfTheMean() {
    Operator ones = matrix(columns(5, 1, 0));
    Penalty free = new GroupNorm(withIntercept(1, 1), 1);
    double[] b = {4e12, 1e12, 9e12, 2e12, 3e12};
    assertEquals(
        2e12, optimal(Problem.composite(ones, b, new QuantileLoss(0.3), free)).x()[0], 1e5);
    assertEquals(
        Math.log(3.8e12),
        optimal(Problem.composite(ones, b, new PoissonLoss(), free)).x()[0],
        1e-6);
  }

  @Test
  void anOffsetInTheDataMovesOnlyTheIntercept() {
    double[][] columns = columns(25, N, 0.5);
    double[] b = Arrays.stream(response(columns)).map(value -> Math.rint(64 * value)).toArray();
    Problem problem =
        Problem.composite(
            matrix(columns), b, new HuberLoss(9), new GroupNorm(withIntercept(N, 1), 20));
    double[] expected = optimal(problem).x();
    expected[0] += 1.7e9;
    double[] moved = Arrays.stream(b).map(value -> value + 1.7e9).toArray();
    assertArrayEquals(expected, optimal(problem.withData(moved)).x(), 1e-3);
  }

  @Test
  void twoMultinomialClassesAreTheLogisticLoss() {
    double[] b = labels(CORRELATED);
    Operator a = matrix(CORRELATED);
    double expected =
        optimal(Problem.composite(a, b, new LogisticLoss(), L1)).certificate().objective();
    MultinomialLoss loss = new MultinomialLoss(2);
    double[] classes = loss.indicators(Arrays.stream(b).mapToInt(label -> (int) label).toArray());
    Groups rows = withIntercept(N, 1);
    // The two columns of x are ±β/2, whose joint norm is |β|/√2.
    for (Penalty penalty :
        List.of(
            new GroupNorm(rows.inEachColumn(2), 0.05),
            new GroupNorm(rows.acrossColumns(2), 0.05 * Math.sqrt(2)))) {
      Solution solution =
          optimal(Problem.composite(new MultiColumnOperator(a, 2), classes, loss, penalty));
      assertEquals(expected, solution.certificate().objective(), 1e-7 * expected);
    }
  }

  @Test
  void jointBasisPursuitRecoversComplexRowsFromATransform() {
    int[] rows = new Random(2).ints(0, 256).distinct().limit(60).sorted().toArray();
    LinearOperator a = new MultiColumnOperator(Operators.dft(256).rows(rows), 3);
    double[] x = new double[2 * 3 * 256];
    System.arraycopy(new Random(3).doubles(48, -1, 1).toArray(), 0, x, 600, 6);
    System.arraycopy(new Random(4).doubles(48, -1, 1).toArray(), 0, x, 72, 12);
    Penalty joint = new GroupNorm(Groups.singletons(Field.COMPLEX, 256).acrossColumns(3), 1);
    double[] b = Operators.of(a).apply(x);
    assertArrayEquals(x, optimal(Problem.composite(a, b, L2Fidelity.ball(0), joint)).x(), 1e-6);
  }

  @Test
  void theConstrainedFormsShareTheAnswerOfThePenalisedOne() {
    double[][] columns = columns(25, N, 0.5);
    Operator a = matrix(columns);
    double[] b = response(columns);
    Groups groups = withIntercept(N, 3);
    Solution lasso = optimal(Problem.composite(a, b, new SquaredLoss(), new GroupNorm(groups, 2)));
    GroupNorm norm = new GroupNorm(groups, 1);
    double misfit = Vectors.distance(a.apply(lasso.x()), b);
    for (Problem problem :
        List.of(
            Problem.composite(a, b, L2Fidelity.ball(misfit), norm),
            Problem.composite(a, b, L2Fidelity.squaredDistance(misfit / 2), norm),
            Problem.composite(
                a, b, new SquaredLoss(), new GroupBall(groups, norm.value(lasso.x()))))) {
      assertArrayEquals(lasso.x(), optimal(problem).x(), 1e-4, problem.toString());
    }
  }

  @Test
  void aBallMayBeEmptyOrSlack() {
    double[][] columns = columns(25, 7, 0.5);
    Problem problem =
        Problem.composite(
            matrix(columns),
            response(columns),
            new SquaredLoss(),
            new GroupBall(withIntercept(7, 3), 0));
    assertArrayEquals(new double[6], Arrays.copyOfRange(optimal(problem).x(), 1, 7), 0);
    double[] leastSquares = optimal(problem.withPenalty(new GroupNorm(withIntercept(7, 3), 0))).x();
    assertArrayEquals(leastSquares, optimal(problem.withTau(1e3)).x(), 1e-4);
  }

  @Test
  void problemsWithoutAnAnswerSaySo() {
    double[][] tall = columns(25, 7, 0.5);
    Penalty norm = new GroupNorm(withIntercept(7, 3), 1);
    for (double epsilon : new double[] {0, 0.1}) {
      Problem problem =
          Problem.composite(matrix(tall), response(tall), L2Fidelity.ball(epsilon), norm);
      assertEquals(Status.INFEASIBLE, SOLVERS.solve(problem).status());
    }
    Problem zeros = Problem.composite(matrix(tall), new double[25], new PoissonLoss(), norm);
    assertEquals(Status.NO_OPTIMUM, SOLVERS.solve(zeros).status());
    Problem separable =
        Problem.composite(matrix(CORRELATED), labels(CORRELATED), new LogisticLoss(), L1);
    assertEquals(Status.NO_OPTIMUM, SOLVERS.solve(separable.withLambda(0)).status());
  }

  @Test
  void aPathTakesFewerProductsThanItsSolvesApart() {
    double[][] columns = columns(40, 1500, 0.5);
    Problem problem =
        Problem.composite(
            matrix(columns),
            labels(columns),
            new LogisticLoss(),
            new GroupNorm(withIntercept(1500, 1), 1));
    long warm = 0;
    long cold = 0;
    try (Series series = SOLVERS.named("composite").series(Settings.defaults())) {
      for (double lambda = 20; lambda > 1; lambda *= 0.8) {
        Solution step = series.solve(problem.withLambda(lambda));
        assertEquals(Status.OPTIMAL, step.status());
        warm += step.products();
        cold += optimal(problem.withLambda(lambda)).products();
      }
    }
    assertTrue(warm < 0.8 * cold, warm + " against " + cold);
  }
}
