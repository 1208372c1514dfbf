package dev.ell1.auto.internal.activeset;

import static dev.ell1.auto.internal.activeset.Cases.DEFAULTS;
import static dev.ell1.auto.internal.activeset.Cases.SOLVER;
import static dev.ell1.auto.internal.activeset.Cases.gaussian;
import static dev.ell1.auto.internal.activeset.Cases.optimum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.auto.internal.activeset.Cases.Storage;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.SparseMatrix;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HardDataTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource(Storage.class)
  void everyModelIsCertifiedOnColumnsThatSpanSixDecades(Storage storage) {
    for (Field field : Field.values()) {
      double[][] rows = gaussian(15, field.length(40), 0.6, random);
      for (double[] row : rows) {
        Arrays.setAll(row, k -> row[k] * Math.pow(10, -Math.floorDiv(k, field.width()) % 7));
      }
      for (Problem problem :
          Cases.models(storage.of(field, rows), gaussian(field.length(15), random))) {
        optimum(problem);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void tinyAndZeroLambdaAreCertifiedOnTallAndWideData(Storage storage) {
    for (int m : new int[] {20, 90}) {
      Operator a = storage.of(gaussian(m, 45, 0.5, random));
      double[] b = gaussian(m, random);
      for (double ratio : new double[] {1e-6, 0}) {
        double lambda = ratio * Vectors.normInf(a.applyAdjoint(b), Field.REAL);
        optimum(Problem.lasso(a, b, lambda));
        optimum(Problem.lasso(a, b, lambda).nonnegative());
        optimum(Problem.l1l1(a, b, lambda));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 75})
  void aSparseSignalComesBackWithExactZeros(int nonzeros) {
    double[] x = Cases.spikes(1024, nonzeros, random);
    Operator transform =
        Operators.dct(1024).rows(random.ints(0, 1024).distinct().limit(300).sorted().toArray());
    for (Operator a : List.of(transform, DenseMatrix.of(transform))) {
      double[] b = a.apply(x);
      double[] spoilt = b.clone();
      spoilt[3] += 1000;
      for (Problem problem : List.of(Problem.basisPursuit(a, b), Problem.l1l1(a, spoilt, 0.3))) {
        Solution solution = optimum(problem, DEFAULTS.withTolerance(1e-10));
        assertArrayEquals(x, solution.x(), 1e-6);
        assertEquals(nonzeros, solution.nonzeros(), problem.toString());
      }
    }
  }

  @Test
  void consistentEquationsOfASingularMatrixAreNotCalledInfeasible() {
    for (int draw = 0; draw < 40; draw++) {
      double[][] rows = new double[40][200];
      for (int i = 0; i < rows.length; i++) {
        double centre = i / 39.0;
        Arrays.setAll(rows[i], j -> (centre - j / 199.0) * 8);
        double[] row = rows[i];
        Arrays.setAll(row, j -> Math.abs(row[j]) < 6 ? Math.exp(-row[j] * row[j] / 2) : 0);
      }
      Operator blur = DenseMatrix.ofRows(rows);
      double[] x = random.doubles(200, -1, 1).map(v -> Math.max(0, v)).toArray();
      Problem problem = Problem.basisPursuit(blur, blur.apply(x)).nonnegative();
      assertNotEquals(
          Status.INFEASIBLE,
          SOLVER.solve(problem, DEFAULTS.withMaxIterations(200)).status(),
          "draw " + draw);
    }
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void inconsistencyIsProved(Storage storage) {
    for (Field field : Field.values()) {
      Operator tall = storage.of(field, gaussian(30, field.length(12), 0.7, random));
      double[] b = gaussian(field.length(30), random);
      Operator wide = storage.of(field, gaussian(30, field.length(35), 0.7, random));
      for (Problem problem :
          List.of(
              Problem.basisPursuit(tall, b),
              Problem.basisPursuitDenoising(tall, b, 0.3 * Vectors.norm(b)),
              Problem.basisPursuit(wide, b).nonnegative())) {
        Solution solution = SOLVER.solve(problem);
        assertEquals(Status.INFEASIBLE, solution.status(), problem.toString());
        assertTrue(Vectors.dot(b, solution.y()) > problem.epsilon());
        assertEquals(
            0,
            problem.norm().dual(Operators.of(problem.operator()).applyAdjoint(solution.y())),
            1e-10);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void anUnreachableToleranceStallsPromptlyAtAGoodPoint(Storage storage) {
    Operator a = storage.of(gaussian(20, 50, 0.7, random));
    for (Problem problem : Cases.models(a, gaussian(20, random))) {
      Solution solution = SOLVER.solve(problem, DEFAULTS.withTolerance(1e-30));
      boolean exact = solution.certificate().error() == 0;
      assertEquals(exact ? Status.OPTIMAL : Status.STALLED, solution.status());
      assertTrue(solution.certificate().proves(1e-11), problem + ": " + solution);
      assertTrue(solution.iterations() < 1000, problem + ": " + solution);
    }
  }

  @Test
  void pastTheFactorLimitTheSolveGoesOnWithoutAFactor() {
    Operator a = Storage.DENSE.of(gaussian(30, 80, 1, random));
    for (Problem problem : Cases.models(a, gaussian(30, random))) {
      double expected = optimum(problem).certificate().objective();
      Solution capped = optimum(problem, DEFAULTS.withOption("factor-limit", 5));
      assertEquals(expected, capped.certificate().objective(), 1e-7 * expected);
    }
  }

  @Test
  void aMillionMostlyEmptyColumnsAreSolved() {
    int n = 1_000_000;
    Operator a =
        SparseMatrix.ofEntries(
            Field.REAL,
            100,
            n,
            random.ints(1000, 0, 100).toArray(),
            random.ints(1000, 0, n).toArray(),
            gaussian(1000, random));
    double[] b = gaussian(100, random);
    // Each column has one entry, so basis pursuit takes the largest of each row.
    double[] largest = new double[100];
    for (Column column :
        a.open(Execution.serial()).columns().fetch(IntStream.range(0, n).toArray())) {
      if (column.size() == 1) {
        largest[column.position(0)] =
            Math.max(largest[column.position(0)], Math.abs(column.value(0)));
      }
    }
    double expected = IntStream.range(0, 100).mapToDouble(i -> Math.abs(b[i]) / largest[i]).sum();
    assertEquals(
        expected, optimum(Problem.basisPursuit(a, b)).certificate().objective(), 1e-8 * expected);
  }
}
