package dev.ell1.regression;

import dev.ell1.linear.Vectors;
import dev.ell1.prox.Loss;
import dev.ell1.regression.TrainingSets.Fold;
import dev.ell1.regression.internal.design.Design;
import dev.ell1.regression.internal.design.Features;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The relaxed lasso: γ times a fit plus 1 − γ times its refit (T. Hastie, R. Tibshirani and R.
 * Tibshirani, "Best subset, forward stepwise or lasso?", Statistical Science 35, 2020). At each λ
 * the folds choose γ. Without folds it is 0.
 */
final class Relaxation {
  /** The values of glmnet. Of equally good ones the first is taken. */
  private static final double[] GAMMAS = {1, 0.75, 0.5, 0.25, 0};

  private final Setup setup;
  private final Design design;
  private final Criteria criteria;
  private final Refitter whole;
  private final @Nullable Refitter[] ofFolds;

  /** The score of each γ, on each fold, at each rank. */
  private final double[][][] scores;

  /** For each rank, the fit on all rows for each γ; only the first where there is no refit. */
  private final List<List<Fit>> blends = new ArrayList<>();

  /** The index of γ at each rank. */
  private final int[] chosen;

  Relaxation(Setup setup, Design design, PathFollower follower, int folds) {
    this.setup = setup;
    this.design = design;
    this.criteria = new Criteria(setup, design);
    this.whole = new Refitter(setup, design, follower);
    this.ofFolds = new Refitter[folds];
    this.scores = new double[GAMMAS.length][folds][setup.spec().grid.count()];
    this.chosen = new int[setup.spec().grid.count()];
    Arrays.fill(chosen, folds == 0 ? GAMMAS.length - 1 : 0);
  }

  /** Takes the next fit on all rows, with the estimate that it came from. */
  void add(Fit fit, Estimate estimate) {
    List<Fit> all = new ArrayList<>(List.of(fit));
    whole
        .of(estimate.linear())
        .ifPresent(
            refit -> {
              Loss loss = setup.response().loss(design.rows());
              double[] start = residual(loss, estimate.linear());
              double[] end = residual(loss, refit.estimate().linear());
              double[] r = new double[start.length];
              for (int k = 1; k < GAMMAS.length; k++) {
                Vectors.combine(GAMMAS[k], start, 1 - GAMMAS[k], end, r);
                all.add(
                    fit.blended(
                        refit.fit(), GAMMAS[k], criteria.quality(loss.value(r), fit.linear)));
              }
            });
    blends.add(all);
  }

  private double[] residual(Loss loss, Coefficients linear) {
    Features features = design.features();
    double[] eta = linear.predictor(setup.data().rowCount(), features::column, features.fills());
    int outputs = linear.slopes.length;
    double[] r = loss.data();
    Arrays.setAll(r, k -> r[k] - eta[design.rows().index(k / outputs) * outputs + k % outputs]);
    return r;
  }

  /**
   * Scores the blends of a fold's estimate, whose own score is given. The ranks of a fold rise from
   * 0.
   */
  void score(int index, int rank, Fold fold, Estimate estimate, double own) {
    Refitter refitter =
        rank == 0
            ? new Refitter(setup, fold.design(), fold.follower())
            : Objects.requireNonNull(ofFolds[index]);
    ofFolds[index] = rank == chosen.length - 1 ? null : refitter;
    Refitter.Refit refit = refitter.of(estimate.linear()).orElse(null);
    for (int k = 0; k < GAMMAS.length; k++) {
      scores[k][index][rank] =
          k == 0 || refit == null
              ? own
              : fold.score()
                  .applyAsDouble(
                      new Estimate(
                          estimate.linear().towards(refit.estimate().linear(), 1 - GAMMAS[k]),
                          estimate.status(),
                          estimate.gap(),
                          estimate.compressed() && refit.estimate().compressed()));
    }
  }

  /** Chooses γ at each rank, and gives the folds its scores. */
  void choose(FoldScores folds) {
    List<double[]> means =
        Arrays.stream(scores).map(each -> folds.curveOf(each, blends.size()).means).toList();
    for (int rank = 0; ofFolds.length > 0 && rank < blends.size(); rank++) {
      int best = 0;
      for (int k = 1; k < blends.get(rank).size(); k++) {
        best =
            folds.measure.asError(means.get(k)[rank]) < folds.measure.asError(means.get(best)[rank])
                ? k
                : best;
      }
      chosen[rank] = best;
      for (int fold = 0; fold < ofFolds.length; fold++) {
        folds.scores[fold][rank] = scores[best][fold][rank];
      }
    }
  }

  /** Returns the blend that is chosen at a rank. */
  Fit fit(int rank) {
    return blends.get(rank).get(Math.min(chosen[rank], blends.get(rank).size() - 1));
  }
}
