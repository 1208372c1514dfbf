package dev.ell1.spark.internal.fit;

import dev.ell1.internal.standard.Spread;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The estimator's parameters that define what it minimises, under MLlib's names.
 *
 * @param regParams the values of λ, falling; or none for a grid that starts at λmax
 */
public record Objective(
    Link link,
    List<Double> regParams,
    double elasticNetParam,
    boolean fitIntercept,
    boolean standardization) {
  /**
   * Returns the constant feature that is the intercept, or -1. That is the 1 at the end of each
   * row, or without fitIntercept a feature with no deviation, which standardization leaves no
   * penalty.
   */
  int featureForIntercept(List<Spread> features) {
    if (fitIntercept || !(standardization || regParams.equals(List.of(0.0)))) {
      return fitIntercept ? features.size() - 1 : -1;
    }
    return IntStream.range(0, features.size() - 1)
        .filter(j -> features.get(j).isConstant() && features.get(j).mean() != 0)
        .findFirst()
        .orElse(-1);
  }
}
