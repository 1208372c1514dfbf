package dev.ell1.onel1.internal;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Penalty;
import dev.ell1.spi.Context;
import dev.ell1.toolbox.RowCholesky;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes the rows of A orthonormal without touching A. With AAᴴ = LLᴴ the rows of L⁻¹A are
 * orthonormal, and the iteration on L⁻¹A and L⁻¹b is the iteration on A and b with (AAᴴ)⁻¹r for r.
 * So y and the residual keep the caller's units.
 */
final class RowMetric {
  /**
   * Noise leaves b outside the range of dependent rows, and this shift keeps that part in bounds.
   */
  private static final double NOISY_SHIFT = 1e-6;

  private final @Nullable RowCholesky gram;
  private final double scale;

  RowMetric(Context context, boolean keepsBall) {
    Problem problem = context.problem();
    if (problem.operator().hasOrthonormalRows() || !mayMixRows(problem, keepsBall)) {
      gram = null;
      scale = Math.pow(context.operatorNorm(), -2);
    } else {
      Columns columns = movable(context.products().columns(), problem.penalty());
      gram = new RowCholesky(problem.operator(), columns, context.execution());
      gram.factor(1, problem.epsilon() > 0 ? NOISY_SHIFT * gram.largestDiagonal() : 0);
      scale = 1;
    }
  }

  /**
   * Mixing rows keeps Ax = b, but not the ball of bpdn. The printed rule only heads for the least
   * residual, which mixing keeps too, unless x must be nonnegative.
   */
  private static boolean mayMixRows(Problem problem, boolean keepsBall) {
    return problem.epsilon() == 0 || !(keepsBall || problem.penalty().isNonnegative());
  }

  /** Returns the columns without those of fixed entries, which take no part in the fit. */
  private static Columns movable(Columns columns, Penalty penalty) {
    return all -> columns.fetch(Arrays.stream(all).filter(j -> !penalty.isFixed(j)).toArray());
  }

  static Optional<String> objection(Problem problem) {
    return problem.operator().hasOrthonormalRows() || problem.yLength() <= RowCholesky.LARGEST_ORDER
        ? Optional.empty()
        : Optional.of(
            "it makes rows orthonormal for at most %d values in b"
                .formatted(RowCholesky.LARGEST_ORDER));
  }

  /** Returns true if {@link #weigh} only multiplies by {@link #scale}. */
  boolean isScalar() {
    return gram == null;
  }

  double scale() {
    return scale;
  }

  /** Computes out ← (AAᴴ)⁻¹r, or what stands for it. */
  void weigh(double[] r, double[] out) {
    Vectors.scale(scale, r, out);
    if (gram != null) {
      gram.solve(out);
    }
  }
}
