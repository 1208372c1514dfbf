package dev.ell1.auto.internal.activeset.interior;

import dev.ell1.Steps;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Term;
import java.util.Arrays;

/**
 * Real variables v = u⁺ − u⁻ with the cost c(u⁺ + u⁻), as in a linear program, and their dual
 * slacks s± = c ∓ z. A nonnegative variable has no negative part.
 */
final class SplitVariables extends NormVariables {
  /** The variable of each part, and the sign with which the part enters it. */
  private final int[] owners;

  private final int each;
  private final double[] signs;

  private final double[] u;
  private final double[] s;
  private final double[] du;
  private final double[] ds;

  /** For each part, u/s; and du + (u/s)·ds, which complementarity fixes. */
  private final double[] ratios;

  private final double[] sums;
  private final double[] slackErrors;

  SplitVariables(Term term, double[] values, double[] z, double mean) {
    super(term, values);
    each = term.nonnegative() ? 1 : 2;
    int parts = each * bounded.length;
    owners = new int[parts];
    signs = new double[parts];

    u = new double[parts];
    s = new double[parts];
    du = new double[parts];
    ds = new double[parts];
    ratios = new double[parts];
    sums = new double[parts];
    slackErrors = new double[parts];
    for (int p = 0; p < parts; p++) {
      int k = bounded[p / each];
      owners[p] = k;
      signs[p] = p % each == 0 ? 1 : -1;

      double part = Math.max(0, signs[p] * values[k]);
      double leastSlack = mean / (costs[k] > 0 ? part + 2 * mean / costs[k] : sizes[k]);
      s[p] = Math.max(costs[k] - signs[p] * z[k], leastSlack);
      // At a cold start both parts get the same margin, which keeps their difference.
      u[p] = z[k] == 0 && each == 2 ? part + mean / costs[k] : Math.max(part, mean / s[p]);
    }
    collect();
  }

  @Override
  int degree() {
    return u.length;
  }

  @Override
  double complementarity(double primal, double dual) {
    return Vectors.dot(u, s)
        + (primal == 0 && dual == 0
            ? 0
            : primal * Vectors.dot(du, s)
                + dual * Vectors.dot(u, ds)
                + primal * dual * Vectors.dot(du, ds));
  }

  @Override
  void weighCones(double[] z) {
    Arrays.fill(weights.gains, 0);
    for (int p = 0; p < u.length; p++) {
      int k = owners[p];
      ratios[p] = u[p] / s[p];
      weights.gains[k] += ratios[p];
      slackErrors[p] = costs[k] - signs[p] * z[k] - s[p];
    }
  }

  @Override
  void setConeOffsets(double target) {
    Arrays.fill(offsets, 0);
    for (int p = 0; p < u.length; p++) {
      sums[p] = ratios[p] * ((target > 0 ? (target - du[p] * ds[p]) / u[p] : 0) - s[p]);
      offsets[owners[p]] += signs[p] * (sums[p] - ratios[p] * slackErrors[p]);
    }
  }

  @Override
  Steps directCones(double[] dz) {
    for (int p = 0; p < u.length; p++) {
      ds[p] = slackErrors[p] - signs[p] * dz[owners[p]];
      du[p] = sums[p] - ratios[p] * ds[p];
    }
    // The part with the larger weight has lost digits, so it takes what the change leaves.
    for (int p = 0; p < u.length; p += each) {
      if (each == 1 || ratios[p] >= ratios[p + 1]) {
        du[p] = changes[owners[p]] + (each == 1 ? 0 : du[p + 1]);
      } else {
        du[p + 1] = du[p] - changes[owners[p]];
      }
    }
    return new Steps(longestStep(u, du), longestStep(s, ds));
  }

  private static double longestStep(double[] values, double[] changes) {
    double steepest = SolveState.ROUNDING;
    for (int p = 0; p < values.length; p++) {
      if (-changes[p] > steepest * values[p]) {
        steepest = -changes[p] / values[p];
      }
    }
    return 1 / steepest;
  }

  @Override
  void advance(Steps steps) {
    Vectors.axpy(steps.primal(), du, u);
    Vectors.axpy(steps.dual(), ds, s);
    collect();
    super.advance(steps);
  }

  private void collect() {
    for (int p = 0; p < u.length; p++) {
      values[owners[p]] = signs[p] > 0 ? u[p] : values[owners[p]] - u[p];
    }
  }

  @Override
  double[] rounded() {
    double[] rounded = values.clone();
    for (int p = 0; p < u.length; p++) {
      // Tapia's indicator: of u and s, the one that the last step shrank more is the zero.
      if (!(du[p] / u[p] > ds[p] / s[p]) && values[owners[p]] * signs[p] > 0) {
        rounded[owners[p]] = 0;
      }
    }
    return rounded;
  }
}
