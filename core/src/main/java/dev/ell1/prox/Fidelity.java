package dev.ell1.prox;

/** The term on the residual r = b − Ax. */
public interface Fidelity extends Term {
  /** Returns true if this term is a constraint, which no x may be able to meet. */
  boolean isConstraint();

  /** Returns true if this term is differentiable, so that the optimal y is its gradient at r. */
  boolean isSmooth();

  /** Computes the subgradient of least norm at r. For a constraint that is 0. */
  void subgradient(double[] r, double[] out);

  /** Returns the distance from r to the residuals that this term allows. */
  default double excess(double[] r) {
    return 0;
  }
}
