package dev.ell1.certificate;

import dev.ell1.certificate.internal.Certifier;
import dev.ell1.internal.check.Inputs;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.problem.Problem;

/**
 * What x and y prove, computed without trusting whoever made them. Neither the gap nor the
 * infeasibility depends on the units of the data. Only ell1 implements this interface.
 */
public interface Certificate {
  /**
   * Certifies any x and y. It takes two products, and more if there are unpenalised entries. For an
   * x without a y, see {@code Solvers.certify}.
   */
  static Certificate of(Problem problem, double[] x, double[] y) {
    LinearOperator a = problem.operator();
    double[] primal = Inputs.domainVector("x", x, a);
    double[] dual = Inputs.rangeVector("y", y, a);
    Execution execution = Execution.serial();
    try (Products products = a.open(execution)) {
      return new Certifier(problem, products, execution, () -> false).certify(primal, dual);
    }
  }

  /** Returns the objective P at x, which is +∞ if x is negative or nonzero where it must not be. */
  double objective();

  /** Returns the dual value D at {@link #y()}: no feasible x has a lower objective. */
  double dualValue();

  /**
   * Returns |P − D| / max(|P|, |D|). It is 0 if P = 0, or if |P − D| is within 16 ulp of the
   * objective at x = 0.
   */
  double gap();

  /** Returns (‖r‖ − ε)₊/‖b‖ for bp and bpdn, (‖x‖w − τ)₊/τ for ball, and otherwise 0. */
  double infeasibility();

  /** Returns ‖b − Ax‖. */
  double residualNorm();

  /** Returns a copy of the dual point, after it was made feasible. */
  double[] y();

  /** Returns the larger of the gap and the infeasibility. */
  default double error() {
    return Math.max(gap(), infeasibility());
  }

  /** Returns true if both the gap and the infeasibility are at most the tolerance. */
  default boolean proves(double tolerance) {
    return error() <= tolerance;
  }
}
