package dev.ell1.regression;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import dev.ell1.Status;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * A path with the error of prediction at each λ, defined as in glmnet: with eₖ the {@link Measure}
 * on fold k of K, and pₖ that fold's share of the row weights, the mean is ē = Σ pₖeₖ and its
 * standard error is √(Σ pₖ(eₖ − ē)² / (K − 1)). It is immutable.
 */
public final class CrossValidation {
  private final LassoPath path;
  private final FoldScores folds;

  private final Map<Integer, String> unscored;

  /** The place of each fit of the path on the curve, along which λ falls. */
  private final int[] ranks;

  private final Supplier<Predictions> heldOut;

  CrossValidation(
      LassoPath path,
      int[] ranks,
      FoldScores folds,
      Map<Integer, String> unscored,
      Supplier<Predictions> heldOut) {
    this.heldOut = heldOut;
    this.unscored = Collections.unmodifiableMap(unscored);
    this.path = path;
    this.ranks = ranks;
    this.folds = folds;
  }

  /** Returns the path that was fitted to all rows. Early stopping leaves out its smallest λ. */
  public LassoPath path() {
    return path;
  }

  /** Returns what the errors measure. */
  public Measure measure() {
    return folds.measure;
  }

  /** Returns the mean of the measure at each λ of the path: by default the deviance. */
  public double[] meanErrors() {
    return inOrderOfPath(rank -> folds.mean(folds.at(rank)));
  }

  /** Returns the standard error of each mean. */
  public double[] standardErrors() {
    return inOrderOfPath(folds::standardError);
  }

  /** Returns the measure on each fold, as one array a fold with one value a λ. */
  public double[][] foldErrors() {
    double[][] errors = new double[folds.at(0).length][];
    Arrays.setAll(errors, fold -> inOrderOfPath(rank -> folds.at(rank)[fold]));
    return errors;
  }

  /**
   * Returns the rows, counted from 0 in the matrix or table, that are fitted but not scored, each
   * with the feature at fault. Such a row is predicted so far outside the range of the others that
   * its error alone would choose λ. Ordinary data has none.
   */
  public Map<Integer, String> unscoredRows() {
    return unscored;
  }

  /**
   * Returns, for each of the {@link Dataset#usedRows}, what the other folds predict at the best λ.
   * A row that no split scores has NaN, and one that several do has the last one's prediction.
   */
  public Predictions heldOut() {
    return heldOut.get();
  }

  /** Returns the fit with the best mean; of several, the one with the largest λ. */
  public Fit best() {
    return fitAt(folds.best(ranks.length));
  }

  /** Returns the fit with the largest λ whose mean is within one standard error of the best. */
  public Fit withinOneStandardError() {
    return fitAt(folds.nearBest(ranks.length).getMin());
  }

  /**
   * Returns the model that predicts by {@link #best()}, which it calls "min". It also has "1se".
   */
  public FittedModel model() {
    return path.model(ImmutableMap.of("min", best(), "1se", withinOneStandardError()));
  }

  /** Returns {@link Status#OPTIMAL} if every fit of the path and the folds is, else the worst. */
  public Status status() {
    return LassoPath.worst(path.status(), folds.status);
  }

  /** Returns the largest gap of a fit of the path or the folds. */
  public double gap() {
    return Math.max(path.gap(), folds.gap);
  }

  private Fit fitAt(int rank) {
    return path.fits().get(Ints.indexOf(ranks, rank));
  }

  private double[] inOrderOfPath(IntToDoubleFunction ofRank) {
    return Arrays.stream(ranks).mapToDouble(ofRank).toArray();
  }
}
