package dev.ell1.regression;

import dev.ell1.Status;
import dev.ell1.linear.Vectors;
import dev.ell1.regression.PathFollower.Solved;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The scores of the folds so far, as λ falls. It keeps no coefficients. */
final class FoldScores {
  /** Early stopping waits for this many values in a row that are clearly worse than the best. */
  static final int TURN = 5;

  /** Ordinary folds differ by less than this factor. */
  private static final int LEAST_EXCESS = 10;

  final Measure measure;

  /** For each rank of λ and each γ, the score of each fold. */
  private final double[][][] scores;

  /** The index of γ at each rank. */
  final int[] blends;

  private final double[] shares;

  /** The worst status and the largest gap of any fit. */
  Status status = Status.OPTIMAL;

  double gap;

  /** Starts with no score, given each fold's weight. */
  FoldScores(Regression spec, double[] shares) {
    this.measure = spec.measure;
    this.shares = shares;
    Vectors.scale(1 / Arrays.stream(shares).sum(), shares, shares);
    this.blends = new int[spec.grid.count()];
    this.scores =
        new double[blends.length][spec.relaxing ? Relaxation.GAMMAS.size() : 1][shares.length];
  }

  /** Takes the score of an estimate, and those of its blends if it has any. */
  synchronized void add(int fold, int rank, Solved solved, double[] each) {
    for (int k = 0; k < scores[rank].length; k++) {
      scores[rank][k][fold] = each[k < each.length ? k : 0];
    }
    status = LassoPath.worst(status, solved.solution().status());
    gap = Math.max(gap, solved.gap());
  }

  /** Takes the share of a row that is no longer scored off its fold. */
  void reduce(int fold, double factor) {
    shares[fold] *= factor;
    Vectors.scale(1 / Arrays.stream(shares).sum(), shares, shares);
  }

  /** Chooses the best of so many blends at a rank or, without folds, the last. */
  void chooseBlend(int rank, int count) {
    blends[rank] = shares.length == 0 ? count - 1 : least(count, k -> error(scores[rank][k]));
  }

  /** Returns the score of each fold. */
  double[] at(int rank) {
    return scores[rank][blends[rank]];
  }

  double mean(double[] folds) {
    return Vectors.dot(shares, folds);
  }

  double standardError(int rank) {
    double mean = mean(at(rank));
    double[] deviations = new double[shares.length];
    Arrays.setAll(deviations, fold -> Math.sqrt(shares[fold]) * (at(rank)[fold] - mean));
    return Vectors.norm(deviations) / Math.sqrt(shares.length - 1);
  }

  /** Returns the rank, below the count, with the best mean. */
  int best(int count) {
    return least(count, rank -> error(at(rank)));
  }

  /** Returns the ranks, below the count, whose mean is within one standard error of the best. */
  IntSummaryStatistics nearBest(int count) {
    int best = best(count);
    double bound = error(at(best)) + standardError(best);
    return IntStream.range(0, count)
        .filter(rank -> rank == best || error(at(rank)) <= bound)
        .summaryStatistics();
  }

  boolean hasTurned(int count) {
    return count > 0 && count - 1 - nearBest(count).getMax() >= TURN;
  }

  /**
   * Returns the rank, below the count, at which the median fold does best. No one fold sways it.
   */
  int bestOfMedian(int count) {
    return least(count, this::median);
  }

  /** Returns true if a fold's error at a rank outweighs those of the other folds together. */
  boolean isSwamped(int fold, int rank) {
    return measure.kind() == Measure.Kind.ERROR
        && !(at(rank)[fold] <= Math.max(LEAST_EXCESS, shares.length) * median(rank));
  }

  private double median(int rank) {
    return Arrays.stream(at(rank)).sorted().toArray()[(shares.length - 1) / 2];
  }

  /** Returns the mean with the sign at which less is better. */
  private double error(double[] folds) {
    return measure.kind() == Measure.Kind.SUCCESS_RATE ? -mean(folds) : mean(folds);
  }

  private static int least(int count, ToDoubleFunction<Integer> value) {
    return IntStream.range(0, count).boxed().min(Comparator.comparingDouble(value)).orElseThrow();
  }
}
