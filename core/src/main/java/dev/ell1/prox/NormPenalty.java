package dev.ell1.prox;

/** The penalty λ‖x‖ of any {@link Norm}. With λ = 0 an entry that must be 0 still must. */
public class NormPenalty extends NormTerm {
  private static final long serialVersionUID = 1;

  private final double lambda;

  NormPenalty(Norm norm, double lambda) {
    super(norm);
    this.lambda = Parameters.checked("lambda", lambda);
  }

  @Override
  Penalty on(Norm other) {
    return other.times(lambda);
  }

  @Override
  public boolean hasLambda() {
    return true;
  }

  @Override
  public double lambda() {
    return lambda;
  }

  @Override
  public Penalty withLambda(double other) {
    return norm().times(other);
  }

  @Override
  public double lambdaMax(double[] z) {
    return norm().dual(z);
  }

  @Override
  public double value(double[] x) {
    double value = norm().value(x);
    return value == Double.POSITIVE_INFINITY ? value : lambda * value;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    norm().prox(v, step * lambda, out);
  }

  @Override
  public double conjugate(double[] u) {
    return 0;
  }

  @Override
  public void proxConjugate(double[] u, double step, double[] out) {
    norm().clip(u, lambda, out);
  }

  @Override
  public double dualGauge(double[] u) {
    return lambda == 0 ? 0 : norm().dual(u) / lambda;
  }

  @Override
  public String toString() {
    return Parameters.describe(norm());
  }
}
