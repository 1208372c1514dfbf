package dev.ell1.bench.internal.phase;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;

/** The Donoho-Tanner curve: the ρ = k/m up to which basis pursuit recovers, for δ = m/n. */
public final class DonohoTanner {
  private static final double LARGEST_THRESHOLD = 12;

  private DonohoTanner() {}

  /**
   * Returns the maximum over z ≥ 0 of (1 − 2g(z)/δ)/(1 + z² − 2g(z)), for g(z) = (1 + z²)Φ(−z) −
   * zφ(z). At the maximum, δ = 2φ/(z + 2(φ − zΦ(−z))) and ρ = 1 − zΦ(−z)/φ.
   */
  public static double transition(double delta) {
    if (delta >= 1) {
      return 1;
    }
    double z = new BrentSolver(1e-12).solve(200, t -> deltaAt(t) - delta, 0, LARGEST_THRESHOLD);
    return 1 - z * tail(z) / density(z);
  }

  private static double deltaAt(double z) {
    return 2 * density(z) / (z + 2 * (density(z) - z * tail(z)));
  }

  private static double density(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  private static double tail(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }
}
