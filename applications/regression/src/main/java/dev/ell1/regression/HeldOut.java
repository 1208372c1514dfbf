package dev.ell1.regression;

import dev.ell1.Settings;
import dev.ell1.linear.Execution;
import dev.ell1.regression.TrainingSets.Fold;
import dev.ell1.regression.internal.design.Encoded;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Predicts each row from the folds that it is not in, by following their paths again to the chosen
 * λ.
 */
final class HeldOut {
  private HeldOut() {}

  static Predictions predict(Setup setup, Folds folds, CrossValidation validation) {
    Dataset data = setup.data();
    Fit best = validation.best();
    double[] lambdas =
        validation.path().fits().stream()
            .map(Fit::lambda)
            .filter(lambda -> lambda >= best.lambda())
            .sorted(Comparator.reverseOrder())
            .mapToDouble(lambda -> lambda)
            .toArray();
    Settings settings = setup.spec().settings;
    TrainingSets sets =
        new TrainingSets(
            setup, folds, Execution.of(settings.threads(), Thread.currentThread()::isInterrupted));
    int outputs = best.outputCount();
    double[] eta = new double[data.rowCount() * outputs];
    for (int index = 0; index < folds.count(); index++) {
      Fold fold = sets.fold(index, settings);
      double share = fold.design().rows().totalWeight() / sets.whole.rows().totalWeight();
      Fit fit =
          lastFit(
              setup,
              fold,
              Arrays.stream(lambdas).map(lambda -> share * lambda).toArray(),
              best.gamma());
      Encoded features = data.encoder.apply(fold.design().rows());
      double[] all =
          setup
              .reported(fit)
              .linear
              .predictor(data.rowCount(), features.columns()::get, features.fills());
      for (int k = 0; k < eta.length; k++) {
        eta[k] =
            folds.foldOf(k / outputs) == index
                ? all[k] + (data.offsets == null ? 0 : data.offsets[k])
                : eta[k];
      }
    }
    return new Predictions(
        validation.model().schema,
        eta,
        new double[data.rowCount()],
        IntStream.range(0, data.rowCount()).toArray(),
        0,
        List.of());
  }

  private static Fit lastFit(Setup setup, Fold fold, double[] lambdas, double gamma) {
    try (PathFollower follower = fold.follower()) {
      PathFollower.Solved solved = follower.solve(lambdas, 0);
      for (int rank = 1; rank < lambdas.length; rank++) {
        solved = follower.solve(lambdas, rank);
      }
      Fit fit = new FitMaker(setup, fold.design()).fit(lambdas[lambdas.length - 1], solved);
      return gamma == 1
          ? fit
          : new Refitter(setup, fold.design(), follower)
              .of(solved.estimate().linear())
              .map(
                  refit ->
                      fit.blended(
                          refit.fit(), gamma, new Fit.Quality(Double.NaN, Double.NaN, Double.NaN)))
              .orElse(fit);
    }
  }
}
