package dev.ell1.auto.internal.analysis.interior;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The term ½‖r‖², or the constraint r = 0. The constraint is met by the method of multipliers, with
 * weights that grow as μ falls, so dependent rows do no harm.
 */
public final class Quadratic implements Block {
  private final double[] y;
  private final int width;
  private final double[] rowWeights;
  private final DoubleUnaryOperator stiffness;
  private final boolean constraint;
  private double factor;

  private Quadratic(
      double[] y, double[] rowWeights, DoubleUnaryOperator stiffness, boolean constraint) {
    this.y = y;
    this.width = y.length / rowWeights.length;
    this.rowWeights = rowWeights;
    this.stiffness = stiffness;
    this.constraint = constraint;
  }

  /** Returns ½‖r‖² on the given number of rows. */
  public static Quadratic loss(double[] y, int rows) {
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    return new Quadratic(y, ones, mu -> 1, false);
  }

  /** Returns r = 0, in which row i has the weight rowWeights[i]·stiffness(μ). */
  public static Quadratic equality(double[] y, double[] rowWeights, DoubleUnaryOperator stiffness) {
    return new Quadratic(y, rowWeights, stiffness, true);
  }

  @Override
  public double degree() {
    return 0;
  }

  @Override
  public double complementarity(double length) {
    return 0;
  }

  @Override
  public void linearise(double mu) {
    factor = stiffness.applyAsDouble(mu);
  }

  @Override
  public double weight(int row) {
    return factor * rowWeights[row];
  }

  @Override
  public void offset(double[] r, double target, boolean corrected, double[] c) {
    for (int p = 0; p < r.length; p++) {
      c[p] = constraint ? weight(p / width) * r[p] : r[p] - y[p];
    }
  }

  @Override
  public void addResponse(double[] dr, double[] dy) {
    for (int p = 0; p < dr.length; p++) {
      dy[p] += weight(p >> (width - 1)) * dr[p];
    }
  }

  @Override
  public double direct(double[] r, double[] dr, double[] dy) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public void advance(double length) {}
}
