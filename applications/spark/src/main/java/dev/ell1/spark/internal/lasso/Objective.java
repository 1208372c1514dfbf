package dev.ell1.spark.internal.lasso;

import dev.ell1.internal.standard.Spread;
import java.util.List;
import java.util.stream.IntStream;

/** The estimator's parameters that define what it minimises, under MLlib's names. */
public record Objective(
    double regParam, double elasticNetParam, boolean fitIntercept, boolean standardization) {

  /**
   * Returns the first constant feature that takes the place of an intercept, or -1. It has no
   * deviation, so with standardization it has no penalty either.
   */
  int featureForIntercept(List<Spread> features) {
    if (fitIntercept || !(standardization || regParam == 0)) {
      return -1;
    }
    return IntStream.range(0, features.size())
        .filter(j -> features.get(j).isConstant() && features.get(j).mean() != 0)
        .findFirst()
        .orElse(-1);
  }
}
