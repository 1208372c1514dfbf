package dev.ell1.cli.conform;

import dev.ell1.term.NamedTerm;
import dev.ell1.term.Terms;
import dev.ell1.testkit.ProxLaws;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What {@code ell1 conform} found of the losses and penalties.
 *
 * @param findings for each term, the laws that it breaks, or ""
 * @param unloaded a line for each term that could not be loaded, and so not tested
 */
record TermTable(Map<String, String> findings, List<String> unloaded) {
  static final TermTable NONE = new TermTable(Map.of(), List.of());

  /** Tests the named terms or, if none is named, all that are installed. */
  static TermTable of(Terms installed, List<String> names, long seed, int effort) {
    List<NamedTerm> terms =
        names.isEmpty()
            ? installed.all()
            : names.stream().map(name -> installed.named(name, NamedTerm.class)).toList();
    Map<String, String> findings = new LinkedHashMap<>();
    for (NamedTerm term : terms) {
      String finding = "";
      try {
        for (int round = 0; round < effort; round++) {
          ProxLaws.verify(term, seed + round);
        }
      } catch (AssertionError | RuntimeException broken) {
        finding = broken.getMessage() == null ? broken.toString() : broken.getMessage();
      }
      findings.put(term.kind() + " " + term, finding);
    }
    return new TermTable(findings, names.isEmpty() ? installed.failures() : List.of());
  }

  boolean passes() {
    return unloaded.isEmpty() && findings.values().stream().allMatch(String::isEmpty);
  }

  /** Returns the lines, each after a line break. */
  String text() {
    StringBuilder text = new StringBuilder(findings.isEmpty() ? "" : "%n".formatted());
    findings.forEach(
        (term, finding) ->
            text.append(
                "%n%-27s %s".formatted(term, finding.isEmpty() ? "ok" : "FAIL " + finding)));
    unloaded.forEach(why -> text.append("%nNot loaded, so not tested: %s.".formatted(why)));
    return text.toString();
  }

  /** Adds the findings to a report, whose verdict then covers them. */
  Map<String, @Nullable Object> addTo(Map<String, @Nullable Object> values) {
    values.put("passed", passes() && Objects.equals(values.get("passed"), true));
    values.put("terms", findings);
    values.put("terms_not_loaded", unloaded);
    return values;
  }
}
