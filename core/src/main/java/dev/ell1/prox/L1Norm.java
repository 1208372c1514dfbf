package dev.ell1.prox;

/** The penalty λ‖x‖w, whose proximity operator is the soft threshold. */
public final class L1Norm extends NormPenalty {
  private static final long serialVersionUID = 1;

  /** Makes the penalty for a finite λ ≥ 0. */
  public L1Norm(WeightedNorm norm, double lambda) {
    super(norm, lambda);
  }

  @Override
  public WeightedNorm norm() {
    return (WeightedNorm) super.norm();
  }
}
