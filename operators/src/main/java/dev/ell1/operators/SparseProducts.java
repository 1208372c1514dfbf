package dev.ell1.operators;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import java.util.Arrays;

/** The products of a real matrix stored as compressed columns. */
final class SparseProducts implements Products {
  private final Compressed entries;
  private final Columns views;

  SparseProducts(Compressed entries, int length, Columns views, Execution execution) {
    this.entries = entries;
    this.views = views;
  }

  @Override
  public void apply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    for (int j = 0; j < x.length; j++) {
      if (x[j] != 0) {
        for (int k = entries.starts[j]; k < entries.starts[j + 1]; k++) {
          out[entries.positions[k]] += x[j] * entries.values[k];
        }
      }
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    for (int j = 0; j < out.length; j++) {
      double sum = 0;
      for (int k = entries.starts[j]; k < entries.starts[j + 1]; k++) {
        sum += entries.values[k] * y[entries.positions[k]];
      }
      out[j] = sum;
    }
  }

  @Override
  public Columns columns() {
    return views;
  }
}
