package dev.ell1.regression;

import dev.ell1.Status;
import java.util.Arrays;

/**
 * What the folds have found so far. It keeps no coefficients. Each fold has one thread at a time.
 */
final class FoldScores {
  /** The score of each fold at each λ, as λ falls. */
  final double[][] scores;

  private final Measure measure;
  private final double[] shares;
  private final Status[] statuses;
  private final double[] gaps;

  /** Starts with no score, given each fold's share of the row weights. */
  FoldScores(Measure measure, double[] shares, int lambdas) {
    this.measure = measure;
    this.shares = shares;
    this.scores = new double[shares.length][lambdas];
    this.statuses = new Status[shares.length];
    this.gaps = new double[shares.length];
    Arrays.fill(statuses, Status.OPTIMAL);
  }

  void add(int fold, int rank, Estimate estimate, double score) {
    scores[fold][rank] = score;
    if (estimate.status().compareTo(statuses[fold]) > 0) {
      statuses[fold] = estimate.status();
    }
    gaps[fold] = Math.max(gaps[fold], estimate.gap());
  }

  ValidationCurve curve(int count) {
    return new ValidationCurve(measure, scores, shares, count);
  }

  Status status() {
    return LassoPath.worst(Arrays.stream(statuses));
  }

  double gap() {
    return Arrays.stream(gaps).max().orElseThrow();
  }
}
