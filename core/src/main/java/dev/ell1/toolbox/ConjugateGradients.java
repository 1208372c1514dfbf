package dev.ell1.toolbox;

import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Conjugate gradients for Hx = c, where H is symmetric and positive definite, with a diagonal
 * preconditioner (Hestenes and Stiefel, "Methods of conjugate gradients for solving linear
 * systems", Journal of Research of the National Bureau of Standards 49, 1952). Only the constructor
 * allocates.
 */
public final class ConjugateGradients {
  private final BiConsumer<double[], double[]> matrix;
  private final double[] inverseDiagonal;
  private final double[] residual;
  private final double[] direction;
  private final double[] scratch;
  private double square;

  /**
   * Prepares for systems of the order of the preconditioner.
   *
   * @param matrix reads v from its first array, and writes Hv to its second
   * @param inverseDiagonal about 1/Hᵢᵢ, or 0 for an unknown that must not move. The array is
   *     shared, so that the caller can change it before each {@link #start}.
   */
  public ConjugateGradients(BiConsumer<double[], double[]> matrix, double[] inverseDiagonal) {
    this.matrix = matrix;
    this.inverseDiagonal = inverseDiagonal;
    residual = new double[inverseDiagonal.length];
    direction = new double[inverseDiagonal.length];
    scratch = new double[inverseDiagonal.length];
  }

  /** Starts on a system, from the residual c − Hx of the caller's x. The array is copied. */
  public void start(double[] startResidual) {
    Vectors.copy(startResidual, residual);
    Vectors.multiply(inverseDiagonal, residual, direction);
    square = Vectors.dot(residual, direction);
  }

  /**
   * Moves x by one step, which applies H once. Returns false, and leaves x as it is, if the
   * residual has vanished or H has no positive curvature along the direction.
   */
  public boolean step(double[] x) {
    if (!(square > 0)) {
      return false;
    }
    matrix.accept(direction, scratch);
    double length = square / Vectors.dot(direction, scratch);
    if (!(length > 0 && Double.isFinite(length))) {
      return false;
    }
    Vectors.axpy(length, direction, x);
    Vectors.axpy(-length, scratch, residual);
    Vectors.multiply(inverseDiagonal, residual, scratch);
    double before = square;
    square = Vectors.dot(residual, scratch);
    Vectors.combine(1, scratch, square / before, direction, direction);
    return true;
  }

  /**
   * Solves from x = 0, until {@link #residualNorm} is within both a share of its first value and a
   * bound, or for the given number of steps. The two arrays may be one.
   */
  public void solve(double[] c, double[] x, double share, double bound, int steps) {
    start(c);
    Arrays.fill(x, 0);
    double goal = Math.min(share * residualNorm(), bound);
    int left = steps;
    while (left > 0 && residualNorm() > goal && step(x)) {
      left--;
    }
  }

  /** Returns √(Σ rᵢ²/Hᵢᵢ) for the residual r = c − Hx, by the preconditioner's 1/Hᵢᵢ. */
  public double residualNorm() {
    return Math.sqrt(square);
  }
}
