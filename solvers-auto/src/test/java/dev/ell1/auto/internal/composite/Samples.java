package dev.ell1.auto.internal.composite;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Groups;
import java.util.Arrays;
import java.util.Random;

/** Seeded data for the tests of this package. */
final class Samples {
  static final Solvers SOLVERS = Solvers.of(new CompositeProvider());

  private Samples() {}

  /**
   * Returns a column of ones, and then columns that each have a given correlation with the last.
   */
  static double[][] columns(int m, int n, double correlation) {
    Random random = new Random(31L * m + n);
    double fresh = Math.sqrt(1 - correlation * correlation);
    double[][] columns = new double[n][m];
    Arrays.fill(columns[0], 1);
    for (int j = 1; j < n; j++) {
      double[] last = columns[j - 1];
      double share = j == 1 ? 0 : correlation;
      Arrays.setAll(
          columns[j], i -> share * last[i] + (share == 0 ? 1 : fresh) * random.nextGaussian());
    }
    return columns;
  }

  static DenseMatrix matrix(double[][] columns) {
    return DenseMatrix.ofColumns(Field.REAL, columns);
  }

  /** Returns the difference of two columns, plus noise. */
  static double[] response(double[][] columns) {
    Random random = new Random(5);
    double[] b = new double[columns[0].length];
    Arrays.setAll(
        b, i -> columns[1][i] - columns[columns.length / 2][i] + random.nextGaussian() / 2);
    return b;
  }

  /** Returns groups of a size, after a first entry that is unpenalised. */
  static Groups withIntercept(int entries, int size) {
    int[] labels = new int[entries];
    Arrays.setAll(labels, j -> (j + size - 1) / size);
    Groups groups = Groups.of(Field.REAL, labels);
    double[] weights = new double[groups.count()];
    Arrays.fill(weights, 1, weights.length, 1);
    return groups.withWeights(weights);
  }

  /** Returns an operator that hides the columns of a matrix. */
  static LinearOperator productsOf(LinearOperator matrix) {
    return new LinearOperator() {
      @Override
      public int rowCount() {
        return matrix.rowCount();
      }

      @Override
      public int columnCount() {
        return matrix.columnCount();
      }

      @Override
      public Products open(Execution execution) {
        return matrix.open(execution);
      }
    };
  }

  /** Solves a problem, and requires the driver's proof. */
  static Solution optimal(Problem problem) {
    Solution solution = SOLVERS.solve(problem);
    assertEquals(Status.OPTIMAL, solution.status(), () -> problem + ": " + solution);
    return solution;
  }
}
