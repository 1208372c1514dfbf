package dev.ell1.certificate.internal;

import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Vectors;
import java.util.function.BiConsumer;

/**
 * Remembers the best x that fits b within the tolerance and costs less than a proved lower bound.
 * Such an x is optimal for a b within the tolerance of the given one, and a multiple of the bound's
 * y closes its gap. Where A is numerically singular no more can be proved. Elsewhere the optimum
 * for b itself is the better answer, so this is for when a method has failed.
 */
public final class NearbyOptimum {
  private final double tolerance;
  private double[] x = {};
  private double[] y = {};
  private double objective;

  /** Starts without a point. */
  public NearbyOptimum(double tolerance) {
    this.tolerance = tolerance;
  }

  /** Takes note of a point of a problem with a constraint on the residual. */
  public void offer(double[] point, Certificate certificate) {
    double share = certificate.objective() / certificate.dualValue();
    if (certificate.infeasibility() <= tolerance
        && !certificate.proves(tolerance)
        && share < 1
        && share > 0
        && certificate.objective() > objective) {
      x = point.clone();
      y = certificate.y();
      Vectors.scale(share, y, y);
      objective = certificate.objective();
    }
  }

  /** Returns true if there is a point that has not been certified. */
  public boolean isPresent() {
    return x.length > 0;
  }

  /** Hands x and y to a certifier, once. */
  public void certifyBy(BiConsumer<double[], double[]> certifier) {
    double[] point = x;
    x = new double[0];
    if (point.length > 0) {
      certifier.accept(point, y);
    }
  }
}
