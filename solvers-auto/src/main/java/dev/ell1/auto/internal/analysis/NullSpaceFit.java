package dev.ell1.auto.internal.analysis;

import dev.ell1.internal.algebra.Compensated;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.analysis.FlatSignals;
import dev.ell1.operators.internal.analysis.OperatorPair;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Settles the problems whose optimum is 0 because a constant or a straight line fits the data. A
 * relative gap cannot close there unless Kx is exactly 0, which an iteration reaches only in the
 * limit.
 */
final class NullSpaceFit {
  /** A misfit of this share of b may be rounding, so it is worth a certificate. */
  private static final double ROUNDING = 1e-12;

  /** An offset costs digits worth saving once it is this many times what is left of b. */
  private static final double LARGE_OFFSET = 100;

  private NullSpaceFit() {}

  /** Returns true, with the state at the optimum, if 0, a constant or a line is certified. */
  static boolean settles(AnalysisState state) {
    int parts = state.model.operator().domain().width();
    double[] x = new double[state.x.length];
    double[] residual = state.b.clone();
    double allowed = state.model.epsilon() + ROUNDING * Vectors.norm(state.b);
    // Lines are tried only if K is sure to ignore more than one direction.
    int terms = state.z.length < x.length - parts ? 2 : 1;
    FlatSignals flat = new FlatSignals(state.pair, 0);
    for (int degree = 0; degree < terms && Vectors.norm(residual) > allowed; degree++) {
      flat.add(degree).moveFit(residual, 1, x);
    }
    if (Vectors.norm(residual) > allowed) {
      return false;
    }
    IntStream.range(0, parts).forEach(part -> straighten(x, part, parts));
    double[] zero = new double[state.y.length + state.z.length];
    if (!Vectors.isFinite(x) || !state.isOptimal(state.certify(x, zero))) {
      return false;
    }
    Vectors.copy(x, state.x);
    Arrays.fill(state.y, 0);
    Arrays.fill(state.z, 0);
    return true;
  }

  /** Subtracts from b the image of a constant that K ignores, if that is most of b. Returns it. */
  static double removeOffset(OperatorPair pair, double[] b) {
    if (pair.operator.domain() == Field.COMPLEX || FlatSignals.gainOfConstants(pair) > 0) {
      return 0;
    }
    double[] rest = b.clone();
    double[] constant = new double[pair.xLength];
    new FlatSignals(pair, 0).add(0).moveFit(rest, 1, constant);
    if (!(LARGE_OFFSET * Vectors.norm(rest) < Vectors.norm(b))) {
      return 0;
    } else if (pair.operator.hasColumns()) {
      double[] low = new double[b.length];
      for (int j = 0; j < constant.length; j++) {
        Compensated.addTo(-constant[j], pair.a.columns().fetch(new int[] {j}).get(0), b, low);
      }
      Compensated.normalise(b, low);
    } else {
      pair.a.apply(constant, rest);
      Vectors.subtract(b, rest, b);
    }
    return constant[0];
  }

  /** Rounds a sloping line to a grid on which its second differences are computed exactly. */
  private static void straighten(double[] x, int part, int parts) {
    double first = x[part];
    double last = x[x.length - parts + part];
    int steps = x.length / parts - 1;
    double grid = Math.ulp(4 * Math.max(Math.abs(first), Math.abs(last)));
    double slope = Math.rint((last - first) / steps / grid);
    for (int j = 0; first != last && j <= steps; j++) {
      x[j * parts + part] = grid * (Math.rint(first / grid) + j * slope);
    }
  }
}
