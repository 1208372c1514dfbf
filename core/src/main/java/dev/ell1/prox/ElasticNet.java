package dev.ell1.prox;

/**
 * The group norm with a ridge term: Σ w_g(λ‖x_g‖ + ρ‖x_g‖²/2). It spreads a coefficient over
 * correlated columns, and with λ = 0 it is ridge regression.
 */
public final class ElasticNet extends GroupPenalty {
  private static final long serialVersionUID = 1;

  /** Makes the penalty for finite λ ≥ 0 and ρ ≥ 0. */
  public ElasticNet(Groups groups, double lambda, double ridge) {
    super(groups, lambda, ridge);
  }

  @Override
  GroupPenalty with(Groups groups, double lambda) {
    return new ElasticNet(groups, lambda, ridge());
  }

  @Override
  public String toString() {
    String grouped = groups().isSingletons() ? "" : " of " + groups().count() + " groups";
    return "elastic net" + grouped + " with ridge " + ridge();
  }
}
