package dev.ell1.spark;

import dev.ell1.Status;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.jspecify.annotations.Nullable;

/**
 * A model with its certificate, in the units of the data and of the estimator's objective.
 *
 * @param advice why the fit ended as it did, and what to try; or ""
 */
record Fitted(
    double regParam,
    Vector coefficients,
    double intercept,
    Status status,
    String advice,
    double objective,
    double dualValue,
    double gap) {
  /** Returns the row that a model holds. */
  Row toRow(Validation.@Nullable Score score, long passes) {
    Object[] fit = {regParam, intercept, status.toString(), objective, dualValue, gap};
    Object[] folds =
        score == null
            ? new Object[3]
            : new Object[] {score.error(), score.standardError(), score.gap()};
    Object[] rest = {passes, ModelFiles.VERSION, advice, coefficients};
    return new GenericRowWithSchema(
        Stream.of(fit, folds, rest).flatMap(Stream::of).toArray(), ModelFiles.SCHEMA);
  }
}
