package dev.ell1.prox;

import java.io.Serializable;

/** The constraint Σ w_g‖x_g‖ ≤ τ, whose proximity operator is the projection on that ball. */
public final class GroupBall implements Penalty, Serializable {
  private static final long serialVersionUID = 1;

  private final GroupNorm norm;
  private final double radius;

  /** Makes the constraint for a finite τ ≥ 0. */
  public GroupBall(Groups groups, double tau) {
    this.norm = new GroupNorm(groups, 1);
    this.radius = Parameters.checked("tau", tau);
  }

  /** Returns the groups and their weights. */
  public Groups groups() {
    return norm.groups();
  }

  /** Returns τ. */
  public double radius() {
    return radius;
  }

  @Override
  public double value(double[] x) {
    return norm.value(x) == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : 0;
  }

  @Override
  public double infeasibility(double[] x) {
    double excess = norm.value(x) - radius;
    return excess <= 0 ? 0 : excess / radius;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    norm.prox(v, thresholdFor(v, radius), out);
  }

  @Override
  public double conjugate(double[] u) {
    return radius * norm.dualGauge(u);
  }

  @Override
  public void proxConjugate(double[] u, double step, double[] out) {
    Groups groups = groups();
    double threshold = thresholdFor(u, step * radius);
    for (int g = 0; g < groups.count(); g++) {
      double size = groups.norm(u, g);
      double weight = groups.weight(g);
      boolean kept = weight == Double.POSITIVE_INFINITY || size <= threshold * weight;
      groups.resize(u, g, size, kept ? size : threshold * weight, out);
    }
  }

  @Override
  public double dualGauge(double[] u) {
    return 0;
  }

  @Override
  public boolean isNonnegative() {
    return false;
  }

  @Override
  public boolean isFree(int entry) {
    return norm.isFree(entry);
  }

  @Override
  public boolean isFixed(int entry) {
    return norm.isFixed(entry);
  }

  @Override
  public int freeCount() {
    return norm.freeCount();
  }

  @Override
  public String toString() {
    return "ball of the " + norm;
  }

  /** As {@link WeightedNorm#thresholdFor}, with the norms of the groups for moduli. */
  private double thresholdFor(double[] z, double target) {
    if (target == 0) {
      return Math.nextUp(norm.dualGauge(z));
    }
    Groups groups = groups();
    double threshold = 0;
    while (true) {
      double total = 0;
      double slope = 0;
      for (int g = 0; g < groups.count(); g++) {
        double weight = groups.weight(g);
        double kept = groups.norm(z, g) - threshold * weight;
        if (kept > 0 && weight < Double.POSITIVE_INFINITY) {
          total += weight * kept;
          slope += weight * weight;
        }
      }
      double next = threshold + (total - target) / slope;
      if (!(total > target && next > threshold)) {
        return threshold;
      }
      threshold = next;
    }
  }
}
