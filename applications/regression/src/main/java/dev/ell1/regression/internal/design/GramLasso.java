package dev.ell1.regression.internal.design;

import dev.ell1.linear.Vectors;
import java.util.Arrays;

/**
 * The lasso on a small Gram matrix G, for the many fits of cross-validation. It spares each of them
 * the fixed cost of a general solve, which is many times its arithmetic.
 *
 * <p>The conditions for an optimum are z = c − Gx, with zⱼ = λwⱼ·sign xⱼ on the support and |zⱼ| ≤
 * λwⱼ elsewhere. A tableau expresses x on the support, and z off it, as linear functions of λ. The
 * first entry that breaks its condition is exchanged, which ends for a positive definite G (K. G.
 * Murty, "Note on a Bard-type scheme for solving the complementarity problem", Opsearch 11, 1974).
 * The gap is computed from G itself, so the rounding of the tableau cannot falsify it.
 */
public final class GramLasso {
  /** An exchange costs n² whatever the support, so beyond this a general solver is the faster. */
  static final int MOST_FEATURES = 400;

  /** A violation below this share of its terms is rounding. */
  private static final double SLACK = 1e-13;

  /** One λ gets this many exchanges for each feature. */
  private static final int EXCHANGES = 2;

  /** The answer at one λ, in the units of the design. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Point(double[] x, double objective, double misfit, double gap) {}

  private final int n;
  private final double[] scales;
  private final double[] weights;
  private final boolean nonnegative;
  private final double squaredData;

  /** The columns of G, and then c. */
  private final double[][] gram;

  /** The same after the exchanges, and a last column d: the unknowns are column n − λd. */
  private final double[][] tableau;

  private final int[] signs;

  /**
   * Starts at x = 0.
   *
   * @param lower the Gram matrix of [A b], whose column j has been divided by scales[j]
   * @param given the weight of each entry of x
   */
  GramLasso(double[][] lower, double[] scales, double[] given, boolean nonnegative) {
    this.n = lower.length - 1;
    this.scales = scales;
    this.nonnegative = nonnegative;
    this.squaredData = lower[n][n];
    this.signs = new int[n];
    this.weights = new double[n];
    this.gram = new double[n + 1][];
    this.tableau = new double[n + 2][];
    for (int j = 0; j <= n; j++) {
      gram[j] = Arrays.copyOf(lower[j], n);
      for (int i = j + 1; i < n; i++) {
        gram[j][i] = lower[i][j];
      }
      tableau[j] = gram[j].clone();
    }
    tableau[n + 1] = new double[n];
    for (int j = 0; j < n; j++) {
      weights[j] = lower[j][j] == 0 ? Double.POSITIVE_INFINITY : given[j] / scales[j] / scales[n];
    }
  }

  /** Moves to the optimum at a positive λ, or as near as the rounding allows. */
  public Point solve(double lambda) {
    for (int count = 0, j = violator(lambda);
        j >= 0 && count < EXCHANGES * n;
        count++, j = violator(lambda)) {
      if (signs[j] == 0) {
        signs[j] = unknown(j, lambda) > 0 ? 1 : -1;
        exchange(j);
        Vectors.axpy(signs[j] * weights[j], tableau[j], tableau[n + 1]);
      } else {
        Vectors.axpy(-signs[j] * weights[j], tableau[j], tableau[n + 1]);
        signs[j] = 0;
        exchange(j);
      }
    }
    return certified(lambda);
  }

  private double unknown(int j, double lambda) {
    return tableau[n][j] - lambda * tableau[n + 1][j];
  }

  private int violator(double lambda) {
    for (int j = 0; j < n; j++) {
      double value = unknown(j, lambda);
      double excess = signs[j] == 0 ? dualNorm(value) - lambda * weights[j] : -signs[j] * value;
      if (excess > SLACK * Math.abs(tableau[n][j])) {
        return j;
      }
    }
    return -1;
  }

  private double dualNorm(double z) {
    return nonnegative ? z : Math.abs(z);
  }

  /** Swaps the roles of xⱼ and zⱼ by a Gauss-Jordan step. */
  private void exchange(int j) {
    double[] pivot = tableau[j];
    double inverse = 1 / pivot[j];
    for (int k = 0; k < tableau.length; k++) {
      if (k != j) {
        double factor = tableau[k][j] * inverse;
        Vectors.axpy(-factor, pivot, tableau[k]);
        tableau[k][j] = factor;
      }
    }
    Vectors.scale(-inverse, pivot, pivot);
    pivot[j] = inverse;
  }

  /** Takes as the dual point the residual, shrunk until it is feasible. */
  private Point certified(double lambda) {
    double[] x = new double[n];
    double[] z = gram[n].clone();
    double penalty = 0;
    for (int j = 0; j < n; j++) {
      if (signs[j] * unknown(j, lambda) > 0) {
        x[j] = unknown(j, lambda);
        Vectors.axpy(-x[j], gram[j], z);
        penalty += lambda * weights[j] * Math.abs(x[j]);
      }
    }
    double overshoot = 1;
    for (int j = 0; j < n; j++) {
      overshoot = Math.max(overshoot, dualNorm(z[j]) / (lambda * weights[j]));
    }
    double alignment = Vectors.dot(x, z);
    double squares = Math.max(0, squaredData - Vectors.dot(x, gram[n]) - alignment);
    double shrinkage = 1 - 1 / overshoot;
    double difference = squares * shrinkage * shrinkage / 2 + penalty - alignment / overshoot;
    double objective = squares / 2 + penalty;
    for (int j = 0; j < n; j++) {
      x[j] = x[j] == 0 ? 0 : x[j] * scales[n] / scales[j];
    }
    double unit = scales[n];
    return new Point(
        x, objective * unit * unit, Math.sqrt(squares) * unit, Math.abs(difference) / objective);
  }
}
