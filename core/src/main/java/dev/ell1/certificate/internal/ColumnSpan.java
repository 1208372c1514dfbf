package dev.ell1.certificate.internal;

import dev.ell1.internal.algebra.ColumnGram;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The span of a few columns, factored, so that removing it from y needs no iteration. */
final class ColumnSpan {
  /** Bounds the factor's memory (16 MB), and its arithmetic to a fraction of a second. */
  private static final int MOST_COLUMNS = 2000;

  private static final double MOST_WORK = 4e9;

  /** The squared sine below which a column counts as dependent: the rounding of the Gram matrix. */
  private static final double DEPENDENT = 1e-14;

  private static final int REFINEMENTS = 6;

  private final int[] entries;
  private final List<Column> columns = new ArrayList<>();
  private final double[][] factor;

  ColumnSpan(Problem problem, Products products, Execution execution, int[] entries) {
    this.entries = entries;
    for (Column column : products.columns().fetch(entries)) {
      columns.add(column);
      if (problem.operator().domain() == Field.COMPLEX) {
        columns.add(column.timesI());
      }
    }
    factor = new double[columns.size()][];
    Arrays.setAll(factor, i -> new double[i + 1]);
    ColumnGram.extend(columns, problem.yLength(), 0, factor, execution);
    Cholesky.factor(factor, 0, factor.length, DEPENDENT, execution);
  }

  static boolean suits(Problem problem, Products products, int count) {
    double order = (double) count * problem.operator().domain().width();
    return problem.operator().hasColumns()
        && products.columns().access() != Columns.Access.REMOTE_TALL
        && order <= MOST_COLUMNS
        && order * order * problem.yLength() <= MOST_WORK;
  }

  boolean isOf(int[] others) {
    return Arrays.equals(entries, others);
  }

  /**
   * Subtracts the least-squares fit, repeatedly, since the Gram matrix squares the conditioning.
   */
  void removeFrom(double[] y, double negligible) {
    double[] fit = new double[factor.length];
    for (int pass = 0; pass < REFINEMENTS && Vectors.norm(y) > negligible; pass++) {
      Arrays.setAll(fit, k -> columns.get(k).dot(y));
      Cholesky.forward(factor, fit.length, fit);
      if (Vectors.norm(fit) <= Math.ulp(Vectors.norm(y))) {
        return;
      }
      Cholesky.backward(factor, fit.length, fit);
      for (int k = 0; k < fit.length; k++) {
        columns.get(k).addTo(-fit[k], y);
      }
    }
  }
}
