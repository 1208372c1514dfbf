package dev.ell1.activeset.internal.normal;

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

  private final Context context;
  private final List<Column> columns;
  private final NormalMatrix normal;
  private final boolean byColumns;
  private final double[] inverseD;
  private final double[] inverseE;
  private final double[] scaled;

  private ColumnSystem(Context context, List<Column> columns, int length, NormalMatrix normal) {
    this.context = context;
    this.columns = columns;
    this.normal = normal;
    this.byColumns = columns.size() < length;
    this.inverseD = new double[columns.size()];
    this.inverseE = new double[length];
    this.scaled = new double[length];
  }

  /** Prepares the system, or returns null if its factor would pass the task's limit. */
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
      return byColumns
          ? new TallNormal(columns, execution)
          : new DenseNormal(columns, order, execution);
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
    return fits ? new DenseNormal(vectors, order, execution) : null;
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
   * <p>On the side of the columns the unknown is h + d·Cᵀu, which is small near an optimum though h
   * is not; and Cᵀu is taken from it, which stays accurate where d is huge.
   */
  public void solve(double[] rho, double[] h, double[] back) {
    if (!byColumns) {
      accumulate(-1, h, rho);
      normal.solve(rho);
      adjoint(rho, back);
      return;
    }
    Vectors.multiply(rho, inverseE, scaled);
    adjoint(scaled, back);
    for (int k = 0; k < back.length; k++) {
      back[k] += h[k] * inverseD[k];
    }
    normal.solve(back);
    accumulate(-1, back, rho);
    Vectors.multiply(rho, inverseE, rho);
    Vectors.axpy(-1, h, back);
    Vectors.multiply(back, inverseD, back);
  }

  /** Computes out ← Cᵀu. */
  public void adjoint(double[] u, double[] out) {
    context.countColumns(out.length);
    for (int k = 0; k < out.length; k++) {
      out[k] = columns.get(k).dot(u);
    }
  }

  /** Computes out ← out + factor·Cv. */
  public void accumulate(double factor, double[] v, double[] out) {
    context.countColumns(v.length);
    for (int k = 0; k < v.length; k++) {
      if (v[k] != 0) {
        columns.get(k).addTo(factor * v[k], out);
      }
    }
  }
}
