package dev.ell1.auto.internal.analysis.interior;

import dev.ell1.auto.internal.interior.LinearCone;
import dev.ell1.auto.internal.interior.StepLengths;
import java.util.Arrays;

/** The bounds on r = x, whose cone has the force dy. H is its gain, and y stays 0. */
public final class Box extends ConicTerm<LinearCone> {

  /**
   * Starts anywhere. Each slack starts at least this size inside, and reaches x with the first full
   * step.
   */
  public Box(double[] lower, double[] upper, double[] x, double size, double mu) {
    super(
        new LinearCone(
            lower,
            upper,
            x,
            (j, side, distance) ->
                Math.max(0, distance) + Math.min(size, Math.max(upper[j] - lower[j], 1e-6 * size)),
            (j, side, slack) -> mu / slack),
        x,
        new double[x.length]);
  }

  @Override
  public void weigh(double mu) {
    cone.track(r);
    Arrays.fill(gains, 0);
    cone.addGains(gains);
  }

  @Override
  public void aim(double target, boolean corrected) {
    Arrays.fill(dy, 0);
    cone.aim(target, corrected, dy);
  }

  @Override
  public StepLengths follow() {
    return cone.follow(dr, null);
  }
}
