package dev.ell1.auto.internal.activeset.reformulation;

import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The norms of the columns or rows of A, if they differ enough to be worth scaling. They are exact
 * for a local matrix, and otherwise estimated from products with random vectors.
 */
final class MatrixNorms {
  /** Columns fetched at a time, which bounds the memory of their views. */
  private static final int BATCH = 4096;

  /** Enough probes for an error of about 15%, which no longer harms the conditioning. */
  private static final int FINE_PROBES = 24;

  /** The ratio of largest to least norm from which columns count as unevenly scaled. */
  private static final double UNEVEN_COLUMNS = 3;

  /** The same for rows, which cost more to scale, since each column is then copied. */
  private static final double UNEVEN_ROWS = 10;

  /** The same for rough estimates, which spread about this far by chance. */
  private static final double UNEVEN_ESTIMATES = 50;

  private MatrixNorms() {}

  static double @Nullable [] ofUnevenColumns(SolveState state) {
    LinearOperator a = state.problem.operator();
    if (!state.isLocalMatrix()) {
      return estimated(
          state, state.products, state.problem.xLength(), state.data.length, a.domain());
    }
    double[] norms = new double[a.columnCount()];
    forColumns(state, 1, (column, j) -> norms[j] = Math.sqrt(column.squaredNorm()));
    return spread(norms) > UNEVEN_COLUMNS ? norms : null;
  }

  static double @Nullable [] ofUnevenRows(SolveState state) {
    LinearOperator a = state.problem.operator();
    if (!state.isLocalMatrix()) {
      return estimated(
          state,
          new AdjointProducts(state.products),
          state.data.length,
          state.problem.xLength(),
          a.range());
    }
    // A few dense columns show even rows, and save a pass over the matrix.
    double[] sample = rowNorms(state, Math.max(1, a.columnCount() / FINE_PROBES));
    if (Arrays.stream(sample).allMatch(norm -> norm > 0) && spread(sample) <= UNEVEN_ROWS) {
      return null;
    }
    double[] norms = rowNorms(state, 1);
    return spread(norms) > UNEVEN_ROWS ? norms : null;
  }

  /** Returns the largest modulus in each row, which unlike a sum of squares cannot overflow. */
  private static double[] rowNorms(SolveState state, int stride) {
    int shift = state.problem.operator().range().width() - 1;
    double[] norms = new double[state.problem.operator().rowCount()];
    forColumns(
        state,
        stride,
        (column, j) -> {
          for (int p = 0; p < column.size(); p++) {
            int row = column.position(p) >> shift;
            norms[row] = Math.max(norms[row], Math.abs(column.value(p)));
          }
        });
    return norms;
  }

  private static void forColumns(SolveState state, int stride, ObjIntConsumer<Column> action) {
    int count = state.problem.operator().columnCount() / stride;
    for (int from = 0; from < count; from += BATCH) {
      state.context.execution().checkCancelled();
      int[] batch =
          IntStream.range(from, Math.min(count, from + BATCH)).map(k -> k * stride).toArray();
      List<Column> columns = state.columns().fetch(batch);
      for (int k = 0; k < batch.length; k++) {
        action.accept(columns.get(k), batch[k]);
      }
    }
    state.context.countColumns(count);
  }

  private static double @Nullable [] estimated(
      SolveState state, Products products, int length, int otherLength, Field field) {
    if (state.problem.operator().hasOrthonormalRows()
        || spread(NormEstimate.ofColumns(products, length, otherLength)) <= UNEVEN_ESTIMATES) {
      return null;
    }
    double[] estimates = NormEstimate.ofColumns(products, length, otherLength, FINE_PROBES);
    double[] norms = new double[length / field.width()];
    Arrays.setAll(norms, j -> field.modulus(estimates, j) / Math.sqrt(field.width()));
    return norms;
  }

  private static double spread(double[] norms) {
    double least = Arrays.stream(norms).filter(norm -> norm > 0).min().orElse(1);
    return Vectors.normInf(norms, Field.REAL) / least;
  }

  private record AdjointProducts(Products products) implements Products {
    @Override
    public void apply(double[] y, double[] out) {
      products.adjoint(y, out);
    }

    @Override
    public void adjoint(double[] x, double[] out) {
      products.apply(x, out);
    }
  }
}
