package dev.ell1.spark;

import static dev.ell1.spark.ParamRange.real;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/**
 * The further parameters of a {@link SparseLogisticRegression} and its model, under MLlib's names.
 *
 * @param <S> the estimator or the model itself
 */
public sealed interface SparseLogisticRegressionParams<S> extends LassoRegressionParams
    permits SparseLogisticRegression, SparseLogisticRegressionModel {
  /** The added column of −η and η; {@code rawPrediction} by default. */
  default Param<String> rawPredictionCol() {
    return new Param<>(this, "rawPredictionCol", "the added column of each label's log odds");
  }

  /** The added column of the probabilities of 0 and 1; {@code probability} by default. */
  default Param<String> probabilityCol() {
    return new Param<>(this, "probabilityCol", "the added column of each label's probability");
  }

  /** The probability above which 1 is predicted; 0.5 by default. */
  default DoubleParam threshold() {
    return real(this, "threshold", 1, "the probability above which 1 is predicted");
  }

  /** Returns the value of {@link #rawPredictionCol()}. */
  default String getRawPredictionCol() {
    return getOrDefault(rawPredictionCol());
  }

  /** Returns the value of {@link #probabilityCol()}. */
  default String getProbabilityCol() {
    return getOrDefault(probabilityCol());
  }

  /** Returns the value of {@link #threshold()}. */
  default double getThreshold() {
    return (Double) getOrDefault(threshold());
  }

  /** Sets {@link #rawPredictionCol()}. */
  default S setRawPredictionCol(String name) {
    return self(set(rawPredictionCol(), name));
  }

  /** Sets {@link #probabilityCol()}. */
  default S setProbabilityCol(String name) {
    return self(set(probabilityCol(), name));
  }

  /** Sets {@link #threshold()}. */
  default S setThreshold(double value) {
    return self(set(threshold(), value));
  }

  @SuppressWarnings("unchecked") // Each permitted class is its own S.
  private S self(Params params) {
    return (S) params;
  }
}
