package dev.ell1.auto.internal.activeset;

import static dev.ell1.auto.internal.activeset.Cases.DEFAULTS;
import static dev.ell1.auto.internal.activeset.Cases.gaussian;
import static dev.ell1.auto.internal.activeset.Cases.optimum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.auto.internal.activeset.Cases.Storage;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.SparseMatrix;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LargeSupportTest {
  private final Random random = new Random(6);

  /** Returns the matrix whose column j has the given values in the rows from j on. */
  private static Operator band(int n, double... values) {
    int[] stored =
        IntStream.range(0, n * values.length)
            .filter(k -> k / values.length + k % values.length < n)
            .toArray();
    return SparseMatrix.ofEntries(
        Field.REAL,
        n,
        n,
        Arrays.stream(stored).map(k -> k / values.length + k % values.length).toArray(),
        Arrays.stream(stored).map(k -> k / values.length).toArray(),
        Arrays.stream(stored).mapToDouble(k -> values[k % values.length]).toArray());
  }

  @Test
  void aBandedSystemIsSolvedInFewStepsWithoutADenseFactor() {
    Operator a = band(1500, 1, -1.9, 0.92);
    double[] signal = Cases.spikes(1500, 700, random);
    double[] b = a.apply(signal);
    Settings small = DEFAULTS.withOption("factor-limit", 400);
    Solution exact = optimum(Problem.basisPursuit(a, b), small);
    assertArrayEquals(signal, exact.x(), 1e-5);
    Solution noisy = optimum(Problem.basisPursuitDenoising(a, b, 0.1 * Vectors.norm(b)), small);
    assertTrue(exact.iterations() + noisy.iterations() < 60, exact + "; " + noisy);
  }

  @Test
  void aFlowWithManyOptimaEndsAtAVertex() {
    int side = 24;
    int edges = 2 * side * (side - 1);
    int[] nodes = new int[2 * edges];
    for (int e = 0, at = 0; e < side * side; e++) {
      for (int next : new int[] {e % side < side - 1 ? e + 1 : -1, e + side}) {
        if (next >= 0 && next < side * side) {
          nodes[at++] = e;
          nodes[at++] = next;
        }
      }
    }
    Operator a =
        SparseMatrix.ofEntries(
            Field.REAL,
            side * side,
            edges,
            nodes,
            IntStream.range(0, nodes.length).map(k -> k / 2).toArray(),
            IntStream.range(0, nodes.length).mapToDouble(k -> 1 - k % 2 * 2).toArray());
    Solution solution = optimum(Problem.basisPursuit(a, a.apply(gaussian(edges, random))));
    assertTrue(solution.nonzeros() < side * side, solution.toString());
  }

  @Test
  void pastTheFactorLimitDescentFindsTheLevelOfEachModel() {
    Operator a = Storage.SPARSE.of(gaussian(300, 200, 0.1, random));
    for (Problem problem : Cases.models(a, a.apply(gaussian(200, random)))) {
      if (problem.model() != Model.BP && problem.model() != Model.L1L1) {
        double expected = optimum(problem).certificate().objective();
        Solution capped = optimum(problem, DEFAULTS.withOption("factor-limit", 20));
        assertEquals(expected, capped.certificate().objective(), 1e-7 * expected);
        assertTrue(capped.nonzeros() > 20 && capped.iterations() < 20, problem + ": " + capped);
      }
    }
  }

  @Test
  void aPathOnTallDataMeetsTheOptimalityConditionsAtEachLambda() {
    Operator a = DenseMatrix.ofRows(gaussian(1200, 40, 1, random));
    double[] b = gaussian(1200, random);
    try (Series series = Cases.SOLVER.series(DEFAULTS)) {
      for (double lambda = 60; lambda > 1; lambda /= 2) {
        Solution solution = series.solve(Problem.lasso(a, b, lambda));
        double[] x = solution.x();
        double[] residual = b.clone();
        Vectors.axpy(-1, a.apply(x), residual);
        double[] z = a.applyAdjoint(residual);
        assertEquals(Status.OPTIMAL, solution.status());
        for (int j = 0; j < x.length; j++) {
          assertEquals(lambda * Math.signum(x[j]), z[j], x[j] == 0 ? lambda : 1e-6);
        }
      }
    }
  }
}
