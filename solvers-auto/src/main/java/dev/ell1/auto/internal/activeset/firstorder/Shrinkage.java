package dev.ell1.auto.internal.activeset.firstorder;

import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.internal.dense.Shares;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.WeightedNorm;
import java.util.Arrays;

/** The two passes over x of a proximal gradient method: the step, and the test of optimality. */
final class Shrinkage {
  private static final Kernels KERNELS = Kernels.active();

  private final WeightedNorm norm;
  private final int entries;
  private final Execution execution;

  /** True for real, unweighted x, which the fused kernels serve. */
  private final boolean plain;

  /** The results of each thread. */
  private final double[][] sums;

  /** The weight against which the violation of an unpenalised entry is measured. */
  private final double leastWeight;

  private double weightedNorm;
  private double squaredMove;

  Shrinkage(SolveState state) {
    this.norm = state.problem.norm();
    this.entries = state.problem.operator().columnCount();
    this.execution = state.context.execution();
    this.plain = norm.field() == Field.REAL && !norm.isWeighted();
    this.sums = new double[execution.threads()][2];
    double least = norm.isWeighted() ? Double.POSITIVE_INFINITY : 1;
    for (int j = 0; j < entries && norm.isWeighted(); j++) {
      least = norm.weight(j) > 0 ? Math.min(least, norm.weight(j)) : least;
    }
    this.leastWeight = least;
  }

  /** Computes out ← soft(x + length·z, threshold), with its norm and its distance from x. */
  void step(double[] x, double[] z, double length, double threshold, double[] out) {
    if (plain) {
      double low = low(threshold);
      clearSums();
      Shares.split(
          execution,
          entries,
          1,
          (part, from, to) ->
              KERNELS.step(x, length, z, low, threshold, out, sums[part], from, to));
      weightedNorm = Arrays.stream(sums).mapToDouble(sum -> sum[0]).sum();
      squaredMove = Arrays.stream(sums).mapToDouble(sum -> sum[1]).sum();
      return;
    }
    Vectors.combine(1, x, length, z, out);
    norm.shrink(out, threshold, out);
    weightedNorm = norm.value(out);
    double move = Vectors.distance(out, x);
    squaredMove = move * move;
  }

  double weightedNorm() {
    return weightedNorm;
  }

  double squaredMove() {
    return squaredMove;
  }

  /** Returns the largest distance of zⱼ/wⱼ from μ times the subdifferential of |xⱼ|. */
  double violation(double[] x, double[] z, double mu) {
    if (!plain) {
      return generalViolation(x, z, mu);
    }
    clearSums();
    Shares.split(
        execution,
        entries,
        1,
        (part, from, to) -> sums[part][0] = KERNELS.violation(x, z, low(mu), mu, from, to));
    return Arrays.stream(sums).mapToDouble(sum -> sum[0]).max().orElseThrow();
  }

  private double low(double threshold) {
    return norm.isNonnegative() ? Double.NEGATIVE_INFINITY : -threshold;
  }

  private void clearSums() {
    for (double[] sum : sums) {
      Arrays.fill(sum, 0);
    }
  }

  private double generalViolation(double[] x, double[] z, double mu) {
    Field field = norm.field();
    double worst = 0;
    for (int j = 0; j < entries; j++) {
      double weight = norm.weight(j);
      double modulus = field.modulus(x, j);
      double off;
      if (modulus == 0) {
        off = norm.reach(z, j) - mu * weight;
      } else if (field == Field.REAL) {
        off = Math.abs(z[j] - Math.copySign(mu * weight, x[j]));
      } else {
        double re = z[2 * j] - mu * weight * (x[2 * j] / modulus);
        double im = z[2 * j + 1] - mu * weight * (x[2 * j + 1] / modulus);
        off = Math.sqrt(re * re + im * im);
      }
      double scale = weight > 0 ? weight : leastWeight;
      worst = off > worst * scale ? off / scale : worst;
    }
    return worst;
  }
}
