package dev.ell1.prox;

/** The penalty λ Σ w_g‖x_g‖ of the group lasso, which sets whole groups to 0. */
public final class GroupNorm extends GroupPenalty {
  private static final long serialVersionUID = 1;

  /** Makes the penalty for a finite λ ≥ 0. */
  public GroupNorm(Groups groups, double lambda) {
    super(groups, lambda, 0);
  }

  @Override
  GroupPenalty with(Groups groups, double lambda) {
    return new GroupNorm(groups, lambda);
  }

  @Override
  public String toString() {
    return groups().toString();
  }
}
