package dev.ell1.auto.internal.analysis;

import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Execution;
import dev.ell1.operators.internal.analysis.GroupLayout;

/**
 * The step z ← z + ρ(clip(z + σw) − z), where clip projects each group on the ball of radius λ. It
 * is the longest pass of an iteration, so it is fused, and threads share it.
 */
final class DualAscent {
  /** Groups that take about 50 µs. */
  private static final int GROUPS_PER_TASK = 1 << 15;

  private final GroupLayout groups;

  private final Shares.Product shared;

  /** Factors for σ, one for each equal part of the groups. */
  private final double[] partWeights;

  private final int tasksPerPart;

  // The call in progress, kept here so that a task captures nothing and need not be allocated.
  private double sigma;
  private double rho;
  private double radius;

  DualAscent(GroupLayout groups, double[] partWeights, Execution execution) {
    this.groups = groups;

    this.partWeights = partWeights;
    shared = new Shares.Product(execution, this::stepPart);
    tasksPerPart = 1 + groups.count() / partWeights.length / GROUPS_PER_TASK;
  }

  /** With an infinite radius, nothing is clipped. */
  void step(double[] z, double sigma, double[] w, double rho, double radius) {
    this.radius = radius;
    this.sigma = sigma;
    this.rho = rho;
    shared.run(w, z, partWeights.length * tasksPerPart);
  }

  private void stepPart(double[] w, double[] z, int task, int tasks) {
    int from = (int) (groups.count() * (long) task / tasks);
    int to = (int) (groups.count() * (task + 1L) / tasks);
    double step = sigma * partWeights[task / tasksPerPart];
    if (groups.size() == 1) {
      intervals(z, step, w, from, to);
    } else if (groups.size() == 2) {
      discs(z, step, w, groups.position(from, 0), groups.position(to, 0));
    } else {
      balls(z, step, w, from, to);
    }
  }

  private void intervals(double[] z, double step, double[] w, int from, int to) {
    double bound = radius;
    double take = rho;
    double keep = 1 - rho;
    for (int p = from; p < to; p++) {
      z[p] = keep * z[p] + take * Math.max(-bound, Math.min(bound, z[p] + step * w[p]));
    }
  }

  /** The two values of a group are a complex number, or a pixel's two differences. */
  private void discs(double[] z, double step, double[] w, int from, int to) {
    int gap = groups.position(0, 1);
    double inverse = 1 / radius;
    double keep = 1 - rho;
    for (int p = from, stride = groups.width(); p < to; p += stride) {
      double u = z[p] + step * w[p];
      double v = z[p + gap] + step * w[p + gap];
      double square = (u * inverse) * (u * inverse) + (v * inverse) * (v * inverse);
      double take = rho / Math.sqrt(Math.max(1, square));
      z[p] = keep * z[p] + take * u;
      z[p + gap] = keep * z[p + gap] + take * v;
    }
  }

  private void balls(double[] z, double step, double[] w, int from, int to) {
    double inverse = 1 / radius;
    for (int group = from; group < to; group++) {
      double square = 0;
      for (int k = 0; k < groups.size(); k++) {
        int p = groups.position(group, k);
        double value = (z[p] + step * w[p]) * inverse;
        square += value * value;
      }
      double take = rho / Math.sqrt(Math.max(1, square));
      for (int k = 0; k < groups.size(); k++) {
        int p = groups.position(group, k);
        z[p] = (1 - rho) * z[p] + take * (z[p] + step * w[p]);
      }
    }
  }
}
