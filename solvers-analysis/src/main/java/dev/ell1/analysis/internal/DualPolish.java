package dev.ell1.analysis.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.analysis.Pencil;
import dev.ell1.operators.internal.analysis.StepMetric;

/**
 * Brings a copy of (y, z) close to both Aᴴy = Kᴴz and the balls of radius λ, by alternating
 * projections with Nesterov's momentum. The certificate scales the dual point until its worst group
 * fits, so without this a single pixel would decide the bound.
 */
final class DualPolish {
  /** Fewer leave an overshoot that shows in a gap of 1e-3, and more gain nothing. */
  private static final int ROUNDS = 9;

  final double[] y;
  final double[] z;

  private final AnalysisState state;
  private final StepMetric metric;
  private final DualAscent ascent;
  private final double[] lastY;
  private final double[] lastZ;

  DualPolish(AnalysisState state, StepMetric metric, DualAscent ascent) {
    this.state = state;
    this.metric = metric;
    this.ascent = ascent;
    y = new double[state.y.length];
    z = new double[state.z.length];
    lastY = new double[y.length];
    lastZ = new double[z.length];
  }

  /** Polishes the state's point, for a metric with the weights α and β. */
  void run(double alpha, double beta, HybridGradient.Scratch scratch) {
    Pencil pencil = state.pencil;
    Vectors.copy(state.y, y);
    Vectors.copy(state.z, z);
    for (int round = 0; round < ROUNDS; round++) {
      pencil.k.adjoint(z, scratch.back);
      metric.solve(y, scratch.back, scratch.u, scratch.image);
      pencil.k.apply(scratch.u, scratch.differences);
      Vectors.axpy(-alpha, scratch.image, y);
      if (round == ROUNDS - 1) {
        ascent.stepUnclipped(z, beta, scratch.differences);
      } else {
        ascent.step(z, beta, scratch.differences, 1);
      }
      if (round < ROUNDS - 2) {
        extrapolate(round / (round + 3.0), y, lastY);
        extrapolate(round / (round + 3.0), z, lastZ);
      }
    }
  }

  private static void extrapolate(double momentum, double[] now, double[] before) {
    for (int p = 0; p < now.length; p++) {
      double value = now[p];
      now[p] = value + momentum * (value - before[p]);
      before[p] = value;
    }
  }
}
