package dev.ell1.activeset.internal.interior;

import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Variables v = u⁺ − u⁻ of a linear program with the cost c(u⁺ + u⁻), and their dual slacks s± = c
 * ∓ z. Part 2k is the positive part of variable k, and part 2k + 1 its negative part.
 *
 * <p>A nonnegative variable has no negative part. An unpenalised one that may take either sign has
 * no parts at all, since its dual has no interior; it is treated like one deep inside its bounds.
 */
final class SplitVariables {
  /** An unsigned variable counts as this many times its size away from any bound. */
  private static final double FREE_DISTANCE = 10;

  /** In units in which b and the columns have norm 1. */
  private static final double ANCHOR = 1e-9;

  final double[] values;

  /** dv = offset + weight·dz, for the direction being computed. */
  final double[] weights;

  final double[] offsets;

  private final double[] costs;
  private final double[] sizes;

  /** The weight of a proximal term on each variable, which bounds how far the weights spread. */
  private final double[] anchors;

  /** The variable of each part, and the sign with which it enters. */
  private final int[] owners;

  private final double[] signs;
  private final int[] unsigned;
  private final double[] u;
  private final double[] s;
  private final double[] du;
  private final double[] ds;

  /** u/s; and for each part, du + (u/s)·ds, which complementarity fixes. */
  private final double[] ratios;

  private final double[] aims;
  private final double[] slackErrors;

  /**
   * Starts near the central path at a given mean of u·s.
   *
   * @param z the dual products, which must leave room for the slacks or are made to
   * @param sizes for each variable, ‖b‖ over the norm of its column
   */
  SplitVariables(
      double[] values,
      double[] z,
      double[] costs,
      double[] sizes,
      boolean nonnegative,
      double dataNorm,
      double mean) {
    this.anchors = new double[values.length];
    Arrays.setAll(anchors, k -> ANCHOR * dataNorm / (sizes[k] * sizes[k]));
    this.values = values;
    this.costs = costs;
    this.sizes = sizes;
    this.weights = new double[values.length];
    this.offsets = new double[values.length];
    this.unsigned =
        IntStream.range(0, values.length).filter(k -> costs[k] == 0 && !nonnegative).toArray();
    int parts = (values.length - unsigned.length) * (nonnegative ? 1 : 2);
    owners = new int[parts];
    signs = new double[parts];
    u = new double[parts];
    s = new double[parts];
    for (int k = 0, p = 0; k < values.length; k++) {
      for (int sign = 1;
          sign >= (nonnegative ? 1 : -1) && (costs[k] > 0 || nonnegative);
          sign -= 2) {
        double part = Math.max(0, sign * values[k]);
        owners[p] = k;
        signs[p] = sign;
        s[p] =
            Math.max(
                costs[k] - sign * z[k],
                mean / (costs[k] > 0 ? part + mean / costs[k] * 2 : sizes[k]));
        u[p] = Math.max(part, mean / s[p]);
        p++;
      }
    }
    du = new double[parts];
    ds = new double[parts];
    ratios = new double[parts];
    aims = new double[parts];
    slackErrors = new double[parts];
    collect();
  }

  int partCount() {
    return u.length;
  }

  /** Returns Σ u·s after steps of the given lengths. */
  double complementarity(double primal, double dual) {
    double sum = 0;
    for (int p = 0; p < u.length; p++) {
      sum += (u[p] + primal * du[p]) * (s[p] + dual * ds[p]);
    }
    return sum;
  }

  /** Sets the weights for this iteration. */
  void weigh(double[] z, double mean) {
    Arrays.fill(weights, 0);
    for (int p = 0; p < u.length; p++) {
      int k = owners[p];
      ratios[p] = u[p] / (s[p] + anchors[k] * u[p]);
      weights[k] += ratios[p];
      slackErrors[p] = costs[k] - signs[p] * z[k] - s[p];
    }
    for (int k : unsigned) {
      double distance = FREE_DISTANCE * Math.max(sizes[k], Math.abs(values[k]));
      weights[k] = 1 / (mean / (distance * distance) + anchors[k]);
    }
  }

  /** Sets the offsets for the predictor (a target of 0), or for the corrector that follows it. */
  void aim(double[] z, double target, boolean corrector) {
    Arrays.fill(offsets, 0);
    for (int p = 0; p < u.length; p++) {
      aims[p] = ratios[p] * ((corrector ? (target - du[p] * ds[p]) / u[p] : 0) - s[p]);
      offsets[owners[p]] += signs[p] * (aims[p] - ratios[p] * slackErrors[p]);
    }
    for (int k : unsigned) {
      offsets[k] = weights[k] * z[k];
    }
  }

  /** Completes the direction from dz. */
  void direct(double[] dz) {
    for (int p = 0; p < u.length; p++) {
      ds[p] = slackErrors[p] - signs[p] * dz[owners[p]];
      du[p] = aims[p] - ratios[p] * ds[p];
      ds[p] += anchors[owners[p]] * du[p];
    }
  }

  double primalRoom() {
    return room(u, du);
  }

  double dualRoom() {
    return room(s, ds);
  }

  /** Returns the longest step that keeps every value positive. */
  private static double room(double[] values, double[] changes) {
    double steepest = Double.MIN_NORMAL;
    for (int p = 0; p < values.length; p++) {
      if (-changes[p] > steepest * values[p]) {
        steepest = -changes[p] / values[p];
      }
    }
    return 1 / steepest;
  }

  void advance(double primal, double dual, double[] dz) {
    Vectors.axpy(primal, du, u);
    Vectors.axpy(dual, ds, s);
    for (int k : unsigned) {
      values[k] += primal * (offsets[k] + weights[k] * dz[k]);
    }
    collect();
  }

  private void collect() {
    for (int p = 0; p < u.length; p++) {
      values[owners[p]] = signs[p] > 0 ? u[p] : values[owners[p]] - u[p];
    }
  }

  /** Returns the values, with exact zeros where a part is going to 0 and its slack is not. */
  double[] rounded() {
    double[] rounded = new double[values.length];
    for (int k : unsigned) {
      rounded[k] = values[k];
    }
    for (int p = 0; p < u.length; p++) {
      // Tapia's indicator: of each pair, the one that the last step shrank more is the zero.
      if (du[p] / u[p] > ds[p] / s[p] && values[owners[p]] * signs[p] > 0) {
        rounded[owners[p]] = values[owners[p]];
      }
    }
    return rounded;
  }
}
