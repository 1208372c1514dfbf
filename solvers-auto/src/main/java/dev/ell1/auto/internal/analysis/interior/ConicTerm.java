package dev.ell1.auto.internal.analysis.interior;

import dev.ell1.auto.internal.interior.Cone;
import dev.ell1.auto.internal.interior.StepLengths;
import dev.ell1.operators.internal.analysis.DirectSystem;

/**
 * A term on a residual r, with its dual y and its cone. Newton's equations for it reduce to dy = c
 * + H·dr, for a positive definite H and an offset c.
 */
public abstract class ConicTerm<C extends Cone> implements DirectSystem.Weights {
  public final C cone;
  public final double[] r;
  public final double[] y;
  public final double[] dr;
  public final double[] dy;

  /** The diagonal of H, unless a subclass has another {@link #weight} and {@link #respond}. */
  public final double[] gains;

  /** Shares r and y with the caller, who moves them. */
  ConicTerm(C cone, double[] r, double[] y) {
    this.cone = cone;
    this.r = r;
    this.y = y;
    this.dr = new double[r.length];
    this.dy = new double[r.length];
    this.gains = new double[r.length];
  }

  @Override
  public double weight(int row) {
    return gains[row];
  }

  /** Computes H from the linearised cone, whose mean product is μ. */
  public abstract void weigh(double mu);

  /** Computes dy ← c, for a target of the cone's products. */
  public abstract void aim(double target, boolean corrected);

  /** Computes dy ← dy + H·dr. */
  public void respond() {
    for (int p = 0; p < r.length; p++) {
      dy[p] += gains[p] * dr[p];
    }
  }

  /** Has the cone follow dr and dy, and returns the steps at which it is left. */
  public StepLengths follow() {
    return cone.follow(dy, null);
  }

  /** Returns the part of the gap that y leaves and that the cone's products do not show. */
  public double lag() {
    return 0;
  }

  /** Returns v if H has a part vvᵀ that the weights leave out, and otherwise an empty array. */
  public double[] rankOnePart() {
    return new double[0];
  }
}
