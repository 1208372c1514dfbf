package dev.ell1.activeset.internal.normal;

import dev.ell1.activeset.internal.state.ColumnBlock;
import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import dev.ell1.spi.Context;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves (diag(e) + C·diag(d)·Cᵀ)u = ρ for fixed columns C and positive d and e. With fewer columns
 * than rows it factors diag(1/d) + Cᵀ·diag(1/e)·C instead (Woodbury).
 */
public final class ColumnSystem {
  /** How much faster the dense factorisation does a multiply-add than the sparse one. */
  private static final int DENSE_GAIN = 15;

  public final ColumnBlock columns;
  private final NormalMatrix normal;
  private final boolean byColumns;
  private final double[] inverseD;
  private final double[] inverseE;
  private final double[] scaled;

  private ColumnSystem(Context context, List<Column> columns, int length, NormalMatrix normal) {
    this.columns = new ColumnBlock(context, columns, length);
    this.normal = normal;
    this.byColumns = columns.size() < length;
    this.inverseD = new double[columns.size()];
    this.inverseE = new double[length];
    this.scaled = new double[length];
  }

  /** Prepares the system, or returns null if its factor would pass the limit. */
  public static @Nullable ColumnSystem of(SolveState state, List<Column> columns) {
    NormalMatrix normal = normalMatrix(state, columns);
    return normal == null
        ? null
        : new ColumnSystem(state.context, columns, state.data.length, normal);
  }

  private static @Nullable NormalMatrix normalMatrix(SolveState state, List<Column> columns) {
    int length = state.data.length;
    boolean byColumns = columns.size() < length;
    int order = byColumns ? columns.size() : length;
    boolean fits = order <= state.factorLimit;
    Execution execution = state.context.execution();
    boolean dense = true;
    for (Column column : columns) {
      dense &= column.isDense();
    }
    if (dense && !fits) {
      return null;
    } else if (dense) {
      return new DenseNormal(columns, byColumns, order, execution);
    }
    List<Column> rows = SparseVectors.transposeOf(columns, length);
    List<Column> vectors = byColumns ? rows : columns;
    double limit = Math.min(order, state.factorLimit);
    double mostWork = limit * limit * limit / 6 / DENSE_GAIN;
    MinimumDegree ordering =
        MinimumDegree.of(vectors, order, mostWork, limit * limit / 3, execution);
    if (ordering != null) {
      return new SparseNormal(byColumns ? columns : rows, vectors.size(), ordering, execution);
    }
    return fits ? new DenseNormal(vectors, false, order, execution) : null;
  }

  /** Factors the system for these diagonals. */
  public void factor(double[] d, double[] e) {
    if (byColumns) {
      Arrays.setAll(inverseD, k -> 1 / d[k]);
      Arrays.setAll(inverseE, i -> 1 / e[i]);
      normal.factor(inverseE, inverseD);
    } else {
      normal.factor(d, e);
    }
  }

  /**
   * Solves for the right-hand side ρ − Ch. It overwrites ρ with u, and writes Cᵀu to back.
   *
   * <p>With fewer columns than rows the unknown is h + d·Cᵀu, which is small near an optimum even
   * if h is not. Cᵀu is derived from it, and so stays accurate where d is huge.
   */
  public void solve(double[] rho, double[] h, double[] back) {
    if (!byColumns) {
      columns.accumulate(-1, h, rho);
      normal.solve(rho);
      columns.adjoint(rho, back);
      return;
    }
    Vectors.multiply(rho, inverseE, scaled);
    columns.adjoint(scaled, back);
    for (int k = 0; k < back.length; k++) {
      back[k] += h[k] * inverseD[k];
    }
    normal.solve(back);
    columns.accumulate(-1, back, rho);
    Vectors.multiply(rho, inverseE, rho);
    Vectors.axpy(-1, h, back);
    Vectors.multiply(back, inverseD, back);
  }
}
