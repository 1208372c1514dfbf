package dev.ell1.auto.internal.composite.algebra;

import dev.ell1.auto.internal.composite.subproblem.ColumnMatrix;
import dev.ell1.auto.internal.composite.subproblem.Submatrix;
import dev.ell1.auto.internal.composite.subproblem.Subproblem;
import dev.ell1.auto.internal.composite.subproblem.Work;
import dev.ell1.internal.sparse.SparsePattern;
import dev.ell1.internal.sparse.SparseVectors;
import dev.ell1.linear.Column;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A factorisation of the equations Θd − Vᵀw = g and PVd + w = h, so that (Θ + H)d = g + Vᵀh. It is
 * taken on the smaller side of V.
 */
public sealed interface FactoredSystem permits VariableSystem, RowSystem {
  /** The largest order of a factor: 64 MB, and a second or so. */
  int LARGEST_ORDER = 4000;

  /** What a multiply-add of a sparse factor costs, in the units of {@link #cost}. */
  int SPARSE_SLOWDOWN = 4;

  /** Solves for d and w. The right-hand sides are left as they are. */
  void solve(double[] g, double[] h, double[] d, double[] w);

  /** Computes d ← (Θ + H)⁻¹g. */
  void solve(double[] g, double[] d);

  /** Returns the work of the shorter {@link #solve(double[], double[])}. */
  double solveCost();

  /** Returns the work of a factorisation, or +∞ if there are no columns or it is too large. */
  static double cost(Submatrix matrix, boolean coupled) {
    return matrix instanceof ColumnMatrix columns
        ? Math.min(VariableSystem.cost(columns, coupled), RowSystem.cost(columns))
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the pattern of a sparse factor, if the blocks are single and it is much cheaper. */
  static @Nullable SparsePattern sparsePattern(Subproblem problem) {
    if (!(problem.matrix instanceof ColumnMatrix matrix)
        || matrix.isDense()
        || matrix.layout().tasks() > 1
        || problem.blocks.count() < matrix.size()) {
      return null;
    }
    List<Column> rows = SparseVectors.transposeOf(matrix.columns(), matrix.height());
    double mostWork = Math.min(cost(matrix, false), choleskyCost(LARGEST_ORDER)) / SPARSE_SLOWDOWN;
    double mostEntries = LARGEST_ORDER / 2.0 * LARGEST_ORDER;
    return SparsePattern.of(
        rows, matrix.columns(), mostWork, mostEntries, problem.work.execution());
  }

  /** Factors a system in its {@link #sparsePattern}. */
  static FactoredSystem factor(
      Hessian hessian, PenaltyCurvature theta, SparsePattern pattern, Work work) {
    return new VariableSystem(hessian, theta, pattern, work);
  }

  /** Factors a system whose {@link #cost} is finite. */
  static FactoredSystem factor(Hessian hessian, PenaltyCurvature theta, Work work) {
    ColumnMatrix columns = (ColumnMatrix) hessian.root();
    // With more variables than rows H is singular, and its rounding would swamp a small Θ.
    double preference = columns.size() > columns.height() ? 8 : 1;
    return preference * VariableSystem.cost(columns, hessian.coupled() != null)
            <= RowSystem.cost(columns)
        ? new VariableSystem(hessian, theta, work)
        : new RowSystem(hessian, theta, work);
  }

  /** Returns the work of a Cholesky factorisation, or +∞ if it is too large. */
  static double choleskyCost(int order) {
    return order > LARGEST_ORDER
        ? Double.POSITIVE_INFINITY
        : (double) order * order * (order / 6.0 / ColumnMatrix.BLOCKED_SPEED + 10);
  }
}
