package dev.ell1.auto.internal.interior;

import java.util.List;

/**
 * The primal-dual interior-point step. It factors Newton's equations once, and solves them for a
 * predictor and a corrector. A subclass has the variables and the linear system.
 *
 * <p>S. Mehrotra, "On the implementation of a primal-dual interior point method", SIAM Journal on
 * Optimization 2(4), 1992.
 */
public abstract class PredictorCorrector {
  /** Returns the cones. */
  protected abstract List<Cone> cones();

  /** Factors the equations, given the mean product μ, or 0 without cones. False is a breakdown. */
  protected abstract boolean factor(double mean);

  /**
   * Finds the direction that aims each product at a target, and has the cones follow it. Returns
   * the steps at which it leaves them, which are not numbers after a breakdown.
   */
  protected abstract StepLengths direct(double target, boolean corrected);

  /** Moves the variables along the last direction, after the cones have moved. */
  protected abstract void advance(StepLengths lengths);

  /** Returns the sum of the products of slacks and multipliers, which estimates P − D. */
  public final double complementarity() {
    return complementarity(StepLengths.NONE);
  }

  /** Takes a step that goes the given share of the way to the boundary. False is a breakdown. */
  protected final boolean step(double shareToBoundary) {
    double before = complementarity();
    double degree = cones().stream().mapToDouble(Cone::degree).sum();
    double mean = degree > 0 ? before / degree : 0;
    cones().forEach(Cone::linearise);
    if (!factor(mean)) {
      return false;
    }
    double predicted = complementarity(direct(0, false).shortened(1));
    double share = degree > 0 ? Math.max(0, Math.min(1, predicted / before)) : 0;
    StepLengths lengths = direct(share * share * share * mean, true).shortened(shareToBoundary);
    if (!(lengths.ofMultipliers() > 0 && lengths.ofSlacks() > 0)) {
      return false;
    }
    cones().forEach(cone -> cone.advance(lengths));
    advance(lengths);
    return true;
  }

  private double complementarity(StepLengths lengths) {
    double sum = 0;
    for (Cone cone : cones()) {
      sum += cone.complementarity(lengths);
    }
    return sum;
  }
}
