package dev.ell1.auto.internal.analysis;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.analysis.OperatorPair;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import dev.ell1.spi.Signal;
import java.util.Arrays;

/**
 * Solves min ½‖v − x‖² + λΣ|xᵢ₊₁ − xᵢ| exactly, in linear time, by dynamic programming (N. A.
 * Johnson, "A dynamic programming algorithm for the fused lasso and L0-segmentation", Journal of
 * Computational and Graphical Statistics 22, 2013). For a unitary A, v is Aᴴb.
 *
 * <p>The least cost of the first i samples, as a function of xᵢ, has a piecewise linear derivative
 * that rises. Passing to the next sample clips it to ±λ, which removes knots from both ends and
 * adds one to each. Going back, xᵢ is xᵢ₊₁ clamped to where that derivative was not clipped.
 */
record SignalDenoiser(AnalysisState state) implements AnalysisMethod {

  static boolean serves(AnalysisState state) {
    OperatorPair pair = state.pair;
    if (!state.fidelity.isSmooth()
        || !state.fidelity.isEuclidean()
        || state.box != null
        || !pair.isUnitary()
        || pair.operator.range() != Field.REAL
        || pair.zLength != pair.xLength - 1
        || state.groups.blocks() > 1) {
      return false;
    }
    // Of ell1's filters, only first differences have this many rows and an exact spectrum.
    GramSpectrum spectrum = pair.regularizer.spectrum();
    return spectrum != null && spectrum.exact();
  }

  @Override
  public Signal step() {
    double[] x = state.x;
    double[] v = new double[x.length];
    state.pair.a.adjoint(state.b, v);
    double mean = Arrays.stream(v).average().orElse(0);
    Arrays.setAll(v, i -> v[i] - mean);
    // From this λ on x is constant, and a far larger one would only cost digits.
    denoise(v, Math.min(state.lambda, Vectors.norm1(v, Field.REAL)), x);
    double sum = 0;
    for (int i = 0; i < state.z.length; i++) {
      sum += x[i] - v[i];
      sum = x[i + 1] == x[i] ? sum : Math.copySign(state.lambda, x[i + 1] - x[i]);
      state.z[i] = Math.max(-state.lambda, Math.min(state.lambda, sum));
    }
    Arrays.setAll(x, i -> x[i] + mean);
    state.pair.k.adjoint(state.z, v);
    state.pair.a.apply(v, state.y);
    state.certify(x, state.y, state.z);
    return Signal.STALLED;
  }

  private static void denoise(double[] v, double lambda, double[] x) {
    int n = v.length;
    // Knots first to last, each with the rise in the derivative's slope and intercept across it.
    double[] knots = new double[2 * n];
    double[] slopes = new double[2 * n];
    double[] intercepts = new double[2 * n];
    double[] highs = new double[n];
    int first = n;
    int last = n - 1;
    for (int i = 0; i < n; i++) {
      double outer = i == 0 ? 0 : lambda;
      double level = i == n - 1 ? 0 : -lambda;
      double slope = 1;
      double intercept = -v[i] - outer;
      for (; first <= last && slope * knots[first] + intercept < level; first++) {
        slope += slopes[first];
        intercept += intercepts[first];
      }
      x[i] = (level - intercept) / slope;
      if (i == n - 1) {
        break;
      }
      double rightSlope = 1;
      double rightIntercept = -v[i] + outer;
      for (; first <= last && rightSlope * knots[last] + rightIntercept > lambda; last--) {
        rightSlope -= slopes[last];
        rightIntercept -= intercepts[last];
      }
      highs[i] = (lambda - rightIntercept) / rightSlope;
      knots[--first] = x[i];
      slopes[first] = slope;
      intercepts[first] = intercept + lambda;
      knots[++last] = highs[i];
      slopes[last] = -rightSlope;
      intercepts[last] = lambda - rightIntercept;
    }
    for (int i = n - 2; i >= 0; i--) {
      x[i] = Math.max(x[i], Math.min(highs[i], x[i + 1]));
    }
  }
}
