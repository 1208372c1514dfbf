package dev.ell1.prox;

/** The constraint Σ w_g‖x_g‖ ≤ τ. */
public final class GroupBall extends NormBall {
  private static final long serialVersionUID = 1;

  /** Makes the constraint for a finite τ ≥ 0. */
  public GroupBall(Groups groups, double tau) {
    super(groups, tau);
  }
}
