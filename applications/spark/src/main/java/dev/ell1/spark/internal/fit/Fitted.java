package dev.ell1.spark.internal.fit;

import dev.ell1.Status;
import org.apache.spark.ml.linalg.Vector;

/**
 * A model with its certificate, in the units of the data and of the estimator's objective.
 *
 * @param message why the fit ended as it did, and what to try; or ""
 */
public record Fitted(
    double regParam,
    Vector coefficients,
    double intercept,
    Status status,
    String message,
    double objective,
    double dualValue,
    double gap) {}
