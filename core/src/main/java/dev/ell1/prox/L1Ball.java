package dev.ell1.prox;

import java.io.Serializable;

/** The constraint ‖x‖w ≤ τ, whose proximity operator is the projection on that ball. */
public final class L1Ball implements Penalty, Serializable {
  private static final long serialVersionUID = 1;

  private final WeightedNorm norm;
  private final double radius;

  /** Makes the constraint for a finite τ ≥ 0. */
  public L1Ball(WeightedNorm norm, double tau) {
    this.norm = norm;
    this.radius = Parameters.checked("tau", tau);
  }

  /** Returns ‖·‖w. */
  public WeightedNorm norm() {
    return norm;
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
    norm.shrink(v, norm.thresholdFor(v, radius), out);
  }

  @Override
  public double conjugate(double[] u) {
    return radius * norm.dual(u);
  }

  @Override
  public void proxConjugate(double[] u, double step, double[] out) {
    norm.clip(u, norm.thresholdFor(u, step * radius), out);
  }

  @Override
  public double dualGauge(double[] u) {
    return 0;
  }

  @Override
  public boolean isNonnegative() {
    return norm.isNonnegative();
  }

  @Override
  public boolean isFree(int entry) {
    return norm.weight(entry) == 0;
  }

  @Override
  public boolean isFixed(int entry) {
    return norm.weight(entry) == Double.POSITIVE_INFINITY;
  }

  @Override
  public int freeCount() {
    return norm.zeroCount();
  }

  @Override
  public String toString() {
    return "ball of the l1 norm";
  }
}
