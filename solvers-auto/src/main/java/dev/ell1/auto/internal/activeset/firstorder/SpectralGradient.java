package dev.ell1.auto.internal.activeset.firstorder;

import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import java.util.Arrays;

/**
 * Proximal gradient on fidelity(b − Ax) + μ‖x‖w, with Barzilai-Borwein steps and a non-monotone
 * search. A step takes two products, and one more each time that it is halved.
 *
 * <p>S. J. Wright, R. D. Nowak and M. A. T. Figueiredo, "Sparse reconstruction by separable
 * approximation", IEEE Transactions on Signal Processing 57(7), 2009.
 */
final class SpectralGradient {
  /** A step must improve on the worst of this many objectives, as in the paper. */
  private static final int MEMORY = 5;

  /** The usual share of the predicted decrease that a step must reach. */
  private static final double ARMIJO = 1e-4;

  /** After this many halvings a step is below the rounding of x. */
  private static final int MOST_HALVINGS = 60;

  double[] x;
  double[] residual;

  /** The gradient of the fidelity at the residual, and its image under Aᴴ. */
  final double[] y;

  final double[] z;

  private final SolveState state;
  private final Fidelity fidelity;
  private final Shrinkage shrinkage;
  private final double[] recent = new double[MEMORY];
  private double[] next;
  private double[] nextResidual;
  private double mu;
  private double length;
  private double weightedNorm;
  private int count;

  SpectralGradient(SolveState state, Fidelity fidelity, Point start) {
    LinearOperator a = state.problem.operator();
    this.state = state;
    this.fidelity = fidelity;
    this.shrinkage = new Shrinkage(state);
    this.x = start.x();
    this.z = state.adjoint;
    this.y = new double[state.data.length];
    this.residual = state.data.clone();
    this.next = new double[x.length];
    this.nextResidual = new double[y.length];
    double[] back = state.adjointOfData();
    if (start.hasX()) {
      state.residual(x, residual);
      weightedNorm = state.problem.norm().value(x);
      refresh();
    } else {
      fidelity.subgradient(residual, y);
      Vectors.scale(Vectors.norm(y) / state.dataNorm, back, z);
    }
    // The first step is about one over the squared norm of a column.
    double gain = Vectors.norm(back) / state.dataNorm;
    this.length = Math.max(1, (double) a.columnCount() / a.rowCount()) / (gain * gain);
  }

  /** Recomputes y and z from the residual. */
  void refresh() {
    fidelity.subgradient(residual, y);
    state.products.adjoint(y, z);
  }

  void setMu(double mu) {
    this.mu = mu;
    Arrays.fill(recent, fidelity.value(residual) + mu * weightedNorm);
  }

  double weightedNorm() {
    return weightedNorm;
  }

  /** Returns the worst violation of optimality, as a share of μ. */
  double violation() {
    return shrinkage.violation(x, z, mu) / mu;
  }

  /** Takes a step, or returns false if none changes anything. */
  boolean step() {
    double worst = Vectors.normInf(recent, Field.REAL) * (1 + 10 * SolveState.ROUNDING);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, length /= 2) {
      shrinkage.step(x, z, length, length * mu, next);
      double move = shrinkage.squaredMove();
      if (move == 0) {
        return false;
      }
      state.residual(next, nextResidual);
      double objective = fidelity.value(nextResidual) + mu * shrinkage.weightedNorm();
      double change = Vectors.distance(nextResidual, residual);
      // A step below the inverse curvature always descends, even if rounding hides the decrease.
      if (objective <= worst - ARMIJO * move / length || length * change * change <= move) {
        recent[count++ % MEMORY] = objective;
        length = Math.min(move / (change * change), 1e3 * length);
        accept();
        return true;
      }
    }
    return false;
  }

  private void accept() {
    double[] spare = x;
    x = next;
    next = spare;
    spare = residual;
    residual = nextResidual;
    nextResidual = spare;
    weightedNorm = shrinkage.weightedNorm();
    refresh();
  }
}
