package dev.ell1.regression;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Matrix;
import dev.ell1.operators.SparseMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Features of unequal scale, mean and density, and a response that depends on three of them. */
final class Sample {
  final double[][] rows;
  final double[] y;

  private Sample(double[][] rows, double[] y) {
    this.rows = rows;
    this.y = y;
  }

  static Sample of(int m, int n, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[m][n];
    double[] y = new double[m];
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < n; j++) {
        boolean stored = random.nextDouble() < (j % 3 == 0 ? 0.9 : 0.3);
        rows[i][j] = stored ? (1 + j % 4) * (1 + random.nextGaussian()) : 0;
      }
      y[i] = 7 + 3 * rows[i][0] - 2 * rows[i][1] + rows[i][2] + random.nextGaussian();
    }
    return new Sample(rows, y);
  }

  Matrix dense() {
    return DenseMatrix.ofRows(rows);
  }

  Matrix sparse() {
    int n = rows[0].length;
    int[] stored = IntStream.range(0, y.length * n).filter(p -> rows[p / n][p % n] != 0).toArray();
    return SparseMatrix.ofEntries(
        Field.REAL,
        y.length,
        n,
        Arrays.stream(stored).map(p -> p / n).toArray(),
        Arrays.stream(stored).map(p -> p % n).toArray(),
        Arrays.stream(stored).mapToDouble(p -> rows[p / n][p % n]).toArray());
  }

  Sample where(IntPredicate kept) {
    return new Sample(
        IntStream.range(0, y.length).filter(kept).mapToObj(i -> rows[i]).toArray(double[][]::new),
        IntStream.range(0, y.length).filter(kept).mapToDouble(i -> y[i]).toArray());
  }

  double[] column(int j) {
    return Arrays.stream(rows).mapToDouble(row -> row[j]).toArray();
  }

  double deviation(int j) {
    double mean = Arrays.stream(column(j)).average().orElseThrow();
    return Math.sqrt(Arrays.stream(column(j)).map(v -> (v - mean) * (v - mean)).sum() / y.length);
  }

  double[] residual(Fit fit) {
    double[] beta = fit.coefficients();
    return IntStream.range(0, y.length)
        .mapToDouble(i -> y[i] - fit.intercept() - Vectors.dot(rows[i], beta))
        .toArray();
  }

  static int[] labels(Folds folds) {
    return IntStream.range(0, folds.rowCount()).map(folds::foldOf).toArray();
  }
}
