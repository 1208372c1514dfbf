package dev.ell1.jobs.internal.path;

import static dev.ell1.jobs.internal.path.GridFlags.MIN_RATIO;

import dev.ell1.input.Message;
import dev.ell1.regression.Fit;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Notices that the best λ is an end of the grid, so that a better one may lie beyond it. */
final class GridEdge {
  /** A path whose last step removes less than this share of the loss has levelled off. */
  private static final double LEVEL = 1e-3;

  private GridEdge() {}

  /**
   * Returns true if the chosen fit is empty, or is the last of a path that had not levelled off.
   */
  static boolean matters(PathResult result) {
    List<Fit> rising =
        result.path.fits().stream().sorted(Comparator.comparingDouble(Fit::lambda)).toList();
    Fit chosen = result.model.fit();
    return chosen.support().length == 0
        || (chosen.equals(rising.get(0)) && chosen.explained() - rising.get(1).explained() > LEVEL);
  }

  static Optional<Message> warning(PathResult result, boolean automatic) {
    DoubleSummaryStatistics grid =
        result.path.fits().stream().mapToDouble(Fit::lambda).summaryStatistics();
    boolean validated = result.validation != null;
    // Without folds, only an automatic grid is judged, and only if BIC chooses on it.
    boolean searched =
        validated || (automatic && result.model.fit().equals(result.path.leastBic()));
    if (!searched || result.interrupted || grid.getMin() == grid.getMax()) {
      return Optional.empty();
    }
    Fit best = result.validation == null ? result.path.leastBic() : result.validation.best();
    String subject = "The best lambda by " + (validated ? "cross-validation" : "BIC");
    if (best.lambda() == grid.getMin() && best.lambda() > 0) {
      String smaller = String.format(Locale.ROOT, "%.0e", grid.getMin() / grid.getMax() / 100);
      Message wayOut =
          automatic
              ? Message.of("Give a smaller %s, such as %s.", MIN_RATIO, smaller)
              : Message.of(
                  "Give smaller values, or the automatic ones with a small %s.", MIN_RATIO);
      return Optional.of(
          Message.of(
              "%s is the smallest of the grid, so a better one may lie below it. %s",
              subject, wayOut));
    } else if (best.lambda() == grid.getMax()) {
      Message closer =
          validated
              ? Message.of("A larger %s looks closer at that end.", MIN_RATIO)
              : Message.of("BIC is strict; %s may keep some.", ValidationFlags.CV.is(10));
      Message wayOut =
          automatic
              ? Message.of(": no penalised feature helps. %s", closer)
              : Message.of(
                  ". Give larger values, or the automatic ones, which %s and %s shape.",
                  GridFlags.COUNT, MIN_RATIO);
      return Optional.of(Message.of("%s is the largest of the grid%s", subject, wayOut));
    }
    return Optional.empty();
  }
}
