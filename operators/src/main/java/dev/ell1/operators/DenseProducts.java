package dev.ell1.operators;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import java.util.Arrays;

/** The products of a real matrix stored as columns. */
final class DenseProducts implements Products {
  private static final Kernels KERNELS = Kernels.active();

  private final double[][] columns;
  private final Columns views;

  DenseProducts(double[][] columns, Columns views, Execution execution) {
    this.columns = columns;
    this.views = views;
  }

  @Override
  public void apply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    KERNELS.accumulate(columns, x, columns.length, out, 0, out.length);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    KERNELS.dots(columns, y, y.length, out, 0, columns.length);
  }

  @Override
  public Columns columns() {
    return views;
  }
}
