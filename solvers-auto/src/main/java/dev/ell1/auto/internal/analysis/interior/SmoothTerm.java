package dev.ell1.auto.internal.analysis.interior;

import dev.ell1.auto.internal.interior.LinearCone;
import dev.ell1.auto.internal.interior.StepLengths;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;

/**
 * A smooth loss, whose y takes Newton's step to the gradient. H is its gains, and its cone is
 * empty.
 */
public final class SmoothTerm extends ConicTerm<LinearCone> {
  /**
   * A step may raise the loss above its tangent by this multiple of what the curvature foretells.
   */
  private static final double TRUST = 3;

  private final Fidelity loss;
  private final double[] gradient = new double[r.length];

  private double allowance;

  public SmoothTerm(Fidelity loss, double[] r, double[] y) {
    super(LinearCone.inside(new double[0], new double[0], new double[0], new double[0], 0), r, y);
    this.loss = loss;
  }

  @Override
  public void weigh(double mu) {
    loss.subgradient(r, gradient);
    loss.curvature(r, gains);
    allowance = mu;
  }

  @Override
  public double lag() {
    double sum = 0;
    for (int i = 0; i < r.length; i++) {
      sum += gains[i] > 0 ? (gradient[i] - y[i]) / gains[i] * (gradient[i] - y[i]) / 2 : 0;
    }
    return Math.min(sum, loss.value(r));
  }

  @Override
  public void aim(double target, boolean corrected) {
    Vectors.subtract(gradient, y, dy);
  }

  /** Halves the step until the quadratic model of the loss holds along it. */
  @Override
  public StepLengths follow() {
    double[] trial = new double[r.length];
    Vectors.multiply(gains, dr, trial);
    double bend = Vectors.dot(trial, dr) / 2;
    double slope = Vectors.dot(gradient, dr);
    double value = loss.value(r);
    double length = 1;
    for (; length > 0; length /= 2) {
      Vectors.combine(1, r, length, dr, trial);
      if (loss.value(trial) - value - length * slope
          <= TRUST * length * length * bend + allowance + 1e-12 * value) {
        break;
      }
    }
    return length == 1 ? StepLengths.ENDLESS : new StepLengths(length, length);
  }
}
