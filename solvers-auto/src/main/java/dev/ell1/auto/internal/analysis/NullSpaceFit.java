package dev.ell1.auto.internal.analysis;

import dev.ell1.internal.algebra.Compensated;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.analysis.OperatorPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

  private final AnalysisState state;
  private final int parts;
  private final double[] x;
  private final double[] residual;

  /** The directions that x has been fitted in, and their images, which are orthonormal. */
  private final List<double[]> directions = new ArrayList<>();

  private final List<double[]> images = new ArrayList<>();

  private NullSpaceFit(AnalysisState state) {
    this.state = state;
    parts = state.model.operator().domain().width();
    x = new double[state.x.length];
    residual = state.b.clone();
  }

  /** Returns true, with the state at the optimum, if 0, a constant or a line is certified. */
  static boolean settles(AnalysisState state) {
    NullSpaceFit fit = new NullSpaceFit(state);
    double allowed = state.model.epsilon() + ROUNDING * Vectors.norm(state.b);
    // Lines are tried only if K is sure to ignore more than one direction.
    int terms = state.z.length < state.x.length - fit.parts ? 2 : 1;
    for (int degree = 0; degree < terms && Vectors.norm(fit.residual) > allowed; degree++) {
      for (int part = 0; part < fit.parts; part++) {
        fit.addTerm(degree, part);
      }
    }
    if (Vectors.norm(fit.residual) > allowed) {
      return false;
    }
    for (int part = 0; part < fit.parts; part++) {
      fit.straighten(part);
    }
    double[] zero = new double[state.y.length + state.z.length];
    if (!Vectors.isFinite(fit.x) || !state.isOptimal(state.certify(fit.x, zero))) {
      return false;
    }
    Vectors.copy(fit.x, state.x);
    Arrays.fill(state.y, 0);
    Arrays.fill(state.z, 0);
    return true;
  }

  /** Subtracts from b the image of a constant that K ignores, if that is most of b. Returns it. */
  static double removeOffset(OperatorPair pair, double[] b) {
    double[] ones = Vectors.filled(pair.xLength, 1);
    double[] image = new double[b.length];
    double[] differences = new double[pair.zLength];
    pair.k.apply(ones, differences);
    if (Vectors.norm(differences) > 0 || pair.operator.domain() == Field.COMPLEX) {
      return 0;
    }
    pair.a.apply(ones, image);
    double offset = Vectors.dot(image, b) / Vectors.dot(image, image);
    Vectors.combine(1, b, -offset, image, image);
    if (!(LARGE_OFFSET * Vectors.norm(image) < Vectors.norm(b))) {
      return 0;
    } else if (pair.operator.hasColumns()) {
      double[] low = new double[b.length];
      for (int j = 0; j < ones.length; j++) {
        Compensated.addTo(-offset, pair.a.columns().fetch(new int[] {j}).get(0), b, low);
      }
      Compensated.normalise(b, low);
    } else {
      Vectors.copy(image, b);
    }
    return offset;
  }

  /** Extends the least-squares fit by a constant or a ramp in the real or the imaginary part. */
  private void addTerm(int degree, int part) {
    double[] direction = new double[x.length];
    double[] image = new double[residual.length];
    Arrays.setAll(direction, p -> p % parts != part ? 0 : degree == 0 ? 1 : p - x.length / 2.0);
    state.pair.a.apply(direction, image);
    double whole = Vectors.norm(image);
    for (int k = 0; k < images.size(); k++) {
      double overlap = Vectors.dot(images.get(k), image);
      Vectors.axpy(-overlap, images.get(k), image);
      Vectors.axpy(-overlap, directions.get(k), direction);
    }
    double norm = Vectors.norm(image);
    if (!(norm > ROUNDING * whole)) {
      return;
    }
    // The second round removes the rounding of the first one's sums.
    for (int round = 0; round < 2; round++) {
      double level = Vectors.dot(image, residual) / norm / norm;
      Vectors.axpy(level, direction, x);
      Vectors.axpy(-level, image, residual);
    }
    Vectors.scale(1 / norm, direction, direction);
    Vectors.scale(1 / norm, image, image);
    directions.add(direction);
    images.add(image);
  }

  /** Rounds a sloping line to a grid on which its second differences are computed exactly. */
  private void straighten(int part) {
    double first = x[part];
    double last = x[x.length - parts + part];
    if (first == last) {
      return;
    }
    int steps = x.length / parts - 1;
    double grid = Math.ulp(4 * Math.max(Math.abs(first), Math.abs(last)));
    double slope = Math.rint((last - first) / steps / grid);
    for (int j = 0; j <= steps; j++) {
      x[j * parts + part] = grid * (Math.rint(first / grid) + j * slope);
    }
  }
}
