package dev.ell1.auto.internal.activeset.state;

import dev.ell1.certificate.internal.Certifier;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import org.jspecify.annotations.Nullable;

/** Looks for the proof that no x fits: a least-squares residual above ε. */
public final class InfeasibilitySearch {
  /** A residual is worth polishing once ‖Aᴴr‖/‖r‖ is this far below ‖Aᴴb‖/‖b‖. */
  private static final double NEARLY_ORTHOGONAL = 0.03;

  private InfeasibilitySearch() {}

  /** Returns a proof that the driver accepts, if the residual at x is close to one. */
  public static double @Nullable [] near(SolveState state, double[] x) {
    Problem problem = state.problem;
    if (!state.structure.isConstrained()) {
      return null;
    }
    double[] residual = new double[state.data.length];
    state.residual(x, residual);
    double size = Vectors.norm(residual);
    if (size <= problem.epsilon() + state.tolerance * state.dataNorm) {
      return null;
    }
    double[] back = new double[x.length];
    state.products.adjoint(residual, back);
    double[] weights =
        Vectors.of(
            problem.operator().columnCount(),
            j -> problem.penalty().isFixed(j) ? Double.POSITIVE_INFINITY : 1);
    Problem fit = Problem.lasso(problem.operator(), state.data, 0).withWeights(weights);
    fit = problem.norm().isNonnegative() ? fit.nonnegative() : fit;
    double usual = Vectors.normInf(state.adjointOfData(), Field.REAL) / state.dataNorm;
    if (fit.norm().dual(back) > NEARLY_ORTHOGONAL * usual * size) {
      return null;
    }
    // With no entry penalised, the certifier projects r off the range of A, which gives the proof.

    Certifier certifier = new Certifier(fit, state.products, state.context.execution());
    double[] proof = certifier.certify(x, residual, back).y();
    return state.provesInfeasibility(proof) ? proof : null;
  }
}
