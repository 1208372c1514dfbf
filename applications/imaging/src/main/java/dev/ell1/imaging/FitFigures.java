package dev.ell1.imaging;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** What a {@link Reconstruction} tells of its model, in the units of the data. */
record FitFigures(double lambda, double noise, double residual, int mapSets) {
  /** Returns the means, and the most sets. */
  static FitFigures of(List<FitFigures> parts) {
    ToDoubleFunction<ToDoubleFunction<FitFigures>> mean =
        value -> parts.stream().mapToDouble(value).average().orElseThrow();
    return new FitFigures(
        mean.applyAsDouble(FitFigures::lambda),
        mean.applyAsDouble(FitFigures::noise),
        mean.applyAsDouble(FitFigures::residual),
        parts.stream().mapToInt(FitFigures::mapSets).max().orElseThrow());
  }
}
