package dev.ell1.auto.internal.analysis.interior;

import java.util.Arrays;

/**
 * The term λ‖r‖₁ of real r, as a linear program: r = u − v, where u ≥ 0 pairs with λ − y ≥ 0, and v
 * ≥ 0 with λ + y ≥ 0. Both slacks of y are stored, since they get far smaller than its rounding.
 */
public final class AbsoluteValues implements Block {
  private final double[] u;
  private final double[] v;
  private final double[] below;
  private final double[] above;
  private final double[] weights;

  /** After {@link #offset}, the parts of the direction that do not depend on dy. */
  private final double[] du;

  private final double[] dv;
  private double[] dy;

  /** Starts from y = 0, near the point of the central path for μ. */
  public AbsoluteValues(double lambda, double[] r, double mu) {
    int n = r.length;
    u = new double[n];
    v = new double[n];
    Arrays.setAll(u, i -> Math.max(r[i], 0) + mu / lambda);
    Arrays.setAll(v, i -> Math.max(-r[i], 0) + mu / lambda);
    below = new double[n];
    Arrays.fill(below, lambda);
    above = below.clone();
    weights = new double[n];
    du = new double[n];
    dv = new double[n];
    dy = new double[n];
  }

  @Override
  public double degree() {
    return 2.0 * u.length;
  }

  @Override
  public double complementarity(double length) {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      double move = length * dy[i];
      sum +=
          (u[i] + length * du[i]) * (below[i] - move) + (v[i] + length * dv[i]) * (above[i] + move);
    }
    return sum;
  }

  @Override
  public void linearise(double mu) {
    for (int i = 0; i < u.length; i++) {
      weights[i] = 1 / (u[i] / below[i] + v[i] / above[i]);
    }
  }

  @Override
  public double weight(int row) {
    return weights[row];
  }

  @Override
  public void offset(double[] r, double target, boolean corrected, double[] c) {
    double second = corrected ? 1 : 0;
    for (int i = 0; i < u.length; i++) {
      double up = (target + second * du[i] * dy[i]) / below[i];
      double down = (target - second * dv[i] * dy[i]) / above[i];
      du[i] = up - u[i];
      dv[i] = down - v[i];
      c[i] = weights[i] * (r[i] - up + down);
    }
  }

  @Override
  public void addResponse(double[] dr, double[] dy) {
    for (int i = 0; i < u.length; i++) {
      dy[i] += weights[i] * dr[i];
    }
  }

  @Override
  public double direct(double[] r, double[] dr, double[] dy) {
    this.dy = dy;
    double fastest = 0;
    for (int i = 0; i < u.length; i++) {
      double rise = dy[i] / below[i];
      double fall = -dy[i] / above[i];
      du[i] += u[i] * rise;
      dv[i] += v[i] * fall;
      double rate = Math.max(Math.max(rise, fall), -Math.min(du[i] / u[i], dv[i] / v[i]));
      if (!(rate <= fastest)) {
        fastest = Math.max(fastest, rate);
      }
    }
    return 1 / fastest;
  }

  @Override
  public void advance(double length) {
    for (int i = 0; i < u.length; i++) {
      u[i] += length * du[i];
      v[i] += length * dv[i];
      below[i] -= length * dy[i];
      above[i] += length * dy[i];
    }
  }
}
