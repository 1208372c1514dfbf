package dev.ell1.spark;

import static dev.ell1.spark.ParamRange.real;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;

/**
 * The further parameters of a {@link SparseLogisticRegression} and its model, under MLlib's names.
 */
public sealed interface SparseLogisticRegressionParams extends LassoRegressionParams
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
}
