package dev.ell1.activeset.internal.newton;

import dev.ell1.activeset.internal.state.Point;
import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.linear.Vectors;
import java.util.Arrays;

/** Solves (A·Jₓ·Aᴴ + Jᵣ + damping)d = g by conjugate gradients, with a factor if one fits. */
final class NewtonSystem {
  /**
   * The relative residual of an inexact Newton step. With a factor, its square is cheap to reach.
   */
  private static final double ACCURACY = 1e-2;

  /** With a factor, only two terms of rank one and rounding are left to iterate on. */
  private static final int MOST_STEPS_FACTORED = 12;

  /** Without a factor, a truncated solve still gives a direction of ascent. */
  private static final int MOST_STEPS_PLAIN = 500;

  private NewtonSystem() {}

  /** Writes d, and Aᴴd. */
  static void solve(
      SolveState state,
      Jacobian onX,
      Jacobian onResidual,
      double damping,
      double[] gradient,
      Point out) {

    Preconditioner factor = Preconditioner.of(state, onX, onResidual, damping);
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
        factor.solve(fresh);
      }
      // Conjugacy is enforced directly, which tolerates the rounding of the preconditioner.
      Vectors.combine(1, fresh, -Vectors.dot(fresh, image) / curvature, search, search);
      state.products.adjoint(search, back);
      onX.apply(back, gained);
      state.products.apply(gained, image);
      onResidual.apply(search, fresh);
      Vectors.axpy(1, fresh, image);
      Vectors.axpy(damping, search, image);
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
}
