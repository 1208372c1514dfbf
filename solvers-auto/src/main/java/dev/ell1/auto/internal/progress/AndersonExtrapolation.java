package dev.ell1.auto.internal.progress;

import dev.ell1.internal.dense.Cholesky;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.Arrays;

/**
 * Guesses the limit of a linearly converging sequence from its last few steps (Bertrand and
 * Massias, "Anderson acceleration of coordinate descent", AISTATS 2021).
 */
public final class AndersonExtrapolation {
  /** The number of steps that are combined, as in the paper. */
  public static final int DEPTH = 5;

  private static final double PIVOT_TOLERANCE = 1e-13;

  private final double[][] steps;
  private final double[] metric;

  /** Prepares for sequences whose steps are measured in a diagonal metric. */
  public AndersonExtrapolation(double[] metric) {
    this.metric = metric;
    this.steps = new double[DEPTH][metric.length];
  }

  /** Returns the array that holds the k-th step. */
  public double[] step(int k) {
    return steps[k];
  }

  /** Returns the move from the last point to the affine combination whose step is shortest. */
  public double[] move() {
    double[][] gram = new double[DEPTH][DEPTH];
    double[] move = new double[metric.length];
    for (int i = 0; i < DEPTH; i++) {
      Vectors.multiply(metric, steps[i], move);
      for (int j = 0; j <= i; j++) {
        gram[i][j] = Vectors.dot(move, steps[j]);
      }
    }
    double[] shares = new double[DEPTH];
    Arrays.fill(shares, 1);
    Cholesky.factor(gram, 0, DEPTH, PIVOT_TOLERANCE, Execution.serial());
    Cholesky.solve(gram, DEPTH, shares);
    double total = Arrays.stream(shares).sum();
    double earlier = 0;
    Arrays.fill(move, 0);
    for (int k = 1; k < DEPTH && total > 0; k++) {
      earlier += shares[k - 1] / total;
      Vectors.axpy(-earlier, steps[k], move);
    }
    return move;
  }
}
