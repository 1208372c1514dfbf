package dev.ell1.auto.internal.analysis;

import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Vectors;
import dev.ell1.toolbox.LeastSquares;
import java.util.Arrays;

/** Looks for the proof that no x meets the constraint: a least-squares residual above ε. */
final class Infeasibility {
  private static final int MOST_STEPS = 2000;
  private static final int STEPS_PER_LOOK = 20;

  private Infeasibility() {}

  /** Returns true, with the proof in the state's y and z, if the driver accepts one. */
  static boolean proves(AnalysisState state) {
    if (!state.fidelity.isConstraint() || state.model.operator().hasOrthonormalRows()) {
      return false;
    }
    double[] residual = state.b.clone();
    double[] back = new double[state.x.length];
    double[] zero = new double[state.z.length];
    state.pair.a.adjoint(residual, back);
    double[] scales = Vectors.filled(back.length, 1 / state.pair.aNorm());
    int[] all = Indices.all(back.length);
    LeastSquares fit = new LeastSquares(state.pair.a, all, scales, residual, back);
    double fits = state.model.epsilon() + state.context.tolerance() * Vectors.norm(state.b);
    for (int step = 1; step <= MOST_STEPS && Vectors.norm(residual) > fits; step++) {
      boolean ended = !fit.step();
      if ((ended || step % STEPS_PER_LOOK == 0)
          && state.context.provesInfeasibility(AnalysisState.stack(residual, zero))) {
        Arrays.fill(state.x, 0);
        fit.addTo(state.x);
        Vectors.copy(residual, state.y);
        Vectors.copy(zero, state.z);
        return true;
      } else if (ended) {
        break;
      }
    }
    return false;
  }
}
