package dev.ell1.bench.internal.phase;

import dev.ell1.bench.internal.run.Statistic;
import java.util.Arrays;

/** Finds where the chance of success falls through one half, by a fit of logit p = a + bt. */
final class LogisticFit {
  /** A small ridge penalty keeps b finite where successes and failures do not overlap. */
  private static final double RIDGE = 1e-3;

  private static final int NEWTON_STEPS = 100;

  private LogisticFit() {}

  /**
   * Returns the 50% point with its standard error. It is missing unless success, 1 or 0 at each
   * position, falls through one half inside the range of the positions.
   */
  static Statistic midpoint(double[] positions, double[] successes) {
    double low = Arrays.stream(positions).min().orElse(0);
    double high = Arrays.stream(positions).max().orElse(0);
    double share = Arrays.stream(successes).average().orElse(0);
    if (low == high || share == 0 || share == 1) {
      return Statistic.MISSING;
    }
    double centre = (low + high) / 2;
    double radius = (high - low) / 2;
    double a = 0;
    double b = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double ga = 0;
      double gb = -RIDGE * b;
      double haa = 0;
      double hab = 0;
      double hbb = RIDGE;
      for (int i = 0; i < positions.length; i++) {
        double t = (positions[i] - centre) / radius;
        double p = 1 / (1 + Math.exp(-a - b * t));
        ga += successes[i] - p;
        gb += (successes[i] - p) * t;
        haa += p * (1 - p);
        hab += p * (1 - p) * t;
        hbb += p * (1 - p) * t * t;
      }
      double determinant = haa * hbb - hab * hab;
      double da = (hbb * ga - hab * gb) / determinant;
      double db = (haa * gb - hab * ga) / determinant;
      double length = Math.hypot(da, db);
      if (length < 1e-9) {
        double t = -a / b;
        double variance = (hbb - 2 * t * hab + t * t * haa) / (determinant * b * b);
        return b < 0 && Math.abs(t) <= 1
            ? new Statistic(centre + radius * t, radius * Math.sqrt(variance))
            : Statistic.MISSING;
      }
      double damping = Math.min(1, (1 + Math.hypot(a, b) / 2) / length);
      a += damping * da;
      b += damping * db;
    }
    return Statistic.MISSING;
  }
}
