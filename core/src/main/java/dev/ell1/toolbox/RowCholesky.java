package dev.ell1.toolbox;

import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.dense.RankOneUpdates;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import java.util.stream.IntStream;

/**
 * The matrix AAᴴ of an explicit A, and a factor LLᴴ of a multiple of it plus a shift. L⁻¹A has
 * orthonormal rows if the shift is 0. Complex rows are held as pairs of real ones.
 */
public final class RowCholesky {
  /** The largest order that is taken on: its two triangles fill 512 MiB. */
  public static final int LARGEST_ORDER = 8192;

  /**
   * Each diagonal entry is raised by this share. So dependent rows can be factored, and rounding
   * never leaves LLᴴ below the true matrix, which would make a step too long.
   */
  private static final double RIDGE = 1e-11;

  /** Columns are fetched this many at a time, so that A is never copied whole. */
  private static final int BATCH = 256;

  private final int order;
  private final double[][] gram;
  private final double[][] factor;
  private final Execution execution;

  /** Forms AAᴴ from the columns of A, in about m²n operations. */
  public RowCholesky(LinearOperator a, Columns columns, Execution execution) {
    this.execution = execution;
    order = a.range().length(a.rowCount());
    gram = Cholesky.triangle(order);
    factor = Cholesky.triangle(order);
    RankOneUpdates sum = new RankOneUpdates(gram, execution);
    for (int j = 0; j < a.columnCount(); j += BATCH) {
      int[] batch = IntStream.range(j, Math.min(j + BATCH, a.columnCount())).toArray();
      ColumnReader.realParts(columns.fetch(batch), a.domain()).forEach(part -> sum.add(part, 1));
    }
    sum.flush();
  }

  /** Factors scale·AAᴴ + shift·I, in about m³/3 operations. */
  public void factor(double scale, double shift) {
    load(scale, shift);
    Cholesky.factor(factor, 0, order, 0, execution);
  }

  /**
   * Factors AAᴴ + shift·I row by row, which is slower than {@link #factor} but does not allocate.
   */
  public void refactor(double shift) {
    load(1, shift);
    for (int i = 0; i < order; i++) {
      Cholesky.factor(factor, i, i + 1, 0, execution);
    }
  }

  /** Computes v ← (LLᴴ)⁻¹v. Where A has a row of zeros and there is no shift, that gives 0. */
  public void solve(double[] v) {
    Cholesky.solve(factor, order, v);
  }

  /** Computes v ← L⁻¹v. */
  public void whiten(double[] v) {
    Cholesky.forward(factor, order, v);
  }

  /** Returns the largest squared norm of a row of A. */
  public double largestDiagonal() {
    return IntStream.range(0, order).mapToDouble(i -> gram[i][i]).max().orElse(0);
  }

  private void load(double scale, double shift) {
    for (int i = 0; i < order; i++) {
      Vectors.scale(scale, gram[i], factor[i]);
      factor[i][i] = (1 + RIDGE) * factor[i][i] + shift;
    }
  }
}
