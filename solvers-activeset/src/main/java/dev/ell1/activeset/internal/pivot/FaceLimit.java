package dev.ell1.activeset.internal.pivot;

import dev.ell1.activeset.internal.task.Task;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Basis pursuit is the lasso as μ → 0. On the last face that limit is the least-squares fit, while
 * r/μ no longer changes: so neither needs μ to get small.
 */
final class FaceLimit {
  private static final int REFINEMENTS = 6;

  /** An entry that falls this far on the way to the limit was only ever proportional to μ. */
  private static final double VANISHING = 1e-6;

  private static final double ROUNDING = 1e-15;

  private FaceLimit() {}

  /** Returns true if the model asks for Ax = b, to rounding. */
  static boolean isWanted(Task task) {
    return task.problem.fidelity().isConstraint()
        && task.problem.epsilon() <= ROUNDING * task.dataNorm;
  }

  /** Writes the limit to x and returns true, if it keeps its signs and fits b. */
  static boolean reach(Task task, SmallLasso lasso, double[] x) {
    Block block = new Block(task.context);
    List<Atom> members = lasso.face.members();
    double[] residual = lasso.residual.clone();
    double[] values = new double[members.size()];
    Arrays.setAll(values, i -> members.get(i).value);
    double misfit = Vectors.norm(residual);
    for (int pass = 0; pass < REFINEMENTS && misfit > ROUNDING * task.dataNorm; pass++) {
      lasso.face.fit(block, residual, values);
      double before = misfit;
      misfit = Vectors.norm(residual);
      if (misfit > before / 2) {
        break;
      }
    }
    for (int i = 0; i < values.length; i++) {
      Atom atom = members.get(i);
      if ((atom.stopsAtZero() && values[i] * atom.sign <= VANISHING * Math.abs(atom.value))
          || Math.abs(values[i]) * atom.norm <= ROUNDING * task.dataNorm) {
        atom.column.addTo(values[i], residual);
        values[i] = 0;
      }
    }
    if (Vectors.norm(residual) > task.tolerance / 2 * task.dataNorm) {
      return false;
    }
    for (int i = 0; i < values.length; i++) {
      x[members.get(i).entry] = values[i];
    }
    return true;
  }
}
