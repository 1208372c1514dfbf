package dev.ell1.prox;

/** The constraint ‖x‖w ≤ τ. */
public final class L1Ball extends NormBall {
  private static final long serialVersionUID = 1;

  /** Makes the constraint for a finite τ ≥ 0. */
  public L1Ball(WeightedNorm norm, double tau) {
    super(norm, tau);
  }

  @Override
  public WeightedNorm norm() {
    return (WeightedNorm) super.norm();
  }
}
