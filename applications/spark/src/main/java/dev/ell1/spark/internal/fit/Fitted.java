package dev.ell1.spark.internal.fit;

import dev.ell1.Status;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A model with its certificate, in the units of the data and of the estimator's objective.
 *
 * @param message why the fit ended as it did, and what to try; or ""
 * @param score what cross-validation found at this regParam, if there was one
 */
public record Fitted(
    double regParam,
    Vector coefficients,
    double intercept,
    Status status,
    String message,
    double objective,
    double dualValue,
    double gap,
    @Nullable Score score) {
  /**
   * The mean deviance on held-out rows, its standard error, and the largest gap of a fold's fit.
   */
  public record Score(double error, double standardError, double gap) {}

  Fitted with(Score other) {
    return new Fitted(
        regParam, coefficients, intercept, status, message, objective, dualValue, gap, other);
  }
}
