package dev.ell1.proximal.internal;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.spi.Context;
import java.util.Arrays;
import java.util.Optional;

/**
 * Projects on the set ‖b − Ax‖ ≤ ε. The projection of q is q + Aᴴw, where (AAᴴ + sI)w = b − Aq for
 * the s ≥ 0 at which the new residual sw has the norm ε. With orthonormal rows that has a closed
 * form. Otherwise AAᴴ is diagonalised once, and s is found by Newton's method.
 */
final class FeasibleSet {
  /** The diagonalisation takes about 20m³ operations, which is half a minute at this order. */
  private static final int LARGEST_ORDER = 2048;

  /** An eigenvalue below this share of the largest is taken for 0. */
  private static final double NEGLIGIBLE = 1e-14;

  /** Jacobi's method converges quadratically, in about ten sweeps. */
  private static final int MOST_SWEEPS = 40;

  private final Fidelity fidelity;
  private final double epsilon;
  private final boolean orthonormal;
  private final double[][] vectors;
  private final double[] values;
  private final double[] coordinates;

  FeasibleSet(Context context) {
    Problem problem = context.problem();
    fidelity = problem.fidelity();
    epsilon = problem.epsilon();
    orthonormal = problem.operator().hasOrthonormalRows();
    double[][] rows = orthonormal ? new double[0][] : rowGram(context);
    double unit = Arrays.stream(rows).mapToDouble(Vectors::norm).max().orElse(1);
    Arrays.stream(rows).forEach(row -> Vectors.scale(1 / unit, row, row));
    for (int sweep = 0; sweep < MOST_SWEEPS && rotatePairs(rows, context.execution()); ) {
      sweep++;
    }
    vectors =
        Arrays.stream(rows).filter(v -> Vectors.norm(v) > NEGLIGIBLE).toArray(double[][]::new);
    values = Arrays.stream(vectors).mapToDouble(v -> unit * Vectors.norm(v)).toArray();
    Arrays.stream(vectors).forEach(v -> Vectors.scale(1 / Vectors.norm(v), v, v));
    coordinates = new double[values.length];
  }

  static Optional<String> objection(Problem problem) {
    return problem.operator().hasOrthonormalRows() || problem.yLength() <= LARGEST_ORDER
        ? Optional.empty()
        : Optional.of("it needs orthonormal rows, or at most " + LARGEST_ORDER + " values in b");
  }

  /**
   * Computes w from r = b − Aq, and turns r into the residual of the projection. If no x fits, that
   * is the least residual.
   */
  void project(double[] r, double[] w) {
    if (orthonormal) {
      fidelity.proxConjugate(r, 1, w);
      Vectors.axpy(-1, w, r);
      return;
    }
    Arrays.fill(w, 0);
    if (Vectors.norm(r) <= epsilon) {
      return;
    }
    for (int i = 0; i < values.length; i++) {
      coordinates[i] = Vectors.dot(vectors[i], r);
      Vectors.axpy(-coordinates[i], vectors[i], r);
    }
    double room = epsilon * epsilon - Vectors.dot(r, r);
    double shift = room > 0 ? 1 / multiplier(Math.sqrt(room)) : 0;
    for (int i = 0; i < values.length; i++) {
      Vectors.axpy(coordinates[i] / (values[i] + shift), vectors[i], w);
    }
    if (room > 0 && Double.isFinite(shift)) {
      Vectors.axpy(shift, w, r);
      Vectors.scale(1 / shift, r, w); // The part of r that A cannot reach belongs to the dual too.
    }
  }

  /**
   * Returns the ν = 1/s at which the residual has the given norm. One over that norm is concave in
   * ν, so Newton's method rises to the root from 0.
   */
  private double multiplier(double radius) {
    double nu = 0;
    while (true) {
      double square = 0;
      double slope = 0;
      for (int i = 0; i < values.length; i++) {
        double share = 1 / (1 + nu * values[i]);
        double part = coordinates[i] / radius * share;
        square += part * part;
        slope += part * part * values[i] * share;
      }
      double next = nu + (Math.sqrt(square) - 1) * square / slope;
      if (!(next > nu)) {
        return nu;
      }
      nu = next;
    }
  }

  private static double[][] rowGram(Context context) {
    int order = context.problem().yLength();
    double[][] gram = new double[order][order];
    double[] row = new double[context.problem().xLength()];
    for (int i = 0; i < order; i++) {
      gram[i][i] = 1;
      context.products().adjoint(gram[i], row);
      context.products().apply(row, gram[i]);
    }
    return gram;
  }

  /**
   * One sweep of the one-sided Jacobi method. Once it returns false the rows are orthogonal, and
   * each is an eigenvector times its eigenvalue.
   */
  private static boolean rotatePairs(double[][] rows, Execution execution) {
    boolean rotated = false;
    double[] squares = Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, row)).toArray();
    double[] spare = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      execution.checkCancelled();
      for (int j = 0; j < i; j++) {
        double cross = Vectors.dot(rows[i], rows[j]);
        if (Math.min(squares[i], squares[j]) > NEGLIGIBLE * NEGLIGIBLE
            && Math.abs(cross) > NEGLIGIBLE / 10 * Math.sqrt(squares[i] * squares[j])) {
          double angle = Math.atan(2 * cross / (squares[i] - squares[j])) / 2;
          Vectors.combine(Math.cos(angle), rows[i], Math.sin(angle), rows[j], spare);
          Vectors.combine(Math.cos(angle), rows[j], -Math.sin(angle), rows[i], rows[j]);
          Vectors.copy(spare, rows[i]);
          squares[i] += Math.tan(angle) * cross;
          squares[j] -= Math.tan(angle) * cross;
          rotated = true;
        }
      }
    }
    return rotated;
  }
}
