package dev.ell1.auto.internal.activeset.workingset;

import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.linear.Vectors;
import java.util.List;

/**
 * Basis pursuit is the limit of the lasso as μ → 0. Once the support and its signs are final, r/μ
 * no longer changes and the limit of x is the least-squares fit on that support. Both are therefore
 * known while μ is still large.
 */
final class BasisPursuitLimit {
  /** Each refinement gains several digits, so more of them would gain nothing. */
  private static final int REFINEMENTS = 6;

  /** An entry that shrinks by this factor in the limit was proportional to μ, and is 0. */
  private static final double VANISHING = 1e-6;

  private BasisPursuitLimit() {}

  /** Writes the limit to x and returns true, if it keeps its signs and fits b. */
  static boolean reach(SolveState state, RestrictedLasso lasso, double[] x) {
    double rounding = SolveState.ROUNDING * state.dataNorm;
    List<WorkingVariable> members = lasso.qp.members;
    double[] residual = lasso.residual.clone();
    double[] values = Vectors.of(members.size(), i -> members.get(i).value);
    double misfit = Vectors.norm(residual);
    for (int pass = 0; pass < REFINEMENTS && misfit > rounding; pass++) {
      lasso.qp.fit(state, residual, values);
      double before = misfit;
      misfit = Vectors.norm(residual);
      if (misfit > before / 2) {
        break;
      }
    }
    for (int i = 0; i < values.length; i++) {
      WorkingVariable variable = members.get(i);
      if ((variable.stopsAtZero()
              && values[i] * variable.sign <= VANISHING * Math.abs(variable.value))
          || Math.abs(values[i]) * variable.norm <= rounding) {
        variable.column.addTo(values[i], residual);
        values[i] = 0;
      }
    }
    if (!(Vectors.norm(residual) <= state.tolerance / 2 * state.dataNorm)) {
      return false;
    }
    for (int i = 0; i < values.length; i++) {
      x[members.get(i).entry] = values[i];
    }
    return true;
  }
}
