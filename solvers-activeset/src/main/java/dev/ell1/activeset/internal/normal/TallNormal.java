package dev.ell1.activeset.internal.normal;

import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.dense.Gram;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/** The normal matrix diag(e) + Cᵀdiag(d)C of dense columns, which needs no transpose of C. */
final class TallNormal implements NormalMatrix {
  /** Rows are scaled this many at a time, which bounds the scratch space. */
  private static final int PANEL = 1024;

  private final List<Column> columns;
  private final Execution execution;
  private final double[][] rows;

  TallNormal(List<Column> columns, Execution execution) {
    this.columns = columns;
    this.execution = execution;
    this.rows = DenseNormal.triangle(columns.size());
  }

  @Override
  public void factor(double[] d, double[] e) {
    int order = rows.length;
    for (int i = 0; i < order; i++) {
      Arrays.fill(rows[i], 0);
      rows[i][i] = e[i];
    }
    double[] roots = new double[Math.min(PANEL, d.length)];
    double[][] panel = new double[order][roots.length];
    double[][] gram = DenseNormal.triangle(order);
    for (int from = 0; from < d.length; from += PANEL) {
      int height = Math.min(PANEL, d.length - from);
      for (int i = 0; i < height; i++) {
        roots[i] = Math.sqrt(d[from + i]);
      }
      for (int j = 0; j < order; j++) {
        System.arraycopy(columns.get(j).asDense(d.length), from, panel[j], 0, height);
        Vectors.multiply(panel[j], roots, panel[j]);
      }
      Gram.lower(panel, height, 0, order, gram, execution);
      for (int i = 0; i < order; i++) {
        Vectors.axpy(1, gram[i], rows[i]);
      }
    }
    Cholesky.factor(rows, 0, order, DEPENDENT, execution);
  }

  @Override
  public void solve(double[] v) {
    Cholesky.solve(rows, rows.length, v);
  }
}
