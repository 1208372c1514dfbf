package dev.ell1.internal.sparse;

/** The matrix diag(e) + Σ dₖvₖvₖᵀ for fixed vectors vₖ, factored anew for each d and e. */
public interface NormalMatrix {

  /** Factors the matrix for these weights. */
  void factor(double[] d, double[] e);

  /** Overwrites the right-hand side with the solution. */
  void solve(double[] v);
}
