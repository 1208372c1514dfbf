package dev.ell1.jobs.internal.path;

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
      Findings findings, Regression regression, Arguments given, DataInput source, Host host) {
    List<String> remarks = new ArrayList<>();
    Map<Integer, String> unscored =
        findings.validation == null ? Map.of() : findings.validation.unscoredRows();
    unscored.entrySet().stream()
        .limit(ROWS_NAMED)
        .forEach(
            row ->
                remarks.add(
                    ("Row %s%s lies so far from the others in %s that its error alone would choose lambda."
                            + " The validation leaves it out, but the fits do not: check that cell.")
                        .formatted(
                            row.getKey() + 1,
                            source.line(row.getKey()),
                            Wording.quote(row.getValue()))));
    if (unscored.size() > ROWS_NAMED) {
      remarks.add(
          "The same holds for %s."
              .formatted(Wording.count(unscored.size() - ROWS_NAMED, "more row")));
    }
    List<String> levels =
        regression.separatingLevels(
            findings.data, findings.shownModels().stream().map(Findings.Choice::fit).toList());
    if (!levels.isEmpty()) {
      remarks.add(
          ("%s %s. The coefficient of such a level means nothing: lambda alone sets its size, and"
                  + " unpenalised it is infinite.")
              .formatted(
                  (levels.size() > 1 ? "Each of the levels " : "The level ") + Wording.list(levels),
                  findings.model.family().classifies()
                      ? "separates the classes: its rows lack one"
                      : "has only counts of 0"));
    }
    remarks.forEach(host::warn);
    Optional<String> edge = GridEdge.warning(findings, GridFlags.isAutomatic(given));
    edge.ifPresent(edge.isPresent() && GridEdge.matters(findings) ? host::warn : host::note);
    edge.ifPresent(remarks::add);
    return remarks;
  }
}
