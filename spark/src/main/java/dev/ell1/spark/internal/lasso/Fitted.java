package dev.ell1.spark.internal.lasso;

import dev.ell1.Status;
import org.apache.spark.ml.linalg.Vector;

/** A model with its certificate, in the units of the data and of the estimator's objective. */
public record Fitted(
    Vector coefficients,
    double intercept,
    Status status,
    double objective,
    double dualValue,
    double gap,
    long passes) {}
