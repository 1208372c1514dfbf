package dev.ell1.testkit.internal.oracle;

import dev.ell1.problem.Problem;
import dev.ell1.prox.Term;

/**
 * A composite problem, through its own terms. A fault in a term still shows: the planted objective
 * comes from the definitions, and the laws of a term tie its other methods to its value.
 */
final class TermOracle extends Oracle {
  TermOracle(Problem problem) {
    super(problem);
  }

  @Override
  public double penalty(double[] x) {
    return problem.penalty().value(x);
  }

  @Override
  public double fidelity(double[] r) {
    return problem.fidelity().value(r);
  }

  @Override
  public double[] proxOfPenalty(double[] v, double t) {
    return prox(problem.penalty(), v, t);
  }

  @Override
  public double[] proxOfFidelity(double[] v, double t) {
    return prox(problem.fidelity(), v, t);
  }

  private static double[] prox(Term term, double[] v, double t) {
    double[] out = new double[v.length];
    term.prox(v, t, out);
    return out;
  }

  @Override
  double beyondBall(double[] x) {
    return problem.penalty().infeasibility(x);
  }

  /** No planted composite problem has the optimum 0. */
  @Override
  double roundingOfZero() {
    return 0;
  }

  @Override
  boolean hasZeroWeight(int entry) {
    return false;
  }
}
