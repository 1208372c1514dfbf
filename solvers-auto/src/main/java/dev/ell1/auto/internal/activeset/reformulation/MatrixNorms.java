package dev.ell1.auto.internal.activeset.reformulation;

import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The norms of the columns or rows of A, if they differ enough to be worth scaling. They are exact
 * for a local matrix, and otherwise estimated from products with random vectors.
 */
final class MatrixNorms {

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
    ColumnReader reader = state.matrix.reader;
    if (!reader.isLocal()) {
      return estimated(state, reader::columnNorms);
    }
    state.context.countColumns(reader.operator().columnCount());
    double[] norms = reader.columnNorms(0);
    return spread(norms) > UNEVEN_COLUMNS ? norms : null;
  }

  static double @Nullable [] ofUnevenRows(SolveState state) {
    ColumnReader reader = state.matrix.reader;
    if (!reader.isLocal()) {
      return estimated(state, probes -> reader.rowNorms(1, probes));
    }
    // A few dense columns show even rows, and save a pass over the matrix.
    int n = reader.operator().columnCount();
    int stride = Math.max(1, n / FINE_PROBES);
    state.context.countColumns(n / stride);
    double[] sample = reader.rowNorms(stride, FINE_PROBES);
    if (Arrays.stream(sample).allMatch(norm -> norm > 0) && spread(sample) <= UNEVEN_ROWS) {
      return null;
    }
    state.context.countColumns(n);
    double[] norms = reader.rowNorms(1, NormEstimate.ROUGH_PROBES);
    return spread(norms) > UNEVEN_ROWS ? norms : null;
  }

  private static double @Nullable [] estimated(SolveState state, IntFunction<double[]> byProbes) {
    return state.problem.operator().hasOrthonormalRows()
            || spread(byProbes.apply(NormEstimate.ROUGH_PROBES)) <= UNEVEN_ESTIMATES
        ? null
        : byProbes.apply(FINE_PROBES);
  }

  private static double spread(double[] norms) {
    double least = Arrays.stream(norms).filter(norm -> norm > 0).min().orElse(1);
    return Vectors.normInf(norms, Field.REAL) / least;
  }
}
