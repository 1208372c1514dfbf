package dev.ell1.operators.internal.analysis;

/**
 * A matrix M ≥ αAᴴA + βKᴴK + γI that is quick to invert. It is the metric of the primal-dual
 * method, and the preconditioner of the certificate's projection.
 */
public interface StepMetric {
  /** Returns the closest metric that takes only products and transforms. */
  static StepMetric of(OperatorPair pair) {
    SpectralMetric spectral = SpectralMetric.of(pair);
    boolean projects = pair.operator.hasOrthonormalRows() && pair.regularizer.isFrame();
    return spectral != null && (spectral.followsOperator() || !projects)
        ? spectral
        : new ProjectionMetric(pair);
  }

  /** Sets α, β and γ. */
  void setWeights(double alpha, double beta, double gamma);

  /** Computes u ← M⁻¹(Aᴴy − g) and image ← Au. */
  void solve(double[] y, double[] g, double[] u, double[] image);

  /** Returns true if M holds AᴴA, or nearly, in the place of the bound ‖A‖²I. */
  boolean followsOperator();

  /** Returns factors for β, one for each equal part of K, with which M is still a bound. */
  default double[] partWeights() {
    return new double[] {1};
  }
}
