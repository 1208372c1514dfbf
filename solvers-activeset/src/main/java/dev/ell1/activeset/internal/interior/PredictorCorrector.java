package dev.ell1.activeset.internal.interior;

import dev.ell1.activeset.internal.normal.ColumnSystem;
import dev.ell1.activeset.internal.state.Point;
import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/** Mehrotra's predictor and corrector for: minimise Σ cⱼ|xⱼ| + ‖r‖₁ subject to Cx + r = b. */
final class PredictorCorrector {
  /** The share of the way to the boundary that a step goes. */
  private static final double STEP_FRACTION = 0.995;

  /** Keeps the rounding of b − Cx from driving y where more rows fit than there are columns. */
  private static final double DAMPING = 1e-12;

  final double[] y;

  private final ColumnSystem system;
  private final double[] data;
  private final double[] costs;
  private final SplitVariables x;
  private final SplitVariables r;
  private final double[] z;
  private final double[] dz;
  private final double[] dy;
  private final double[] misfit;
  private final double damping;

  /**
   * Starts from x and y.
   *
   * @param spread the mean of u·s to start with, as a share of the mean of |b|
   */
  PredictorCorrector(
      SolveState state,
      ColumnSystem system,
      List<Column> columns,
      double[] costs,
      Point start,
      double spread) {
    this.system = system;
    this.data = state.data;
    this.costs = costs;
    this.y = start.y();
    this.z = new double[costs.length];
    this.dz = new double[costs.length];
    this.dy = new double[y.length];
    this.misfit = new double[y.length];
    double typical = Vectors.norm1(data, Field.REAL) / data.length;
    this.damping = DAMPING * typical;
    double[] sizes = new double[costs.length];
    Arrays.setAll(sizes, k -> state.dataNorm / Math.sqrt(columns.get(k).squaredNorm()));
    system.columns.adjoint(y, z);
    double[] residual = data.clone();
    system.columns.accumulate(-1, start.x(), residual);
    boolean nonnegative = state.problem.norm().isNonnegative();
    this.x =
        new SplitVariables(
            start.x(), z, costs, sizes, nonnegative, state.dataNorm, spread * typical);
    double[] ones = new double[y.length];
    Arrays.fill(ones, 1);
    double[] whole = new double[y.length];
    Arrays.fill(whole, state.dataNorm);
    this.r = new SplitVariables(residual, y, ones, whole, false, state.dataNorm, spread * typical);
  }

  /** Takes a step, and returns the sum of u·s after it, which estimates P − D. */
  double step() {
    int parts = x.partCount() + r.partCount();
    double before = complementarity(0, 0);
    system.columns.adjoint(y, z);
    Vectors.subtract(data, r.values, misfit);
    system.columns.accumulate(-1, x.values, misfit);
    x.weigh(z, before / parts);
    r.weigh(y, before / parts);
    for (int i = 0; i < y.length; i++) {
      r.weights[i] += damping;
    }
    system.factor(x.weights, r.weights);

    findDirection(0, false);
    double share = complementarity(primalStep(1), dualStep(1)) / before;
    findDirection(share * share * share * before / parts, true);

    double primal = primalStep(STEP_FRACTION);
    double dual = dualStep(STEP_FRACTION);
    x.advance(primal, dual, dz);
    r.advance(primal, dual, dy);
    Vectors.axpy(dual, dy, y);
    return complementarity(0, 0);
  }

  private void findDirection(double target, boolean corrector) {
    x.aim(z, target, corrector);
    r.aim(y, target, corrector);
    Vectors.subtract(misfit, r.offsets, dy);
    system.solve(dy, x.offsets, dz);
    x.direct(dz);
    r.direct(dy);
  }

  private double primalStep(double fraction) {
    return Math.min(1, fraction * Math.min(x.primalRoom(), r.primalRoom()));
  }

  private double dualStep(double fraction) {
    return Math.min(1, fraction * Math.min(x.dualRoom(), r.dualRoom()));
  }

  private double complementarity(double primal, double dual) {
    return x.complementarity(primal, dual) + r.complementarity(primal, dual);
  }

  double objective() {
    double sum = Vectors.norm1(r.values, Field.REAL);
    for (int k = 0; k < costs.length; k++) {
      sum += costs[k] * Math.abs(x.values[k]);
    }
    return sum;
  }

  /** Returns x with exact zeros. */
  double[] roundedX() {
    return x.rounded();
  }
}
