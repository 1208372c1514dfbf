package dev.ell1.toolbox;

import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;

/**
 * Conjugate gradients for least squares on some of the columns (CGLS). The caller steps it, and so
 * chooses when to stop. A step takes two products, and otherwise touches only the chosen values.
 */
public final class LeastSquares {
  private final Products products;
  private final int[] support;
  private final double[] scales;
  private final double[] residual;
  private final double[] back;
  private final double[] spread;
  private final double[] image;
  private final double[] gradient;
  private final double[] direction;
  private final double[] change;
  private double square;

  /**
   * Starts from a residual r and back = Aᴴr, both of which each step updates in place.
   *
   * @param support the positions in x that may change
   * @param scales the preconditioner: about one over the norm of each chosen column
   */
  public LeastSquares(
      Products products, int[] support, double[] scales, double[] residual, double[] back) {
    this.products = products;
    this.support = support;
    this.scales = scales;
    this.residual = residual;
    this.back = back;
    this.spread = new double[back.length];
    this.image = new double[residual.length];
    this.gradient = new double[support.length];
    this.change = new double[support.length];
    this.square = gatherGradient();
    this.direction = gradient.clone();
  }

  /** Takes one step, or returns false if the gradient has vanished. */
  public boolean step() {
    for (int k = 0; k < support.length; k++) {
      spread[support[k]] = scales[k] * direction[k];
    }
    products.apply(spread, image);
    // The exact line search, not the usual quotient, which diverges once rounding dominates.
    double length = Vectors.dot(gradient, direction) / Vectors.dot(image, image);
    if (!(square > 0 && Double.isFinite(length))) {
      return false;
    }
    Vectors.axpy(length, direction, change);
    Vectors.axpy(-length, image, residual);
    products.adjoint(residual, back);
    double before = square;
    square = gatherGradient();
    Vectors.combine(1, gradient, square / before, direction, direction);
    return true;
  }

  /** Returns the norm of the scaled gradient. */
  public double gradientNorm() {
    return Math.sqrt(square);
  }

  /** Returns the largest value of the scaled gradient. */
  public double gradientMax() {
    return Vectors.normInf(gradient, Field.REAL);
  }

  /** Adds to x the whole change since the start. */
  public void addTo(double[] x) {
    for (int k = 0; k < support.length; k++) {
      x[support[k]] += scales[k] * change[k];
    }
  }

  private double gatherGradient() {
    for (int k = 0; k < support.length; k++) {
      gradient[k] = scales[k] * back[support[k]];
    }
    return Vectors.dot(gradient, gradient);
  }
}
