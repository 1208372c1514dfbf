package dev.ell1.activeset.internal.normal;

/** The matrix diag(e) + Σ dₖvₖvₖᵀ for fixed vectors vₖ, factored anew for each d and e. */
interface NormalMatrix {

  void factor(double[] d, double[] e);

  /** Overwrites the right-hand side with the solution. */
  void solve(double[] v);
}
