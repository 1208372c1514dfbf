package dev.ell1.jobs.internal.path;

import com.google.common.collect.Iterables;
import dev.ell1.internal.text.Wording;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.regression.Regression;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says what could mislead a reader of a path: a far row, a separating level, or a short grid. */
final class Remarks {
  private static final int ROWS_NAMED = 5;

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
    Optional<String> edge = GridEdge.warning(result, GridFlags.isAutomatic(given)).map(host::text);
    edge.ifPresent(sentence -> host.tell(sentence, GridEdge.matters(result)));
    edge.ifPresent(remarks::add);
    return remarks;
  }
}
