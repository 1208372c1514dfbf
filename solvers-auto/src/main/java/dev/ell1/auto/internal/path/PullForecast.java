package dev.ell1.auto.internal.path;

import dev.ell1.linear.Vectors;
import java.util.List;

/** Aᵀy on all columns at the last two values of λ, and its continuation along their line. */
final class PullForecast {
  final double[] latest;
  double lambda = Double.NaN;

  private final double[] earlier;
  private final double[] predicted;
  private double earlierLambda = Double.NaN;

  PullForecast(int length) {
    latest = new double[length];
    earlier = new double[length];
    predicted = new double[length];
  }

  boolean isEmpty() {
    return Double.isNaN(lambda);
  }

  void add(double at, double[] pulls) {
    if (at != lambda) {
      Vectors.copy(latest, earlier);
      earlierLambda = lambda;
    }
    Vectors.copy(pulls, latest);
    lambda = at;
  }

  /** Returns the estimates of Aᵀy at another λ: none, the latest, or that and the continuation. */
  List<double[]> at(double next) {
    double share = (next - lambda) / (lambda - earlierLambda);
    if (!(share > 0)) {
      return isEmpty() ? List.of() : List.of(latest);
    }
    Vectors.combine(1 + share, latest, -share, earlier, predicted);
    return List.of(latest, predicted);
  }
}
