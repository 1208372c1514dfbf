package dev.ell1.onel1.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.whitening.RowGram;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Context;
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

  private final @Nullable RowGram gram;
  private final double scale;

  /**
   * Takes the measure of A.
   *
   * @param round true if a ball must stay a ball, so that A may only be scaled to norm 1
   */
  RowMetric(Context context, boolean round) {
    Problem problem = context.problem();
    if (round || problem.operator().hasOrthonormalRows()) {
      gram = null;
      scale = Math.pow(context.operatorNorm(), -2);
    } else {
      gram = new RowGram(problem.operator(), context.products().columns(), context.execution());
      gram.factor(1, problem.epsilon() > 0 ? NOISY_SHIFT * gram.largestDiagonal() : 0);
      scale = 1;
    }
  }

  static Optional<String> objection(Problem problem) {
    return problem.operator().hasOrthonormalRows() || problem.yLength() <= RowGram.LARGEST_ORDER
        ? Optional.empty()
        : Optional.of(
            "it makes rows orthonormal for at most %d values in b"
                .formatted(RowGram.LARGEST_ORDER));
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
