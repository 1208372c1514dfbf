package dev.ell1;

import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.ComputedCertificate;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The problems whose answer is x = 0, which the driver settles so that no solver has to. */
final class TrivialCases {
  private TrivialCases() {}

  /** Returns the certificate of x = 0 with y = 0, which takes no product and is always valid. */
  static Certificate baseline(SolveContext context) {
    double[] zero = new double[context.problem().xLength()];
    return context.certifier.certifyZero(zero, new double[context.data.length], zero);
  }

  /**
   * Returns the certificate of x = 0 if it is optimal (b = 0, ε ≥ ‖b‖, λ ≥ λmax or τ = 0), or the
   * proof if b itself shows that no x fits.
   */
  static @Nullable Certificate settle(SolveContext context) {
    Problem problem = context.problem();
    Fidelity fidelity = problem.fidelity();
    double[] b = context.data;
    if (fidelity.excess(b) == 0 && fidelity.value(b) == 0) {
      // No term is negative, so an objective of 0 is optimal. A user's penalty may not be 0 here.
      Certificate atZero = baseline(context);
      return atZero.error() == 0 ? atZero : null;
    } else if (problem.model() == Model.COMPOSITE) {
      return null;
    }
    double[] back = context.adjointOfData();
    boolean orthogonal = isOrthogonal(problem, back);
    if (fidelity.isConstraint()) {
      double[] proof = orthogonal ? context.proofFrom(b) : null;
      Certificate atZero = orthogonal ? baseline(context) : null;
      return atZero != null && proof != null
          ? ComputedCertificate.unbounded(atZero, proof)
          : atZero;
    } else if (problem.penalty().freeCount() > 0) {
      // Rounding may have made Aᴴb vanish, so the whole certificate decides.
      return orthogonal && fidelity.isSmooth()
          ? context.certifier.certifyAtGradient(new double[back.length])
          : null;
    }
    double[] y = new double[b.length];
    double[] z = new double[back.length];
    fidelity.subgradient(b, y);
    if (fidelity.isSmooth()) {
      Vectors.scale(Vectors.norm(y) / Vectors.norm(b), back, z);
    } else {
      context.products().adjoint(y, z);
    }
    if (!(problem.penalty().dualGauge(z) <= 1 + 1e-15)) {
      return null;
    }
    Certificate certificate = context.certifier.certifyZero(new double[back.length], y, z);
    return certificate.proves(1e-14) ? certificate : null;
  }

  /** Returns true if no entry that may move would bring Ax closer to b. */
  private static boolean isOrthogonal(Problem problem, double[] back) {
    return IntStream.range(0, problem.operator().columnCount())
        .noneMatch(j -> problem.norm().reach(back, j) > 0 && !problem.penalty().isFixed(j));
  }
}
