package dev.ell1.bench.internal.phase;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.NormalDistribution;

/** The Donoho-Tanner curve: the ρ = k/m up to which basis pursuit recovers, for δ = m/n. */
public final class DonohoTanner {
  private static final double LARGEST_THRESHOLD = 12;

  private static final NormalDistribution NORMAL = new NormalDistribution();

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
    return 1 - z * NORMAL.cumulativeProbability(-z) / NORMAL.density(z);
  }

  private static double deltaAt(double z) {
    double density = NORMAL.density(z);
    return 2 * density / (z + 2 * (density - z * NORMAL.cumulativeProbability(-z)));
  }
}
