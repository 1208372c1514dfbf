package dev.ell1.proximal.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.spi.Context;
import java.util.Arrays;
import java.util.Optional;

/**
 * Projects on the set ‖b − Ax‖ ≤ ε. With r = b − Aq, the projection of q is q + Aᴴw, where w = νr⁺
 * and the new residual r⁺ = (I + νAAᴴ)⁻¹r has the norm ε. With orthonormal rows that has a closed
 * form. Otherwise Householder reflections reduce AAᴴ once to a tridiagonal T, and in the reflected
 * coordinates each trial of ν takes O(m) operations.
 */
final class FeasibleSet {
  /** The reduction takes 3m³ operations and m² values, which is 128 MiB at this order. */
  private static final int LARGEST_ORDER = 4096;

  /** The ν that stands for +∞, in units of 1/‖T‖. Beyond it, dependent rows break the solve. */
  private static final double LARGEST_NU = 1e13;

  private final Fidelity fidelity;
  private final double epsilon;
  private final double[][] reflectors;
  private final double unit;
  private final double[] diagonal;
  private final double[] beside;
  private final double[] pivots;
  private final double[] twice;

  FeasibleSet(Context context) {
    Problem problem = context.problem();
    fidelity = problem.fidelity();
    epsilon = problem.epsilon();
    int order = problem.operator().hasOrthonormalRows() ? 0 : problem.yLength();
    reflectors = new double[order][order];
    diagonal = new double[order];
    beside = new double[order];
    pivots = new double[order];
    twice = new double[order];
    double[] row = new double[problem.xLength()];
    for (int i = 0; i < order; i++) {
      reflectors[i][i] = 1;
      context.products().adjoint(reflectors[i], row);
      context.products().apply(row, reflectors[i]);
    }
    unit = Arrays.stream(reflectors).mapToDouble(Vectors::norm).max().orElse(1);
    for (int k = 0; k < order; k++) {
      context.execution().checkCancelled();
      reduce(k);
    }
  }

  static Optional<String> objection(Problem problem) {
    return problem.operator().hasOrthonormalRows() || problem.yLength() <= LARGEST_ORDER
        ? Optional.empty()
        : Optional.of("it needs orthonormal rows, or at most " + LARGEST_ORDER + " values in b");
  }

  /** Moves row k of AAᴴ into T, and leaves in its place the v of the reflection I − vvᵀ. */
  private void reduce(int k) {
    double[] v = reflectors[k];
    diagonal[k] = v[k] / unit;
    Arrays.fill(v, 0, k + 1, 0);
    if (Vectors.norm(v) <= Math.ulp(unit)) {
      Arrays.fill(v, 0);
      return;
    }
    double length = Math.copySign(Vectors.norm(v), v[k + 1]);
    beside[k] = -length / unit;
    v[k + 1] += length;
    Vectors.scale(Math.sqrt(2) / Vectors.norm(v), v, v);
    double[] p = Vectors.of(v.length, i -> i > k ? Vectors.dot(reflectors[i], v) : 0);
    Vectors.axpy(-Vectors.dot(p, v) / 2, v, p);
    for (int i = k + 1; i < v.length; i++) {
      Vectors.axpy(-v[i], p, reflectors[i]);
      Vectors.axpy(-p[i], v, reflectors[i]);
    }
  }

  /** Takes a vector like b into the reflected coordinates. */
  void reflect(double[] v) {
    for (double[] reflector : reflectors) {
      Vectors.axpy(-Vectors.dot(reflector, v), reflector, v);
    }
  }

  /** Undoes {@link #reflect}. */
  void reflectBack(double[] v) {
    for (int k = reflectors.length - 1; k >= 0; k--) {
      Vectors.axpy(-Vectors.dot(reflectors[k], v), reflectors[k], v);
    }
  }

  /**
   * Computes w from r, and turns r into r⁺, all in the reflected coordinates. If no x fits, r⁺ is
   * the least residual.
   */
  void project(double[] r, double[] w) {
    if (reflectors.length == 0) {
      fidelity.proxConjugate(r, 1, w);
      Vectors.axpy(-1, w, r);
      return;
    }
    double nu = epsilon == 0 ? LARGEST_NU : multiplier(r, w);
    solve(nu, r, r);
    Vectors.scale(nu / unit, r, w);
  }

  /** Returns ν. Since 1/‖r⁺‖ is concave in ν, Newton's method rises to the root from 0. */
  private double multiplier(double[] r, double[] trial) {
    double nu = 0;
    while (nu < LARGEST_NU) {
      solve(nu, r, trial);
      Vectors.scale(1 / epsilon, trial, trial);
      solve(nu, trial, twice);
      double slope = diagonal[0] * trial[0] * twice[0];
      for (int i = 1; i < r.length; i++) {
        slope += diagonal[i] * trial[i] * twice[i];
        slope += beside[i - 1] * (trial[i - 1] * twice[i] + trial[i] * twice[i - 1]);
      }
      double size = Vectors.norm(trial);
      double next = slope > 0 ? nu + (size - 1) * size * size / slope : LARGEST_NU;
      if (!(size > 1 && next > nu)) {
        return nu;
      }
      nu = next;
    }
    return LARGEST_NU;
  }

  /** Computes out ← (I + νT)⁻¹v by Gaussian elimination. */
  private void solve(double nu, double[] v, double[] out) {
    pivots[0] = 1 + nu * diagonal[0];
    out[0] = v[0];
    for (int i = 1; i < v.length; i++) {
      double factor = nu * beside[i - 1] / pivots[i - 1];
      pivots[i] = 1 + nu * (diagonal[i] - factor * beside[i - 1]);
      out[i] = v[i] - factor * out[i - 1];
    }
    double after = 0;
    for (int i = v.length - 1; i >= 0; i--) {
      after = (out[i] - nu * beside[i] * after) / pivots[i];
      out[i] = after;
    }
  }
}
