package dev.ell1.spi;

import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;

/**
 * The arrays that most iterations keep. Its y is the residual, as in the lasso, until overridden.
 */
public abstract class AbstractIteration implements Iteration {
  /** What the driver lends. */
  protected final Context context;

  /** The counted products of A. */
  protected final Products products;

  /** A copy of the data. */
  protected final double[] b;

  /** The current x, which is at first the starting one. */
  protected final double[] x;

  /** b − Ax, as of the last {@link #updateResidual}. */
  protected final double[] residual;

  /** Room for a product with Aᴴ. */
  protected final double[] back;

  /** Starts with the residual of the starting x, which takes a product unless that is 0. */
  protected AbstractIteration(Context context) {
    this(context, context.startResidual());
  }

  /**
   * Starts with the given array as the residual, for a method that moves x before it reads that.
   */
  protected AbstractIteration(Context context, double[] residual) {
    this.context = context;
    this.residual = residual;
    products = context.products();
    b = context.problem().data();
    x = context.startX();
    back = new double[x.length];
  }

  /** Computes b − Ax for the current x, in one product. */
  protected final void updateResidual() {
    residualOf(x, residual);
  }

  /** Computes out ← b − A·point, in one product. */
  protected final void residualOf(double[] point, double[] out) {
    products.apply(point, out);
    Vectors.subtract(b, out, out);
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double[] y() {
    return residual;
  }
}
