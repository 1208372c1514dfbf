package dev.ell1.activeset.internal.normal;

/** The matrix diag(e) + Σ dₖvₖvₖᵀ for fixed vectors vₖ, factored anew for each d and e. */
interface NormalMatrix {
  /** A pivot below this share of its diagonal is rounding, and its unknown is left at 0. */
  double DEPENDENT = 1e-15;

  void factor(double[] d, double[] e);

  /** Overwrites the right-hand side with the solution. */
  void solve(double[] v);
}
