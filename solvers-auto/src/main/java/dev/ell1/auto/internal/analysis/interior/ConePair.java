package dev.ell1.auto.internal.analysis.interior;

/**
 * A complementary pair in the second-order cone {(t, r) : ‖r‖ ≤ t}, in which the first value of one
 * vector is fixed. Newton's equation for the pair is dv = q − W²df, for the free vector v, the
 * fixed one f and the Nesterov-Todd scaling W, which has W²f = v. The formulas are those of L.
 * Vandenberghe, "The CVXOPT linear and quadratic cone program solvers", 2010.
 *
 * <p>With J = diag(1, −1, …, −1), W² = η²(2wwᵀ − J), where wᵀJw = 1.
 */
final class ConePair {
  final double[] free;
  final double[] fixed;
  final double[] freeStep;
  final double[] fixedStep;
  final double[] w;
  final double[] q;
  double etaSquared;

  /** Starts with f = (bound, 0), and v = (‖rest‖ + μ/bound, rest). */
  ConePair(double bound, double[] rest, double mu) {
    int size = rest.length + 1;
    free = new double[size];
    fixed = new double[size];
    freeStep = new double[size];
    fixedStep = new double[size];
    w = new double[size];
    q = new double[size];
    System.arraycopy(rest, 0, free, 1, rest.length);
    free[0] = Math.sqrt(tail(free, free)) + mu / bound;
    fixed[0] = bound;
  }

  /** Returns the inner product of all values but the first. */
  static double tail(double[] a, double[] b) {
    double sum = 0;
    for (int k = 1; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  /** Returns aᵀJa. */
  private static double determinant(double[] a) {
    double norm = Math.sqrt(tail(a, a));
    return (a[0] - norm) * (a[0] + norm);
  }

  double product(double length) {
    double sum = 0;
    for (int k = 0; k < free.length; k++) {
      sum += (free[k] + length * freeStep[k]) * (fixed[k] + length * fixedStep[k]);
    }
    return sum;
  }

  void scale() {
    double freeSize = Math.sqrt(determinant(free));
    double fixedSize = Math.sqrt(determinant(fixed));
    double norm = Math.sqrt(2 * (1 + product(0) / freeSize / fixedSize));
    for (int k = 0; k < w.length; k++) {
      w[k] = (free[k] / freeSize + (k == 0 ? fixed[k] : -fixed[k]) / fixedSize) / norm;
    }
    etaSquared = freeSize / fixedSize;
  }

  /**
   * Computes q = −v + target·f⁻¹ − W(λ \ (W⁻¹dv ∘ W·df)), for λ = Wf and the Jordan product ∘. The
   * last term is left out unless it is asked for, and it overwrites the steps.
   */
  void aim(double target, boolean corrected) {
    double share = target / determinant(fixed);
    for (int k = 0; k < q.length; k++) {
      q[k] = share * (k == 0 ? fixed[k] : -fixed[k]) - free[k];
    }
    if (!corrected) {
      return;
    }
    // The factors η of W cancel in this term.
    double[] a = freeStep;
    double[] b = fixedStep;
    rotate(a, -1);
    rotate(b, 1);
    double first = a[0] * b[0] + tail(a, b);
    for (int k = 1; k < a.length; k++) {
      a[k] = a[0] * b[k] + b[0] * a[k];
    }
    System.arraycopy(fixed, 0, b, 0, b.length);
    rotate(b, 1);
    a[0] = (b[0] * first - tail(b, a)) / determinant(fixed);
    for (int k = 1; k < a.length; k++) {
      a[k] = (a[k] - a[0] * b[k]) / b[0];
    }
    rotate(a, 1);
    for (int k = 0; k < q.length; k++) {
      q[k] -= a[k];
    }
  }

  /** Multiplies by W/η, or for the sign −1 by its inverse. */
  private void rotate(double[] a, double sign) {
    double along = tail(w, a);
    double factor = sign * a[0] + along / (1 + w[0]);
    a[0] = w[0] * a[0] + sign * along;
    for (int k = 1; k < a.length; k++) {
      a[k] += factor * w[k];
    }
  }

  /** Computes dv from the tail of df, and returns the step that leaves the cone. */
  double complete() {
    fixedStep[0] = 0;
    double along = 2 * tail(w, fixedStep);
    for (int k = 0; k < q.length; k++) {
      freeStep[k] = q[k] - etaSquared * (along * w[k] + fixedStep[k]);
    }
    return Math.min(reach(free, freeStep), reach(fixed, fixedStep));
  }

  /** Returns the least positive root of the determinant of a + step·d. */
  private static double reach(double[] a, double[] d) {
    double size = determinant(a);
    double linear = (a[0] * d[0] - tail(a, d)) / size;
    double square = determinant(d) / size;
    double rate = Math.sqrt(Math.max(0, linear * linear - square)) - linear;
    return 1 / Math.max(0, rate);
  }

  void advance(double length) {
    for (int k = 0; k < free.length; k++) {
      free[k] += length * freeStep[k];
      fixed[k] += length * fixedStep[k];
    }
  }
}
