package dev.ell1.regression;

import dev.ell1.Status;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The scores of the folds so far. It keeps no coefficients. */
final class FoldScores {
  /** Ordinary folds differ by less than this factor. */
  private static final int LEAST_EXCESS = 10;

  /** The score of each fold at each λ, as λ falls. */
  final double[][] scores;

  final Measure measure;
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

  /** Takes the share of a row that is no longer scored off its fold. */
  void reduce(int fold, double factor) {
    shares[fold] *= factor;
    Vectors.scale(1 / Arrays.stream(shares).sum(), shares, shares);
  }

  /**
   * Returns the rank, below the count, at which the median fold does best. No one fold sways it.
   */
  int bestOfMedian(int count) {
    return IntStream.range(0, count)
        .boxed()
        .min(Comparator.comparingDouble(this::median))
        .orElseThrow();
  }

  /** Returns true if a fold's error at a rank outweighs those of the other folds together. */
  boolean isSwamped(int fold, int rank) {
    return measure.kind() == Measure.Kind.ERROR
        && !(scores[fold][rank] <= Math.max(LEAST_EXCESS, scores.length) * median(rank));
  }

  private double median(int rank) {
    return Arrays.stream(scores)
        .mapToDouble(fold -> fold[rank])
        .sorted()
        .toArray()[(scores.length - 1) / 2];
  }

  ValidationCurve curve(int count) {
    return curveOf(scores, count);
  }

  /** Returns the curve of other scores on the same folds. */
  ValidationCurve curveOf(double[][] others, int count) {
    return new ValidationCurve(measure, others, shares, count);
  }

  synchronized Status status() {
    return status;
  }

  synchronized double gap() {
    return gap;
  }
}
