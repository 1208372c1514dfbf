package dev.ell1.regression;

import dev.ell1.Solvers;
import dev.ell1.regression.PathFollower.Solved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The relaxed lasso on one training set, as λ falls: γ times a fit plus 1 − γ times the refit of
 * its support, which has bounds but no penalty (T. Hastie, R. Tibshirani and R. Tibshirani, "Best
 * subset, forward stepwise or lasso?", Statistical Science 35, 2020).
 */
final class Relaxation {
  /** The values of γ, as in glmnet. Of equally good ones the first is taken. */
  static final List<Double> GAMMAS = List.of(1.0, 0.75, 0.5, 0.25, 0.0);

  /** A refit needs this many more rows than features, as in glmnet. */
  private static final int SPARE_ROWS = 3;

  /**
   * A refit that takes more Newton steps is on its way to infinity, as where some rows are
   * separated.
   */
  private static final int MOST_STEPS = 30;

  private final Setup setup;
  private final PathFollower follower;
  private int largest;
  private int[] support = {};
  private @Nullable Solved last;

  Relaxation(Setup setup, PathFollower follower) {
    this.setup = setup;
    this.follower = follower;
    this.largest = setup.spec().relaxing ? follower.design.rows().count() - SPARE_ROWS : 0;
  }

  /** Returns an estimate and, if it has a refit, their blend for each further γ. */
  List<Coefficients> blends(Coefficients own) {
    Solved refit = refit(own);
    return refit == null
        ? List.of(own)
        : GAMMAS.stream()
            .map(gamma -> gamma == 1 ? own : own.towards(refit.linear(), 1 - gamma))
            .toList();
  }

  /** Returns the same for a solve, as fits in the data's units. */
  List<Fit> fits(FitMaker maker, double lambda, Solved solved) {
    List<Fit> fits = new ArrayList<>(List.of(maker.fit(lambda, solved)));
    List<Coefficients> blends = blends(solved.linear());
    Fit refit = blends.size() > 1 && last != null ? maker.fit(0, last) : null;
    for (int k = 1; refit != null && k < blends.size(); k++) {
      Fit.Quality quality = maker.criteria.quality(blends.get(k), fits.get(0).linear);
      fits.add(fits.get(0).blended(refit, GAMMAS.get(k), quality));
    }
    return fits;
  }

  /**
   * Returns null if the support is empty or has no certified refit. After one has failed, as where
   * classes separate, only smaller supports are tried.
   */
  private @Nullable Solved refit(Coefficients penalised) {
    int[] features = largest > 0 ? penalised.support() : new int[0];
    if (features.length == 0 || features.length > largest) {
      return null;
    } else if (!Arrays.equals(features, support)) {
      support = features;
      boolean newton =
          setup.spec().solver.equals(Solvers.AUTO) && !setup.spec().family.isResidual();
      try (PathFollower refitting =
          follower.under(setup.unpenalisedOn(features), newton ? MOST_STEPS : Long.MAX_VALUE)) {
        Solved solved = refitting.solve(new double[] {0}, 0);
        last = solved.solution().status().isSuccess() ? solved : null;
        largest = last != null ? largest : features.length - 1;
      }
    }
    return last;
  }
}
