package dev.ell1.auto.internal.analysis.interior;

import dev.ell1.operators.internal.analysis.GroupLayout;

/**
 * The term λΣ‖r_g‖. Each group pairs a free (t, r) with the fixed (λ, −y). With w the tail of the
 * pair's scaling, the group's H is the inverse of η²(I + 2wwᵀ).
 */
public final class GroupNorms implements Block {
  private final GroupLayout groups;
  private final ConePair[] cones;

  /** One group's values, from index 1. */
  private final double[] values;

  /** Starts from y = 0, near the point of the central path for μ. */
  public GroupNorms(GroupLayout groups, double lambda, double[] r, double mu) {
    this.groups = groups;
    cones = new ConePair[groups.count()];
    values = new double[groups.size() + 1];
    double[] rest = new double[groups.size()];
    for (int group = 0; group < cones.length; group++) {
      for (int k = 0; k < rest.length; k++) {
        rest[k] = r[groups.position(group, k)];
      }
      cones[group] = new ConePair(lambda, rest, mu);
    }
  }

  @Override
  public double degree() {
    return cones.length;
  }

  @Override
  public double complementarity(double length) {
    double sum = 0;
    for (ConePair cone : cones) {
      sum += cone.product(length);
    }
    return sum;
  }

  @Override
  public void linearise(double mu) {
    for (ConePair cone : cones) {
      cone.scale();
    }
  }

  @Override
  public double weight(int group) {
    return 1 / cones[group].etaSquared;
  }

  /** Multiplies by the inverse root of I + 2wwᵀ. */
  @Override
  public void mix(int group, double[][] rows) {
    double[] w = cones[group].w;
    double root = Math.sqrt(1 + 2 * ConePair.tail(w, w));
    double share = 2 / (root * (root + 1));
    for (int j = 0; j < rows[0].length; j++) {
      double along = 0;
      for (int k = 1; k < w.length; k++) {
        along += w[k] * rows[k - 1][j];
      }
      for (int k = 1; along != 0 && k < w.length; k++) {
        rows[k - 1][j] -= share * along * w[k];
      }
    }
  }

  @Override
  public void offset(double[] r, double target, boolean corrected, double[] c) {
    for (int group = 0; group < cones.length; group++) {
      ConePair cone = cones[group];
      cone.aim(target, corrected);
      for (int k = 1; k < values.length; k++) {
        int p = groups.position(group, k - 1);
        values[k] = r[p] - cone.free[k] - cone.q[k];
        c[p] = 0;
      }
      addProduct(group, c);
    }
  }

  @Override
  public void addResponse(double[] dr, double[] dy) {
    for (int group = 0; group < cones.length; group++) {
      for (int k = 1; k < values.length; k++) {
        values[k] = dr[groups.position(group, k - 1)];
      }
      addProduct(group, dy);
    }
  }

  /** Adds H times the scratch values to a group. */
  private void addProduct(int group, double[] out) {
    ConePair cone = cones[group];
    double along = 2 * ConePair.tail(cone.w, values) / (1 + 2 * ConePair.tail(cone.w, cone.w));
    for (int k = 1; k < values.length; k++) {
      out[groups.position(group, k - 1)] += (values[k] - along * cone.w[k]) / cone.etaSquared;
    }
  }

  @Override
  public double direct(double[] r, double[] dr, double[] dy) {
    double longest = Double.POSITIVE_INFINITY;
    for (int group = 0; group < cones.length; group++) {
      ConePair cone = cones[group];
      for (int k = 1; k < values.length; k++) {
        cone.fixedStep[k] = -dy[groups.position(group, k - 1)];
      }
      longest = Math.min(longest, cone.complete());
    }
    return longest;
  }

  @Override
  public void advance(double length) {
    for (ConePair cone : cones) {
      cone.advance(length);
    }
  }
}
