package dev.ell1.auto.internal.activeset.normal;

import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.internal.algebra.ColumnBlock;
import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.internal.sparse.NormalMatrix;
import dev.ell1.internal.sparse.SparseNormal;
import dev.ell1.internal.sparse.SparsePattern;
import dev.ell1.internal.sparse.SparseVectors;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves (E + CDCᵀ)u = ρ for fixed columns C and positive definite block diagonals D and E. With
 * fewer columns than rows it factors D⁻¹ + CᵀE⁻¹C instead, by the Woodbury identity. A term of rank
 * one in E is added by the Sherman-Morrison formula, and one in D is ignored.
 */
public final class NormalEquations {
  /** How much faster the dense factorisation does a multiply-add than the sparse one. */
  private static final int DENSE_GAIN = 15;

  /** A sparse factor may always hold this many entries for each entry of C. */
  private static final int MOST_FILL = 40;

  /** The columns as real vectors: for complex x, each column and then i times it. */
  public final ColumnBlock block;

  /** True if the factor is on the side of the columns, so that Cᵀu is found before u. */
  public final boolean byColumns;

  private final SolveState state;
  private final List<Column> columns;
  private final @Nullable SparsePattern pattern;
  private final double[] inverseD;
  private final double[] inverseE;
  private final double[] scratch;
  private @Nullable Factor factor;

  /**
   * A factored system.
   *
   * @param rotated the columns in the coordinates in which D and E are diagonal
   * @param correction the solution u and its Cᵀu for the vector of E's term of rank one
   */
  private record Factor(
      NormalMatrix matrix,
      ColumnBlock rotated,
      BlockDiagonal d,
      BlockDiagonal e,
      Point correction) {}

  private NormalEquations(SolveState state, List<Column> columns, @Nullable SparsePattern pattern) {
    this.state = state;
    this.columns = columns;
    this.pattern = pattern;
    this.block = state.block(columns, state.data.length);
    this.byColumns = columns.size() < state.data.length;
    this.inverseD = new double[columns.size()];
    this.inverseE = new double[state.data.length];
    this.scratch = new double[state.data.length];
  }

  /** Prepares the system for fetched columns, or returns null if no factor fits the limit. */
  public static @Nullable NormalEquations of(SolveState state, List<Column> fetched) {
    List<Column> columns = ColumnReader.realParts(fetched, state.problem.operator().domain());
    double order = Math.min(columns.size(), state.data.length);
    boolean denseFits = order <= state.matrix.factorLimit;
    double mostWork = denseFits ? order * order * order / 6 / DENSE_GAIN : Double.POSITIVE_INFINITY;
    SparsePattern pattern = analyse(state, columns, mostWork);
    return pattern != null || denseFits ? new NormalEquations(state, columns, pattern) : null;
  }

  /** Returns false if the sizes of sparse columns alone show that a factor takes more work. */
  public static boolean mayTakeAtMost(List<Column> columns, int length, double work) {
    double stored = 0;
    double squares = 0;
    for (Column column : columns) {
      stored += column.size();
      squares += (double) column.size() * column.size();
    }
    return (columns.size() < length ? stored * stored / length : squares) / 2 <= work;
  }

  /** Prepares the system only if a sparse factor takes at most the given multiply-adds. */
  public static @Nullable NormalEquations ifSparse(
      SolveState state, List<Column> fetched, double mostWork) {
    List<Column> columns = ColumnReader.realParts(fetched, state.problem.operator().domain());
    SparsePattern pattern = analyse(state, columns, mostWork);
    return pattern == null ? null : new NormalEquations(state, columns, pattern);
  }

  private static @Nullable SparsePattern analyse(
      SolveState state, List<Column> columns, double mostWork) {
    if (isDense(columns) || !mayTakeAtMost(columns, state.data.length, mostWork)) {
      return null;
    }
    int length = state.data.length;
    double stored = columns.stream().mapToDouble(Column::size).sum();
    double mostEntries =
        Math.max(state.matrix.factorLimit / 2.0 * state.matrix.factorLimit, MOST_FILL * stored);

    List<Column> rows = SparseVectors.transposeOf(columns, length);
    Execution execution = state.context.execution();
    return columns.size() < length
        ? SparsePattern.of(rows, columns, mostWork, mostEntries, execution)
        : SparsePattern.of(columns, rows, mostWork, mostEntries, execution);
  }

