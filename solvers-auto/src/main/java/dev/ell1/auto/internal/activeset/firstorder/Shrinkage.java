package dev.ell1.auto.internal.activeset.firstorder;

import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.internal.dense.Shares;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.WeightedNorm;

/** The step of a proximal gradient method, in one pass over x. */
final class Shrinkage {
  private static final Kernels KERNELS = Kernels.active();

  /** The values that stay in the first-level cache from one kernel to the next. */
  private static final int STRETCH = 1024;

  /** The norm of the last step's result, and its squared distance from x. */
  double weightedNorm;

  double squaredMove;

  private final WeightedNorm norm;
  private final Execution execution;

  Shrinkage(SolveState state) {
    this.norm = state.problem.norm();
    this.execution = state.context.execution();
  }

  /** Computes out ← soft(x + length·z, threshold). */
  void step(double[] x, double[] z, double length, double threshold, double[] out) {
    if (norm.field() == Field.COMPLEX || norm.isWeighted()) {
      Vectors.combine(1, x, length, z, out);
      norm.shrink(out, threshold, out);
      weightedNorm = norm.value(out);
      squaredMove = Math.pow(Vectors.distance(out, x), 2);
      return;
    }
    double low = norm.isNonnegative() ? Double.NEGATIVE_INFINITY : -threshold;
    double[] norms = new double[execution.threads()];
    double[] moves = new double[norms.length];
    Shares.split(
        execution,
        x.length,
        1,
        (part, start, end) -> {
          for (int from = start; from < end; from += STRETCH) {
            int to = Math.min(end, from + STRETCH);
            KERNELS.combine(1, x, length, z, out, from, to);
            KERNELS.shrink(out, low, threshold, out, from, to);
            norms[part] += KERNELS.sumAbs(out, from, to);
            moves[part] += KERNELS.squaredDistance(out, x, from, to);
          }
        });
    weightedNorm = Vectors.norm1(norms, Field.REAL);
    squaredMove = Vectors.norm1(moves, Field.REAL);
  }
}
