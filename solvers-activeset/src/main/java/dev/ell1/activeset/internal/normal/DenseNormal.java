package dev.ell1.activeset.internal.normal;

import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.dense.Gram;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/** A normal matrix with a dense factor. */
final class DenseNormal implements NormalMatrix {
  /** Dense vectors are scaled this many at a time, which bounds the scratch space. */
  private static final int PANEL = 512;

  private final List<Column> vectors;
  private final boolean transposed;
  private final Execution execution;
  private final double[][] rows;

  /** Takes the vectors or, if transposed, for each unknown its dense values in all the vectors. */
  DenseNormal(List<Column> vectors, boolean transposed, int order, Execution execution) {
    this.transposed = transposed;
    this.vectors = vectors;
    this.execution = execution;
    this.rows = triangle(order);
  }

  @Override
  public void factor(double[] d, double[] e) {
    int order = rows.length;
    for (int i = 0; i < order; i++) {
      Arrays.fill(rows[i], 0);
      rows[i][i] = e[i];
    }
    int[] full = new int[d.length];
    int fullCount = 0;
    for (int k = 0; k < d.length; k++) {
      if (transposed || vectors.get(k).size() > order / 4) {
        full[fullCount++] = k;
      } else {
        addOuterProduct(vectors.get(k), d[k]);
      }
    }
    if (fullCount > 0) {
      addPanels(Arrays.copyOf(full, fullCount), d);
    }
    Cholesky.factor(rows, 0, order, DEPENDENT, execution);
  }

  private void addOuterProduct(Column vector, double weight) {
    execution.checkCancelled();
    for (int p = 0; p < vector.size(); p++) {
      double[] row = rows[vector.position(p)];
      double factor = weight * vector.value(p);
      for (int q = 0; q <= p; q++) {
        row[vector.position(q)] += factor * vector.value(q);
      }
    }
  }

  private void addPanels(int[] full, double[] d) {
    int order = rows.length;
    double[] roots = new double[Math.min(PANEL, full.length)];
    double[][] panel = new double[order][roots.length];
    double[][] gram = triangle(order);
    for (int from = 0; from < full.length; from += PANEL) {
      int width = Math.min(PANEL, full.length - from);
      for (int k = 0; k < width; k++) {
        roots[k] = Math.sqrt(d[full[from + k]]);
      }
      for (int k = 0; k < width && !transposed; k++) {
        double[] values = vectors.get(full[from + k]).asDense(order);
        for (int i = 0; i < order; i++) {
          panel[i][k] = roots[k] * values[i];
        }
      }
      for (int i = 0; i < order && transposed; i++) {
        System.arraycopy(vectors.get(i).asDense(d.length), from, panel[i], 0, width);
        Vectors.multiply(panel[i], roots, panel[i]);
      }
      Gram.lower(panel, width, 0, order, gram, execution);
      for (int i = 0; i < order; i++) {
        Vectors.axpy(1, gram[i], rows[i]);
      }
    }
  }

  @Override
  public void solve(double[] v) {
    Cholesky.solve(rows, rows.length, v);
  }

  private static double[][] triangle(int order) {
    double[][] triangle = new double[order][];
    Arrays.setAll(triangle, i -> new double[i + 1]);
    return triangle;
  }
}
