package dev.ell1.activeset.internal.workingset;

import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Basis pursuit is the lasso as μ → 0. On the last face that limit is the least-squares fit, while
 * r/μ no longer changes: so neither needs μ to get small.
 */
final class BasisPursuitLimit {
  private static final int REFINEMENTS = 6;

  /** An entry that falls this far on the way to the limit was only ever proportional to μ. */
  private static final double VANISHING = 1e-6;

  private static final double ROUNDING = 1e-15;

  private BasisPursuitLimit() {}

  /** Returns true if the model asks for Ax = b, to rounding. */
  static boolean isWanted(SolveState state) {
    return state.problem.fidelity().isConstraint()
        && state.problem.epsilon() <= ROUNDING * state.dataNorm;
  }

  /** Writes the limit to x and returns true, if it keeps its signs and fits b. */
  static boolean reach(SolveState state, RestrictedLasso lasso, double[] x) {
    ColumnBlock block = new ColumnBlock(state.context);
    List<Variable> members = lasso.qp.members();
    double[] residual = lasso.residual.clone();
    double[] values = new double[members.size()];
    Arrays.setAll(values, i -> members.get(i).value);
    double misfit = Vectors.norm(residual);
    for (int pass = 0; pass < REFINEMENTS && misfit > ROUNDING * state.dataNorm; pass++) {
      lasso.qp.fit(block, residual, values);
      double before = misfit;
      misfit = Vectors.norm(residual);
      if (misfit > before / 2) {
        break;
      }
    }
    for (int i = 0; i < values.length; i++) {
      Variable variable = members.get(i);
      if ((variable.stopsAtZero()
              && values[i] * variable.sign <= VANISHING * Math.abs(variable.value))
          || Math.abs(values[i]) * variable.norm <= ROUNDING * state.dataNorm) {
        variable.column.addTo(values[i], residual);
        values[i] = 0;
      }
    }
    if (Vectors.norm(residual) > state.tolerance / 2 * state.dataNorm) {
      return false;
    }
    for (int i = 0; i < values.length; i++) {
      x[members.get(i).entry] = values[i];
    }
    return true;
  }
}
