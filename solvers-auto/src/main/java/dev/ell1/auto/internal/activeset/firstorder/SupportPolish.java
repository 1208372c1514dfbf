package dev.ell1.auto.internal.activeset.firstorder;

import com.google.common.primitives.Ints;
import dev.ell1.auto.internal.activeset.pricing.Candidates;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.WeightedNorm;
import dev.ell1.toolbox.LeastSquares;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finishes basis pursuit once the lasso has found the support. It fits x on the support by least
 * squares, and then finds the nearest y whose Aᴴy equals the signs of x there. Both use conjugate
 * gradients.
 *
 * <p>Z. Wen, W. Yin, D. Goldfarb and Y. Zhang, "A fast algorithm for sparse reconstruction based on
 * shrinkage, subspace optimization, and continuation", SIAM Journal on Scientific Computing 32(4),
 * 2010.
 */
final class SupportPolish {
  /** The share of the tolerance that each of the two solves may use. */
  private static final double AIM = 0.4;

  /** An entry below this many tolerances of a typical one is an error of the fit, and becomes 0. */
  private static final double SPURIOUS = 8;

  /** Once the gradient per unit of residual has fallen this far, the support lacks an entry. */
  private static final double STUCK = 0.02;

  /** Entries of Aᴴy above NEAR times their bound are moved to INSIDE times it. */
  private static final double NEAR = 0.97;

  private static final double INSIDE = 0.95;

  /** Limits on restarts and on steps, beyond which one more stage of continuation is cheaper. */
  private static final int MOST_RESTARTS = 8;

  private static final int MOST_STEPS = 200;

  private final SolveState state;
  private final WeightedNorm norm;
  private final int width;

  SupportPolish(SolveState state) {
    this.state = state;
    this.norm = state.problem.norm();
    this.width = norm.field().width();
  }

  /** Fits x exactly on its support, given r and z = Aᴴr. Returns false if that support is wrong. */
  boolean fit(double[] x, double[] residual, double[] z) {
    int[] support = Candidates.support(x);
    double[] ones = Vectors.filled(support.length, 1);
    LeastSquares squares = new LeastSquares(state.products, support, ones, residual, z);
    double size = Vectors.norm(residual);
    double stuck = STUCK * squares.gradientNorm() / size;
    for (int steps = 0; size > AIM * state.tolerance * state.dataNorm; steps++) {
      if (steps == MOST_STEPS || squares.gradientNorm() < stuck * size || !squares.step()) {
        return false;
      }
      size = Vectors.norm(residual);
    }
    squares.addTo(x);
    double noise = SPURIOUS * state.tolerance * Vectors.norm(x) / Math.sqrt(support.length);
    for (int position : support) {
      int j = position / width;
      if (norm.field().modulus(x, j) <= noise) {
        Arrays.fill(x, j * width, (j + 1) * width, 0);
      } else if (norm.isNonnegative() && x[j] < 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Corrects y to fit the signs of x, and returns false if it cannot. It overwrites z = Aᴴy, which
   * from here on is kept 0 on the held entries.
   */
  boolean fitSigns(double[] x, double[] y, double[] z) {
    double[] spread = new double[x.length];
    double[] back = new double[x.length];
    int[] held = {};
    double[] gap = {};
    for (int restart = 0; restart < MOST_RESTARTS; restart++) {
      int[] added = toHold(x, z, restart == 0);
      int old = held.length;
      held = Ints.concat(held, added);
      gap = Arrays.copyOf(gap, held.length);
      if (held.length > 0.8 * y.length) {
        return false;
      }
      for (int k = old; k < held.length; k++) {
        gap[k] = wanted(x, z, held[k]) - z[held[k]];
      }
      for (int position : added) {
        z[position] = 0;
      }
      if (correct(held, gap, y, z, spread, back)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the positions of the entries near their bound and, at first, those of the support. */
  private int[] toHold(double[] x, double[] z, boolean first) {
    IntPredicate held =
        j -> norm.reach(z, j) > NEAR * norm.weight(j) || (first && norm.field().modulus(x, j) > 0);
    return Indices.positions(Indices.where(norm.size(), held), width);
  }

  private double wanted(double[] x, double[] z, int position) {
    int j = position / width;
    double modulus = norm.field().modulus(x, j);
    return norm.weight(j)
        * (modulus > 0 ? x[position] / modulus : INSIDE * z[position] / norm.reach(z, j));
  }

  /** Closes the gap on the held positions. Returns false as soon as another entry overshoots. */
  private boolean correct(
      int[] held, double[] gap, double[] y, double[] z, double[] spread, double[] back) {
    double[] direction = gap.clone();
    double[] image = new double[y.length];
    double square = Vectors.dot(gap, gap);
    for (int steps = 0; steps < MOST_STEPS && !isClosed(held, gap); steps++) {
      for (int k = 0; k < held.length; k++) {
        spread[held[k]] = direction[k];
      }
      state.products.apply(spread, image);
      state.products.adjoint(image, back);
      double length = square / Vectors.dot(image, image);
      if (!Double.isFinite(length)) {
        return false;
      }
      Vectors.axpy(length, image, y);
      for (int k = 0; k < held.length; k++) {
        gap[k] -= length * back[held[k]];
        back[held[k]] = 0;
      }
      Vectors.axpy(length, back, z);
      if (norm.dual(z) > 1) {
        return false;
      }
      double before = square;
      square = Vectors.dot(gap, gap);
      Vectors.combine(1, gap, square / before, direction, direction);
    }
    return true;
  }

  private boolean isClosed(int[] held, double[] gap) {
    for (int k = 0; k < held.length; k++) {
      double weight = norm.weight(held[k] / width);
      if (weight > 0 && Math.abs(gap[k]) > 2 * AIM * state.tolerance * weight / width) {
        return false;
      }
    }
    return true;
  }
}
