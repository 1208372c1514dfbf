package dev.ell1.certificate.internal;

import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Vectors;
import java.io.Serializable;
import java.util.Locale;

/** A computed certificate. It keeps the array of its y. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record ComputedCertificate(
    double objective,
    double dualValue,
    double gap,
    double infeasibility,
    double residualNorm,
    double[] dual)
    implements Certificate, Serializable {
  private static final long serialVersionUID = 1;

  /** Returns a copy with a y of its own. */
  public Certificate detached() {
    return new ComputedCertificate(objective, dualValue, gap, infeasibility, residualNorm, y());
  }

  /** Returns the certificate of a problem that no x fits: along the proof, D has no bound. */
  public static Certificate unbounded(Certificate atX, double[] proof) {
    double[] unit = Vectors.scaled(1 / Vectors.norm(proof), proof);
    double infinity = Double.POSITIVE_INFINITY;
    return new ComputedCertificate(
        atX.objective(), infinity, infinity, atX.infeasibility(), atX.residualNorm(), unit);
  }

  /**
   * Returns the certificate under a concave penalty that exceeds its tangent by the given change.
   * It bounds the optimum only by 0.
   */
  public static Certificate ofConcave(Certificate tangent, double change, double gap) {
    double objective = tangent.objective() + (Double.isNaN(change) ? 0 : change);
    return new ComputedCertificate(
        objective, 0, gap, tangent.infeasibility(), tangent.residualNorm(), tangent.y());
  }

  /** Returns the certificate of a point at which the operator can no longer be applied. */
  public static Certificate unknown(int dualLength) {
    double infinity = Double.POSITIVE_INFINITY;
    return new ComputedCertificate(
        Double.NaN, 0, infinity, infinity, Double.NaN, new double[dualLength]);
  }

  @Override
  public double[] y() {
    return dual.clone();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "objective %.10g, gap %.1e, infeasibility %.1e",
        objective,
        gap,
        infeasibility);
  }

  ComputedCertificate withGap(double other) {
    return new ComputedCertificate(objective, dualValue, other, infeasibility, residualNorm, dual);
  }
}
