package dev.ell1.prox;

import java.io.Serializable;

/**
 * The penalty λ‖x‖w, whose proximity operator is the soft threshold. With λ = 0 nothing is
 * penalised, but an infinite weight still fixes its entry at 0.
 */
public final class L1Norm implements Penalty, Serializable {
  private static final long serialVersionUID = 1;

  private final WeightedNorm norm;
  private final double lambda;

  /** Makes the penalty for a finite λ ≥ 0. */
  public L1Norm(WeightedNorm norm, double lambda) {
    this.norm = norm;
    this.lambda = Parameters.checked("lambda", lambda);
  }

  /** Returns ‖·‖w. */
  public WeightedNorm norm() {
    return norm;
  }

  /** Returns λ. */
  public double lambda() {
    return lambda;
  }

  @Override
  public double value(double[] x) {
    double value = norm.value(x);
    return value == Double.POSITIVE_INFINITY ? value : lambda * value;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    norm.shrink(v, step * lambda, out);
  }

  @Override
  public double conjugate(double[] u) {
    return 0;
  }

  @Override
  public void proxConjugate(double[] u, double step, double[] out) {
    norm.clip(u, lambda, out);
  }

  @Override
  public double dualGauge(double[] u) {
    return lambda == 0 ? 0 : norm.dual(u) / lambda;
  }

  @Override
  public boolean isNonnegative() {
    return norm.isNonnegative();
  }

  @Override
  public boolean isFree(int entry) {
    return (lambda == 0 || norm.weight(entry) == 0) && !isFixed(entry);
  }

  @Override
  public boolean isFixed(int entry) {
    return norm.weight(entry) == Double.POSITIVE_INFINITY;
  }

  @Override
  public int freeCount() {
    return lambda == 0 ? norm.finiteCount() : norm.zeroCount();
  }

  @Override
  public String toString() {
    return "l1 norm";
  }
}
