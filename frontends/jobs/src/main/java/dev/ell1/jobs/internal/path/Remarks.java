package dev.ell1.jobs.internal.path;

import static dev.ell1.jobs.internal.path.GridFlags.MIN_RATIO;

import com.google.common.collect.Iterables;
import dev.ell1.input.Message;
import dev.ell1.internal.text.Wording;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.regression.Fit;
import dev.ell1.regression.Regression;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Says what could mislead a reader of a path: a far row, a separating level, or a short grid. */
final class Remarks {
  private static final int ROWS_NAMED = 5;

  /** A path whose last step removes less than this share of the loss has levelled off. */
  private static final double LEVEL = 1e-3;

  private Remarks() {}

  /** Tells the host, and returns the same sentences for the page. */
  static List<String> tell(
      PathResult result, Regression regression, Arguments given, DataInput source) {
    Host host = given.host();
    List<String> remarks = new ArrayList<>();
    Map<Integer, String> unscored =
        result.validation == null ? Map.of() : result.validation.unscoredRows();
    for (int row : Iterables.limit(unscored.keySet(), ROWS_NAMED)) {
      remarks.add(
          "Row %s%s lies so far from the others in %s that its error alone would choose lambda. The validation leaves it out, but the fits do not: check that cell."
              .formatted(row + 1, source.line(row), Wording.quote(unscored.getOrDefault(row, ""))));
    }
    if (unscored.size() > ROWS_NAMED) {
      remarks.add(
          "The same holds for %s."
              .formatted(Wording.count(unscored.size() - ROWS_NAMED, "more row")));
    }
    List<String> levels =
        regression.separatingLevels(
            result.data, result.shownModels().stream().map(PathResult.Choice::fit).toList());
    if (!levels.isEmpty()) {
      Optional<String> zeros = result.model.family().zeros();
      remarks.add(
          (levels.size() > 1 ? "Each of the levels " : "The level ")
              + Wording.list(levels)
              + zeros.map(" has only "::concat).orElse(" separates the classes: its rows lack one")
              + ". The coefficient of such a level means nothing: lambda alone sets its size, and unpenalised it is infinite.");
    }
    remarks.forEach(host::warn);
    Optional<String> edge = edgeOfGrid(result, GridFlags.isAutomatic(given)).map(host::text);
    edge.ifPresent(sentence -> host.tell(sentence, edgeMatters(result)));
    edge.ifPresent(remarks::add);
    return remarks;
  }

  /**
   * Returns true if the chosen fit is empty, or is the last of a path that had not levelled off.
   */
  private static boolean edgeMatters(PathResult result) {
    List<Fit> rising = result.rising;
    Fit chosen = result.model.fit();
    return chosen.support().length == 0
        || (chosen.equals(rising.get(0)) && chosen.explained() - rising.get(1).explained() > LEVEL);
  }

  /** Notices that the best λ is an end of the grid, so that a better one may lie beyond it. */
  private static Optional<Message> edgeOfGrid(PathResult result, boolean automatic) {
    double least = result.rising.get(0).lambda();
    double most = result.rising.get(result.rising.size() - 1).lambda();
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
