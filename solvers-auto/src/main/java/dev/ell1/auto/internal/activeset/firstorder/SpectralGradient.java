package dev.ell1.auto.internal.activeset.firstorder;

import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.WeightedNorm;
import java.util.Arrays;
import java.util.stream.IntStream;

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
  double weightedNorm;

  /** The gradient of the fidelity at the residual, and its image under Aᴴ. */
  final double[] y;

  final double[] z;

  private final SolveState state;
  private final Fidelity fidelity;
  private final Shrinkage shrinkage;

  /** The weight against which the violation of an unpenalised entry is measured. */
  private final double leastWeight;

  private final double[] recent = new double[MEMORY];
  private double[] next;
  private double[] nextResidual;
  private double mu;
  private double length;
  private int count;

  SpectralGradient(SolveState state, Fidelity fidelity, Point start) {
    LinearOperator a = state.problem.operator();
    this.state = state;
    this.fidelity = fidelity;
    this.shrinkage = new Shrinkage(state);
    WeightedNorm norm = state.problem.norm();
    IntStream entries = IntStream.range(0, norm.isWeighted() ? norm.size() : 1);
    this.leastWeight = entries.mapToDouble(norm::weight).filter(w -> w > 0).min().orElse(1);
    this.x = start.x();
    this.z = state.adjoint;
    this.y = new double[state.data.length];
    this.residual = state.data.clone();
    this.next = new double[x.length];
    this.nextResidual = new double[y.length];
    double[] back = state.adjointOfData();
    if (start.hasX()) {
      state.residual(x, residual);
      weightedNorm = norm.value(x);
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

  /** Returns true if each zⱼ/wⱼ is within a share of μ from μ times the subdifferential of |xⱼ|. */
  boolean isOptimalWithin(double share) {
    WeightedNorm norm = state.problem.norm();
    for (int j = 0; j < norm.size(); j++) {
      double weight = norm.weight(j);
      double modulus = norm.field().modulus(x, j);
      double off;
      if (modulus == 0) {
        off = norm.reach(z, j) - mu * weight;
      } else if (norm.field() == Field.REAL) {
        off = Math.abs(z[j] - Math.copySign(mu * weight, x[j]));
      } else {
        double re = z[2 * j] - mu * weight * (x[2 * j] / modulus);
        double im = z[2 * j + 1] - mu * weight * (x[2 * j + 1] / modulus);
        off = Math.sqrt(re * re + im * im);
      }
      if (off > share * mu * (weight > 0 ? weight : leastWeight)) {
        return false;
      }
    }
    return true;
  }

  /** Takes a step, or returns false if none changes anything. */
  boolean step() {
    double worst = Vectors.normInf(recent, Field.REAL) * (1 + 10 * SolveState.ROUNDING);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, length /= 2) {
      shrinkage.step(x, z, length, length * mu, next);
      double move = shrinkage.squaredMove;
      if (move == 0) {
        return false;
      }
      state.residual(next, nextResidual);
      double objective = fidelity.value(nextResidual) + mu * shrinkage.weightedNorm;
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
    weightedNorm = shrinkage.weightedNorm;
    refresh();
  }
}
