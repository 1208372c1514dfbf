package dev.ell1.regression;

import dev.ell1.Status;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A path with the error of prediction at each λ, defined as in glmnet: with eₖ the mean squared
 * error on fold k of K, and pₖ that fold's share of the rows, the mean is ē = Σ pₖeₖ and its
 * standard error is √(Σ pₖ(eₖ − ē)² / (K − 1)). It is immutable.
 */
public final class CrossValidation {
  private final LassoPath path;
  private final List<FoldScore> scores;
  private final double[] means;
  private final double[] standardErrors;

  CrossValidation(LassoPath path, List<FoldScore> scores) {
    this.path = path;
    this.scores = scores;
    this.means = new double[path.fits().size()];
    this.standardErrors = new double[means.length];
    double[] deviations = new double[scores.size()];
    for (FoldScore score : scores) {
      Vectors.axpy(score.share, score.errors, means);
    }
    for (int k = 0; k < means.length; k++) {
      for (int fold = 0; fold < deviations.length; fold++) {
        FoldScore score = scores.get(fold);
        deviations[fold] = Math.sqrt(score.share) * (score.errors[k] - means[k]);
      }
      standardErrors[k] = Vectors.norm(deviations) / Math.sqrt(deviations.length - 1);
    }
  }

  /** Returns the path that was fitted to all rows. */
  public LassoPath path() {
    return path;
  }

  /** Returns the mean squared error of prediction at each λ of the path. */
  public double[] meanErrors() {
    return means.clone();
  }

  /** Returns the standard error of each mean. */
  public double[] standardErrors() {
    return standardErrors.clone();
  }

  /** Returns the fit with the least mean error; of several, the one with the largest λ. */
  public Fit best() {
    return path.fits().get(bestIndex());
  }

  /** Returns the fit with the largest λ whose error is within one standard error of the best. */
  public Fit withinOneStandardError() {
    int best = bestIndex();
    return path.fits().get(simplestBelow(means[best] + standardErrors[best]));
  }

  /** Returns {@link Status#OPTIMAL} if every fit of the path and the folds is, else the worst. */
  public Status status() {
    return LassoPath.worst(
        Stream.concat(Stream.of(path.status()), scores.stream().map(score -> score.status)));
  }

  /** Returns the largest gap of a fit of the path or the folds. */
  public double gap() {
    return scores.stream().mapToDouble(score -> score.gap).reduce(path.gap(), Math::max);
  }

  private int bestIndex() {
    return simplestBelow(Arrays.stream(means).min().orElseThrow());
  }

  private int simplestBelow(double bound) {
    return IntStream.range(0, means.length)
        .filter(k -> !(means[k] > bound))
        .boxed()
        .max(Comparator.comparingDouble(k -> path.fits().get(k).lambda()))
        .orElseThrow();
  }
}
