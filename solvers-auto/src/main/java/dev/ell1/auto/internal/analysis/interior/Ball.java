package dev.ell1.auto.internal.analysis.interior;

import dev.ell1.linear.Vectors;

/**
 * The constraint ‖r‖ ≤ ε. It pairs the fixed (ε, s) with a free (t, −y), and s reaches r with the
 * first full step. With w the tail of the pair's scaling, H is η²(I + 2wwᵀ).
 */
public final class Ball implements Block {
  private final ConePair cone;
  private final double degree;
  private final double[] rankOne;

  /**
   * Starts from y = 0 and s = 0.
   *
   * @param degree the number of pairs that this one counts for, which keeps r off the boundary
   */
  public Ball(double epsilon, int length, double degree, double mu) {
    this.degree = degree;
    cone = new ConePair(epsilon, new double[length], degree * mu);
    rankOne = new double[length];
  }

  @Override
  public double degree() {
    return degree;
  }

  @Override
  public double complementarity(double length) {
    return cone.product(length);
  }

  @Override
  public void linearise(double mu) {
    cone.scale();
    for (int p = 0; p < rankOne.length; p++) {
      rankOne[p] = Math.sqrt(2 * cone.etaSquared) * cone.w[p + 1];
    }
  }

  @Override
  public double weight(int row) {
    return cone.etaSquared;
  }

  @Override
  public double[] rankOnePart() {
    return rankOne;
  }

  @Override
  public void offset(double[] r, double target, boolean corrected, double[] c) {
    cone.aim(degree * target, corrected);
    double[] lag = new double[r.length];
    for (int p = 0; p < r.length; p++) {
      lag[p] = r[p] - cone.fixed[p + 1];
      c[p] = -cone.q[p + 1];
    }
    addResponse(lag, c);
  }

  @Override
  public void addResponse(double[] dr, double[] dy) {
    Vectors.axpy(cone.etaSquared, dr, dy);
    Vectors.axpy(Vectors.dot(rankOne, dr), rankOne, dy);
  }

  @Override
  public double direct(double[] r, double[] dr, double[] dy) {
    for (int p = 0; p < r.length; p++) {
      cone.fixedStep[p + 1] = r[p] - cone.fixed[p + 1] + dr[p];
    }
    return cone.complete();
  }

  @Override
  public void advance(double length) {
    cone.advance(length);
  }
}
