package dev.ell1.auto.internal.activeset.newton;

import dev.ell1.auto.internal.activeset.normal.BlockDiagonal;
import dev.ell1.auto.internal.activeset.normal.NormalEquations;
import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves (A·Jₓ·Aᴴ + Jᵣ)d = g by conjugate gradients, with a factor if one fits. */
final class NewtonSystem {
  /**
   * The relative residual of an inexact Newton step. With a factor, its square is cheap to reach.
   */
  private static final double ACCURACY = 1e-2;

  /** With a factor, only a term of rank one and the rounding are left to iterate on. */
  private static final int MOST_STEPS_FACTORED = 12;

  /** Without a factor, a truncated solve still gives a direction of ascent. */
  private static final int MOST_STEPS_PLAIN = 500;

  private NewtonSystem() {}

  /** Writes d, and Aᴴd. */
  static void solve(
      SolveState state, BlockDiagonal onX, BlockDiagonal onResidual, double[] gradient, Point out) {

    Consumer<double[]> factor = preconditioner(state, onX, onResidual);
    double goal = ACCURACY * (factor == null ? 1 : ACCURACY) * Vectors.norm(gradient);
    int m = gradient.length;
    double[] rest = gradient.clone();
    double[] search = new double[m];
    double[] image = new double[m];
    double[] fresh = new double[m];
    double[] back = new double[out.x().length];
    double[] gained = new double[back.length];
    Arrays.fill(out.x(), 0);
    Arrays.fill(out.y(), 0);
    double curvature = 1;
    for (int left = factor == null ? MOST_STEPS_PLAIN : MOST_STEPS_FACTORED; left > 0; left--) {
      Vectors.copy(rest, fresh);
      if (factor != null) {
        factor.accept(fresh);
      }
      // Conjugacy is enforced directly, which tolerates the rounding of the preconditioner.
      Vectors.combine(1, fresh, -Vectors.dot(fresh, image) / curvature, search, search);
      state.products.adjoint(search, back);
      onX.apply(back, gained);
      state.products.apply(gained, image);
      onResidual.apply(search, fresh);
      Vectors.axpy(1, fresh, image);

      curvature = Vectors.dot(search, image);
      if (!(curvature > 0)) {
        return;
      }
      double length = Vectors.dot(search, rest) / curvature;
      Vectors.axpy(length, search, out.y());
      Vectors.axpy(length, back, out.x());
      Vectors.axpy(-length, image, rest);
      if (Vectors.norm(rest) <= goal) {
        return;
      }
    }
  }

  /** Factors the system on the active columns, or returns null if they or the factor do not fit. */
  private static @Nullable Consumer<double[]> preconditioner(
      SolveState state, BlockDiagonal onX, BlockDiagonal onResidual) {
    Field field = state.problem.operator().domain();
    int width = field.width();
    int[] active =
        IntStream.range(0, onX.gains.length / width)
            .filter(j -> onX.gains[j * width] > 0)
            .toArray();
    if (!state.matrix.canFetch() || active.length > state.matrix.columnLimit()) {
      return null;
    }
    NormalEquations equations = NormalEquations.of(state, state.matrix.columns().fetch(active));
    if (equations == null) {
      return null;
    }
    BlockDiagonal onActive = new BlockDiagonal(field, active.length * width);
    double least = SolveState.ROUNDING * SolveState.ROUNDING;
    Arrays.setAll(
        onActive.gains, p -> Math.max(least, onX.gains[active[p / width] * width + p % width]));
    Arrays.setAll(onActive.phases, p -> onX.phases[active[p / width] * width + p % width]);
    equations.factor(onActive, onResidual);
    double[] zero = new double[onActive.gains.length];
    double[] unused = new double[zero.length];
    return v -> equations.solve(v, zero, unused);
  }
}
