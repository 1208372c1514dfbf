package dev.ell1.regression;

import dev.ell1.linear.Vectors;

/** The mean score of the folds at each λ, and its standard error, as λ falls. */
final class ValidationCurve {
  /** Early stopping waits for this many values in a row that are clearly worse than the best. */
  static final int TURN = 5;

  final double[] means;
  final double[] standardErrors;
  final int best;
  private final Measure measure;

  /** Summarises the first scores of each fold, given each fold's share of the weight. */
  ValidationCurve(Measure measure, double[][] scores, double[] shares, int count) {
    this.measure = measure;
    this.means = new double[count];
    this.standardErrors = new double[count];
    double[] deviations = new double[shares.length];
    int least = 0;
    for (int k = 0; k < count; k++) {
      for (int fold = 0; fold < shares.length; fold++) {
        means[k] += shares[fold] * scores[fold][k];
      }
      for (int fold = 0; fold < shares.length; fold++) {
        deviations[fold] = Math.sqrt(shares[fold]) * (scores[fold][k] - means[k]);
      }
      standardErrors[k] = Vectors.norm(deviations) / Math.sqrt(shares.length - 1);
      least =
          Double.compare(measure.asError(means[k]), measure.asError(means[least])) < 0 ? k : least;
    }
    this.best = least;
  }

  /** Returns the first λ whose score is within one standard error of the best. */
  int withinOneStandardError() {
    int k = 0;
    while (isClearlyWorse(k)) {
      k++;
    }
    return k;
  }

  boolean hasTurned() {
    int k = means.length - 1;
    while (isClearlyWorse(k)) {
      k--;
    }
    return means.length - 1 - k >= TURN;
  }

  private boolean isClearlyWorse(int k) {
    return k != best
        && !(measure.asError(means[k]) <= measure.asError(means[best]) + standardErrors[best]);
  }
}
