package dev.ell1.auto.internal.analysis.interior;

import dev.ell1.auto.internal.interior.LinearCone;
import dev.ell1.auto.internal.interior.PiecewiseQuadratic;
import java.util.Arrays;

/** A {@link PiecewiseQuadratic} term, such as λ‖r‖₁ or ½‖r‖², whose cone bounds y. */
public final class Intervals extends ConicTerm<LinearCone> {
  private final PiecewiseQuadratic loss;

  private final int width;

  /**
   * For a row that must be 0, its weight times μ. It is met by the method of multipliers, with
   * weights that grow as μ falls, so dependent rows do no harm.
   */
  private final double[] stiffness;

  /** Starts from y = 0, near the point of the central path for μ. */
  public Intervals(PiecewiseQuadratic loss, double[] stiffness, double[] r, double[] y, double mu) {
    super(LinearCone.inside(loss.lower(), loss.upper(), y, r, mu), r, y);
    this.loss = loss;
    this.stiffness = stiffness;
    this.width = r.length / stiffness.length;
  }

  @Override
  public void weigh(double mu) {
    Arrays.fill(gains, 0);
    cone.addGains(gains);
    for (int p = 0; p < r.length; p++) {
      double gain = gains[p] + loss.smoothing(p);
      gains[p] = gain > 0 ? 1 / gain : stiffness[p / width] / mu;
    }
  }

  @Override
  public double weight(int row) {
    return gains[width * row];
  }

  @Override
  public void aim(double target, boolean corrected) {
    Arrays.fill(dy, 0);
    cone.aim(target, corrected, dy);
    for (int p = 0; p < r.length; p++) {
      dy[p] = gains[p] * (r[p] - loss.smoothing(p) * y[p] - dy[p]);
    }
  }
}
