package dev.ell1.auto.internal.activeset;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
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

/** What the tests of the default solver share. */
final class Cases {
  static final Solver SOLVER = Solver.of(new ActiveSetProvider());
  static final Settings DEFAULTS = Settings.defaults();

  /** The ways to hold one matrix, which lead to different methods. */
  enum Storage {
    DENSE,
    SPARSE,
    MATRIX_FREE;

    Operator of(double[]... rows) {
      return of(Field.REAL, rows);
    }

    Operator of(Field field, double[]... rows) {
      DenseMatrix dense = DenseMatrix.ofRows(field, rows);
      int n = dense.columnCount();
      int width = field.width();
      int[] stored =
          IntStream.range(0, rows.length * n)
              .filter(k -> field.modulus(rows[k / n], k % n) > 0)
              .toArray();
      double[] values = new double[stored.length * width];
      Arrays.setAll(
          values, p -> rows[stored[p / width] / n][stored[p / width] % n * width + p % width]);
      return switch (this) {
        case DENSE -> dense;
        case SPARSE ->
            SparseMatrix.ofEntries(
                field,
                rows.length,
                n,
                Arrays.stream(stored).map(k -> k / n).toArray(),
                Arrays.stream(stored).map(k -> k % n).toArray(),
                values);
        case MATRIX_FREE ->
            Operators.of(
                rows.length,
                n,
                field,
                (x, out) -> Vectors.copy(dense.apply(x), out),
                (y, out) -> Vectors.copy(dense.applyAdjoint(y), out));
      };
    }
  }

  private Cases() {}

  static double[] v(double... values) {
    return values;
  }

  static double[] gaussian(int length, Random random) {
    double[] vector = new double[length];
    Arrays.setAll(vector, i -> random.nextGaussian());
    return vector;
  }

  /** Returns Gaussian rows, of which the given share of values is kept. */
  static double[][] gaussian(int m, int length, double density, Random random) {
    double[][] rows = new double[m][length];
    for (double[] row : rows) {
      Arrays.setAll(row, j -> random.nextDouble() < density ? random.nextGaussian() : 0);
    }
    return rows;
  }

  static double[] spikes(int n, int k, Random random) {
    double[] x = new double[n];
    for (int j : random.ints(0, n).distinct().limit(k).toArray()) {
      x[j] = (random.nextBoolean() ? 1 : -1) * Math.pow(10, 2 * random.nextDouble());
    }
    return x;
  }

  /** Returns one problem of each model, none of them trivial. */
  static List<Problem> models(Operator a, double[] b) {
    double top = Vectors.normInf(a.applyAdjoint(b), a.domain());
    double size = Vectors.norm(b);
    return List.of(
        Problem.basisPursuit(a, b),
        Problem.basisPursuitDenoising(a, b, 0.1 * size),
        Problem.lasso(a, b, 0.02 * top),
        Problem.envelope(a, b, 0.02 * top, 0.05 * size),
        Problem.l1l1(a, b, 0.3 * top / size),
        Problem.ball(a, b, size * size / top));
  }

  static Solution optimum(Problem problem) {
    return optimum(problem, DEFAULTS);
  }

  static Solution optimum(Problem problem, Settings settings) {
    Solution solution = SOLVER.solve(problem, settings);
    assertEquals(Status.OPTIMAL, solution.status(), problem + ": " + solution);
    return solution;
  }
}
