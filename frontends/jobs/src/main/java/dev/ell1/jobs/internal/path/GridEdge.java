package dev.ell1.jobs.internal.path;

import static dev.ell1.jobs.internal.path.GridFlags.MIN_RATIO;

import com.google.common.collect.Iterables;
import dev.ell1.input.Message;
import dev.ell1.regression.Fit;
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
    List<Fit> rising = result.rising;
    Fit chosen = result.model.fit();
    return chosen.support().length == 0
        || (chosen.equals(rising.get(0)) && chosen.explained() - rising.get(1).explained() > LEVEL);
  }

  static Optional<Message> warning(PathResult result, boolean automatic) {
    double least = result.rising.get(0).lambda();
    double most = Iterables.getLast(result.rising).lambda();
    boolean validated = result.validation != null;
    Fit best = result.validation == null ? result.path.leastBic() : result.validation.best();
    // Without folds, only an automatic grid is judged, and only if BIC chooses on it.
    boolean searched = validated || (automatic && result.model.fit().equals(best));
    Message fault;
    if (!searched || result.interrupted || least == most) {
      return Optional.empty();
    } else if (best.lambda() == least && least > 0) {
      String smaller = String.format(Locale.ROOT, "%.0e", least / most / 100);
      fault =
          Message.of(
              "smallest of the grid, so a better one may lie below it. %s",
              automatic
                  ? Message.of("Give a smaller %s, such as %s.", MIN_RATIO, smaller)
                  : Message.of(
                      "Give smaller values, or the automatic ones with a small %s.", MIN_RATIO));
    } else if (best.lambda() < most) {
      return Optional.empty();
    } else if (automatic) {
      fault =
          Message.of(
              "largest of the grid: no penalised feature helps. %s",
              validated
                  ? Message.of("A larger %s looks closer at that end.", MIN_RATIO)
                  : Message.of("BIC is strict; %s may keep some.", ValidationFlags.CV.is(10)));
    } else {
      fault = Message.of("largest of the grid. Give larger values, or the automatic ones.");
    }
    return Optional.of(
        Message.of(
            "The best lambda by %s is the %s", validated ? "cross-validation" : "BIC", fault));
  }
}
