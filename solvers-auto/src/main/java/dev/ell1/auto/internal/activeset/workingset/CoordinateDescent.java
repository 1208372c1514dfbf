package dev.ell1.auto.internal.activeset.workingset;

import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.progress.AndersonExtrapolation;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Cyclic coordinate descent with Anderson extrapolation. It finds a large support much faster than
 * pivoting does, and on well-conditioned data it is all that is needed.
 */
final class CoordinateDescent {

  /** For an unpenalised entry, a violation is measured against this share of ‖aⱼ‖‖r‖. */
  private static final double FREE_SCALE = 1e-3;

  private final SolveState state;
  private final double[] residual;
  private final double mu;

  /** How many entries joined or left the support in the last sweep. */
  int flips;

  CoordinateDescent(SolveState state, double[] residual, double mu) {
    this.state = state;
    this.residual = residual;
    this.mu = mu;
  }

  /** Minimises over each atom in turn, and returns the worst relative violation that it met. */
  double sweep(List<WorkingVariable> variables) {
    state.context.execution().checkCancelled();
    double freeScale = FREE_SCALE * Vectors.norm(residual);
    double worst = 0;
    int moves = 0;
    flips = 0;
    for (WorkingVariable variable : variables) {
      double gradient = variable.value * variable.square + variable.column.dot(residual);
      double threshold = mu * variable.weight;
      double kept =
          gradient > threshold
              ? gradient - threshold
              : gradient < -threshold && !variable.nonnegative ? gradient + threshold : 0;
      double value = kept == 0 ? 0 : kept / variable.square;
      if (value != variable.value) {
        variable.column.addTo(variable.value - value, residual);
        double scale = threshold > 0 ? threshold : freeScale * variable.norm;
        worst = Math.max(worst, Math.abs(value - variable.value) * variable.square / scale);
        flips += value * variable.value > 0 ? 0 : 1;
        variable.value = value;
        moves++;
      }
    }
    state.context.countColumns(variables.size() + moves);
    return worst;
  }

  /**
   * Sweeps several times, then jumps to the extrapolated point if its objective is lower. It ends
   * early, and returns true, if a sweep meets no violation above the goal.
   */
  boolean accelerate(List<WorkingVariable> support, double goal) {
    double[] squares = Vectors.of(support.size(), i -> support.get(i).square);
    AndersonExtrapolation extrapolation = new AndersonExtrapolation(squares);
    for (int k = 0; k < AndersonExtrapolation.DEPTH; k++) {
      double[] step = extrapolation.step(k);
      Arrays.setAll(step, i -> support.get(i).value);
      if (sweep(support) <= goal) {
        return true;
      }
      Arrays.setAll(step, i -> support.get(i).value - step[i]);
    }
    double[] jump = extrapolation.move();
    double penalty = 0;
    for (int i = 0; i < jump.length; i++) {
      WorkingVariable variable = support.get(i);
      if (variable.stopsAtZero() && (variable.value + jump[i]) * variable.value <= 0) {
        jump[i] = -variable.value;
      }
      penalty += variable.weight * Math.signum(variable.value) * jump[i];
    }
    double[] image = new double[residual.length];
    WorkingVariable.block(state, support, image.length).accumulate(1, jump, image);
    if (Vectors.dot(image, image) / 2 - Vectors.dot(image, residual) + mu * penalty < 0) {
      Vectors.axpy(-1, image, residual);
      for (int i = 0; i < jump.length; i++) {
        support.get(i).value += jump[i];
      }
    }
    return false;
  }
}
