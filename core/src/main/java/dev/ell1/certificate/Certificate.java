package dev.ell1.certificate;

import dev.ell1.certificate.internal.Certifier;
import dev.ell1.certificate.internal.ComputedCertificate;
import dev.ell1.internal.check.Inputs;
import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Problem;

/**
 * What x and y prove, computed without trusting whoever made them. Neither the gap nor the
 * infeasibility depends on the units of the data. Only ell1 implements this interface.
 */
public interface Certificate {
  /**
   * Certifies any x and y. It takes two products, and a few more where rounding could matter. For
   * an x without a y, see {@code Solvers.certify}.
   */
  static Certificate of(Problem problem, double[] x, double[] y) {
    LinearOperator a = problem.operator();
    double[] primal = Inputs.domainVector("x", x, a);
    double[] dual = Inputs.rangeVector("y", y, a);
    if (!problem.penalty().isConvex()) {
      Problem tangent = problem.tangentAt(primal);
      Certificate proof = of(tangent, primal, dual);
      double change = problem.penalty().value(primal) - tangent.penalty().value(primal);
      return ComputedCertificate.ofConcave(proof, change, proof.gap());
    }
    return Certifier.once(problem, 1, certifier -> certifier.certify(primal, dual));
  }

  /** Returns the objective P at x, which is +∞ if x is negative or nonzero where it must not be. */
  double objective();

  /** Returns the dual value D at {@link #y()}: no feasible x has a lower objective. */
  double dualValue();

  /**
   * Returns |P − D| / max(|P|, |D|). It is 0 where the optimum is: if P = 0, or if the penalty is 0
   * and the loss sees no more than the rounding of b − Ax. Under a concave penalty it is the gap
   * under the tangent at x, and D is 0.
   */
  double gap();

  /**
   * Returns, for bp and bpdn, the part of r beyond ε as a share of b: the larger of that share as
   * given and with every row of A scaled to unit norm. For ball it is (‖x‖w − τ)₊/τ, and otherwise
   * 0.
   */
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
