package dev.ell1.prox;

/** The constraint ‖x‖ ≤ τ of any {@link Norm}, whose proximity operator is the projection. */
public class NormBall extends NormTerm {
  private static final long serialVersionUID = 1;

  private final double radius;

  NormBall(Norm norm, double tau) {
    super(norm);
    this.radius = Parameters.checked("tau", tau);
  }

  @Override
  Penalty on(Norm other) {
    return other.atMost(radius);
  }

  @Override
  public boolean hasRadius() {
    return true;
  }

  @Override
  public double radius() {
    return radius;
  }

  @Override
  public Penalty withRadius(double tau) {
    return norm().atMost(tau);
  }

  @Override
  public double value(double[] x) {
    return norm().value(x) == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : 0;
  }

  @Override
  public double infeasibility(double[] x) {
    double excess = norm().value(x) - radius;
    return excess <= 0 ? 0 : excess / radius;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    norm().prox(v, norm().thresholdFor(v, radius), out);
  }

  @Override
  public double conjugate(double[] u) {
    return radius * norm().dual(u);
  }

  @Override
  public void proxConjugate(double[] u, double step, double[] out) {
    norm().clip(u, norm().thresholdFor(u, step * radius), out);
  }

  @Override
  public double dualGauge(double[] u) {
    return 0;
  }

  @Override
  public String toString() {
    return "ball of the " + Parameters.describe(norm());
  }
}
