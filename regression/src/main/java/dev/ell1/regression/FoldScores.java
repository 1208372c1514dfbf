package dev.ell1.regression;

import dev.ell1.Status;
import java.util.stream.Stream;

/** The scores of the folds so far. It keeps no coefficients. */
final class FoldScores {
  /** The score of each fold at each λ, as λ falls. */
  final double[][] scores;

  private final Measure measure;
  private final double[] shares;

  /** The worst status and the largest gap of any fit. */
  private Status status = Status.OPTIMAL;

  private double gap;

  /** Starts with no score, given each fold's share of the row weights. */
  FoldScores(Measure measure, double[] shares, int lambdas) {
    this.measure = measure;
    this.shares = shares;
    this.scores = new double[shares.length][lambdas];
  }

  synchronized void add(int fold, int rank, Estimate estimate, double score) {
    scores[fold][rank] = score;
    status = LassoPath.worst(Stream.of(status, estimate.status()));
    gap = Math.max(gap, estimate.gap());
  }

  ValidationCurve curve(int count) {
    return new ValidationCurve(measure, scores, shares, count);
  }

  synchronized Status status() {
    return status;
  }

  synchronized double gap() {
    return gap;
  }
}
