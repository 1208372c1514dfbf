package dev.ell1.activeset.internal.reformulation;

import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The norm of each column: exact for a local matrix, and otherwise estimated from probes. */
final class ColumnNorms {
  /** Columns fetched at a time, which bounds the memory of their views. */
  private static final int BATCH = 4096;

  /** Enough probes for an error of about 15%, which no longer harms the conditioning. */
  private static final int FINE_PROBES = 24;

  /** The ratio of largest to least norm from which columns count as unevenly scaled. */
  private static final double UNEVEN = 3;

  /** The same for rough estimates, which spread about this far by chance. */
  private static final double UNEVEN_ESTIMATES = 50;

  private ColumnNorms() {}

  /** Returns the norms, or null if they are so alike that scaling by them would gain nothing. */
  static double @Nullable [] ifUneven(SolveState state) {
    LinearOperator a = state.problem.operator();
    if (a.hasColumns() && !state.isRemote()) {
      double[] norms = exact(state);
      return spread(norms) > UNEVEN ? norms : null;
    } else if (a.hasOrthonormalRows()
        || spread(
                NormEstimate.ofColumns(state.products, state.problem.xLength(), state.data.length))
            <= UNEVEN_ESTIMATES) {
      return null;
    }
    return estimated(state);
  }

  /** Returns one norm for all columns, about right if they are alike. */
  static double[] typical(SolveState state) {
    LinearOperator a = state.problem.operator();
    double[] norms = new double[a.columnCount()];
    double gain = Vectors.norm(state.adjointOfData()) / state.dataNorm;
    Arrays.fill(norms, gain * Math.sqrt(Math.min(1, (double) a.rowCount() / a.columnCount())));
    return norms;
  }

  private static double[] exact(SolveState state) {
    double[] norms = new double[state.problem.operator().columnCount()];
    for (int from = 0; from < norms.length; from += BATCH) {
      state.context.execution().checkCancelled();
      int[] batch = IntStream.range(from, Math.min(norms.length, from + BATCH)).toArray();
      List<Column> columns = state.columns().fetch(batch);
      for (int k = 0; k < batch.length; k++) {
        norms[from + k] = Math.sqrt(columns.get(k).squaredNorm());
      }
    }
    state.context.countColumns(norms.length);
    return norms;
  }

  private static double[] estimated(SolveState state) {
    LinearOperator a = state.problem.operator();
    double[] estimates =
        NormEstimate.ofColumns(
            state.products, state.problem.xLength(), state.data.length, FINE_PROBES);
    double[] norms = new double[a.columnCount()];
    Arrays.setAll(norms, j -> estimates[j * a.domain().width()]);
    return norms;
  }

  private static double spread(double[] norms) {
    double least = Double.POSITIVE_INFINITY;
    for (double norm : norms) {
      least = norm > 0 && norm < least ? norm : least;
    }
    return Vectors.normInf(norms, Field.REAL) / least;
  }
}
