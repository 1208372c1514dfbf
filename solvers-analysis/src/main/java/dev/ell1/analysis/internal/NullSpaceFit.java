package dev.ell1.analysis.internal;

import dev.ell1.linear.Vectors;
import java.util.Arrays;

/**
 * Settles the problems whose optimum is 0 because a constant x fits the data. A relative gap cannot
 * close there unless Kx is exactly 0, which an iteration reaches only in the limit.
 */
final class NullSpaceFit {
  /** A misfit of this share of b may be rounding, so it is worth a certificate. */
  private static final double ROUNDING = 1e-12;

  private NullSpaceFit() {}

  /** Returns true, with the state at the optimum, if 0 or the best constant is certified. */
  static boolean settles(AnalysisState state) {
    double[] x = new double[state.x.length];
    double[] residual = state.b.clone();
    double allowed = state.model.epsilon() + ROUNDING * Vectors.norm(state.b);
    if (Vectors.norm(residual) > allowed && state.pencil.regularizer.isFilter()) {
      int parts = state.model.operator().domain().width();
      for (int part = 0; part < parts; part++) {
        fitConstant(state, part, parts, x, residual);
      }
    }
    if (Vectors.norm(residual) > allowed
        || !state.isOptimal(
            state.certify(x, new double[residual.length], new double[state.z.length]))) {
      return false;
    }
    Vectors.copy(x, state.x);
    Arrays.fill(state.y, 0);
    Arrays.fill(state.z, 0);
    return true;
  }

  /** Fits the real or the imaginary part of the constant; their images are orthogonal. */
  private static void fitConstant(
      AnalysisState state, int part, int parts, double[] x, double[] residual) {
    double[] ones = new double[x.length];
    double[] image = new double[residual.length];
    Arrays.setAll(ones, p -> p % parts == part ? 1 : 0);
    state.pencil.a.apply(ones, image);
    double norm = Vectors.norm(image);
    // The second round removes the rounding of the first one's sums.
    for (int round = 0; round < 2 && norm > 0; round++) {
      double level = Vectors.dot(image, residual) / norm / norm;
      Vectors.axpy(level, ones, x);
      Vectors.axpy(-level, image, residual);
    }
  }
}
