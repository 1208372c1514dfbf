package dev.ell1.spark.internal.lasso;

import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The operator [A; diag(d)]. With zeros below b it turns the elastic net into a lasso, since the
 * new rows add ‖dx‖²/2 to the loss (Zou and Hastie, "Regularization and variable selection via the
 * elastic net", J. R. Statist. Soc. B 67, 2005, lemma 1). The driver forms those rows, so every
 * request takes the passes that it takes of A.
 */
final class RidgeRows implements LinearOperator {
  private final LinearOperator a;
  private final double[] diagonal;

  RidgeRows(LinearOperator a, double[] diagonal) {
    this.a = a;
    this.diagonal = diagonal;
  }

  @Override
  public int rowCount() {
    return Math.addExact(a.rowCount(), diagonal.length);
  }

  @Override
  public int columnCount() {
    return diagonal.length;
  }

  @Override
  public boolean hasColumns() {
    return true;
  }

  @Override
  public boolean isAdjointTrusted() {
    return a.isAdjointTrusted();
  }

  @Override
  public Products open(Execution execution) {
    return new Opened(a.open(execution));
  }

  private final class Opened implements Products, Columns {
    private final Products top;
    private final int m = a.rowCount();
    private final double[] upper = new double[m];

    Opened(Products top) {
      this.top = top;
    }

    @Override
    public void apply(double[] x, double[] out) {
      top.apply(x, upper);
      System.arraycopy(upper, 0, out, 0, m);
      for (int j = 0; j < diagonal.length; j++) {
        out[m + j] = diagonal[j] * x[j];
      }
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      System.arraycopy(y, 0, upper, 0, m);
      top.adjoint(upper, out);
      for (int j = 0; j < diagonal.length; j++) {
        out[j] += diagonal[j] * y[m + j];
      }
    }

    @Override
    public Columns columns() {
      return this;
    }

    @Override
    public Access access() {
      return top.columns().access();
    }

    /** The columns are sparse, since all but one of their n new values are 0. */
    @Override
    public List<Column> fetch(int[] indices) {
      List<Column> columns = top.columns().fetch(indices);
      return IntStream.range(0, indices.length)
          .mapToObj(k -> extended(columns.get(k), indices[k]))
          .toList();
    }

    private Column extended(Column column, int j) {
      int size = column.size();
      int[] positions = new int[size + 1];
      double[] values = new double[size + 1];
      Arrays.setAll(positions, k -> k < size ? column.position(k) : m + j);
      Arrays.setAll(values, k -> k < size ? column.value(k) : diagonal[j]);
      return Column.sparse(positions, values, 0, size + 1);
    }

    @Override
    public double[][] gram(int[] indices) {
      double[][] gram = top.columns().gram(indices);
      for (int p = 0; p < indices.length; p++) {
        for (int q = 0; q <= p; q++) {
          gram[p][q] += indices[p] == indices[q] ? diagonal[indices[p]] * diagonal[indices[p]] : 0;
        }
      }
      return gram;
    }

    @Override
    public void close() {
      top.close();
    }
  }
}