  private static boolean isDense(List<Column> columns) {
    return columns.stream().allMatch(Column::isDense);
  }

  /** Factors the system. The two matrices must not change while it is in use. */
  public void factor(BlockDiagonal d, BlockDiagonal e) {
    NormalMatrix matrix;
    ColumnBlock rotated = block;
    if (d.hasPhases() || e.hasPhases()) {
      factor = null;
      List<Column> turned = rotate(d, e);
      matrix = matrixOf(turned);
      rotated = state.block(turned, scratch.length);
    } else {
      matrix = factor == null ? matrixOf(columns) : factor.matrix;
    }
    if (byColumns) {
      Arrays.setAll(inverseD, k -> 1 / d.gains[k]);
      Arrays.setAll(inverseE, i -> 1 / e.gains[i]);
      matrix.factor(inverseE, inverseD);
    } else {
      matrix.factor(d.gains, e.gains);
    }
    int count = e.rankOne.length > 0 ? columns.size() : 0;
    Point correction = new Point(new double[count], e.rankOne.clone());
    factor = new Factor(matrix, rotated, d, e, correction);
    if (e.rankOne.length > 0) {
      solveBlocks(factor, correction.y(), new double[count], correction.x());
    }
  }

  private NormalMatrix matrixOf(List<Column> real) {
    int length = scratch.length;
    int order = Math.min(real.size(), length);
    Execution execution = state.context.execution();
    if (pattern != null) {
      List<Column> unknowns = byColumns ? real : SparseVectors.transposeOf(real, length);
      return new SparseNormal(unknowns, Math.max(real.size(), length), pattern, execution);
    } else if (byColumns && !isDense(real)) {
      return new DenseNormal(SparseVectors.transposeOf(real, length), false, order, execution);
    }
    return new DenseNormal(real, byColumns, order, execution);
  }

  private List<Column> rotate(BlockDiagonal d, BlockDiagonal e) {
    Field domain = state.problem.operator().domain();
    List<Column> rotated = new ArrayList<>();
    for (int k = 0; k < columns.size(); k += domain.width()) {
      Column column = columns.get(k);
      double[] values = column.values();

      for (int p = 0; p < values.length; p += 2) {
        if (d.hasPhases()) {
          d.rotate(values, p, k, 1);
        }
        if (e.hasPhases()) {
          e.rotate(values, p, column.position(p), -1);
        }
      }
      rotated.add(column.withValues(values));
    }
    return ColumnReader.realParts(rotated, domain);
  }

  /** Solves for the right-hand side ρ − Ch. It overwrites ρ with u, and writes Cᵀu to back. */
  public void solve(double[] rho, double[] h, double[] back) {
    Factor current = Objects.requireNonNull(factor);
    solveBlocks(current, rho, h, back);
    double[] v = current.e.rankOne;
    if (v.length > 0) {
      double rest = Math.max(SolveState.ROUNDING, 1 - Vectors.dot(v, current.correction.y()));
      double share = Vectors.dot(v, rho) / rest;
      Vectors.axpy(share, current.correction.y(), rho);
      Vectors.axpy(share, current.correction.x(), back);
    }
  }

  private void solveBlocks(Factor current, double[] rho, double[] offset, double[] back) {
    double[] h = current.d.hasPhases() ? offset.clone() : offset;
    current.d.rotate(h, -1);
    current.e.rotate(rho, -1);
    if (byColumns) {
      // The unknown is h + DCᵀu, which is small near an optimum even if h is not. Cᵀu is derived
      // from it, and so stays accurate where D is huge.
      Vectors.multiply(rho, inverseE, scratch);
      current.rotated.adjoint(scratch, back);
      for (int k = 0; k < back.length; k++) {
        back[k] += h[k] * inverseD[k];
      }
      current.matrix.solve(back);
      current.rotated.accumulate(-1, back, rho);
      Vectors.multiply(rho, inverseE, rho);
      Vectors.axpy(-1, h, back);
      Vectors.multiply(back, inverseD, back);
    } else {
      current.rotated.accumulate(-1, h, rho);
      current.matrix.solve(rho);
      current.rotated.adjoint(rho, back);
    }
    current.e.rotate(rho, 1);
    current.d.rotate(back, 1);
  }
}
