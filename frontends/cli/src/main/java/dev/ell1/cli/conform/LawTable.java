package dev.ell1.cli.conform;

import com.google.common.base.Strings;
import com.google.common.collect.Iterables;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.testkit.Law;
import dev.ell1.testkit.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What {@code ell1 conform} found, as text and as JSON.
 *
 * @param outcomes solver by solver, each with the same laws
 * @param unloaded a line for each provider that could not be loaded, and so not tested
 * @param terms for each loss and penalty, the laws that it breaks, or ""
 * @param unloadedTerms a line for each term that could not be loaded
 * @param replay gives the command that finds a failure again
 */
record LawTable(
    List<Outcome> outcomes,
    List<String> unloaded,
    Map<String, String> terms,
    List<String> unloadedTerms,
    Function<Outcome, String> replay) {
  private static final String FAIL = "FAIL";

  /** Nothing has passed if nothing was tried. */
  boolean passes() {
    return with(Outcome.Verdict.FAILS).isEmpty()
        && unloaded.isEmpty()
        && (outcomes.isEmpty() || problems() > 0)
        && unloadedTerms.isEmpty()
        && terms.values().stream().allMatch(String::isEmpty);
  }

  String text(long seed) {
    List<String> lines = outcomes.isEmpty() ? new ArrayList<>() : solverLines(seed);
    lines.addAll(terms.isEmpty() ? List.of() : List.of(""));
    terms.forEach(
        (term, finding) ->
            lines.add("%-27s %s".formatted(term, finding.isEmpty() ? "ok" : "FAIL " + finding)));
    Iterables.concat(unloaded, unloadedTerms)
        .forEach(why -> lines.add("Not loaded, so not tested: " + why + "."));
    return String.join(System.lineSeparator(), lines).strip();
  }

  private List<String> solverLines(long seed) {
    List<String> lines = grid();
    for (Outcome failure : with(Outcome.Verdict.FAILS)) {
      lines.add("");
      lines.addAll(failure.toString().lines().toList());
      lines.add("  replay:  " + replay.apply(failure));
    }
    lines.add("");
    lines.add(
        String.format(
            Locale.ROOT,
            "%d ok, %d failed, %d not called for (-); %,d problems from seed %d.",
            with(Outcome.Verdict.HOLDS).size(),
            with(Outcome.Verdict.FAILS).size(),
            with(Outcome.Verdict.NOT_APPLICABLE).size(),
            problems(),
            seed));
    outcomes.stream()
        .filter(outcome -> outcome.declined() > 0)
        .collect(
            Collectors.groupingBy(
                Outcome::solver, TreeMap::new, Collectors.summingInt(Outcome::declined)))
        .forEach(
            (solver, count) ->
                lines.add(solver + " declined " + count + " more, within its capabilities."));
    if (with(Outcome.Verdict.NOT_APPLICABLE).size() == outcomes.size()) {
      lines.add(
          "Nothing was tested. Choose a law and a problem that the solver's capabilities cover.");
    }
    return lines;
  }

  Map<String, @Nullable Object> values(long seed, int effort) {
    return new Report()
        .put("passed", passes())
        .put("seed", seed)
        .put("effort", effort)
        .put("results", outcomes.stream().map(this::values).toList())
        .put("not_loaded", unloaded)
        .put("terms", terms)
        .put("terms_not_loaded", unloadedTerms)
        .values();
  }

  private Map<String, @Nullable Object> values(Outcome outcome) {
    return new Report()
        .put("solver", outcome.solver())
        .put("law", outcome.law())
        .put("verdict", outcome.verdict())
        .put("problems", outcome.cases())
        .put("declined", outcome.declined())
        .put("finding", outcome.finding().orElse(null))
        .put("counterexample", outcome.counterexample().orElse(null))
        .put("replay", outcome.verdict() == Outcome.Verdict.FAILS ? replay.apply(outcome) : null)
        .values();
  }

  /** A single solver leaves room to spell each law out. */
  private List<String> grid() {
    List<String> solvers = outcomes.stream().map(Outcome::solver).distinct().toList();
    List<Law> laws = outcomes.stream().map(Outcome::law).distinct().toList();
    int width = laws.stream().mapToInt(law -> law.toString().length()).max().orElse(0) + 1;
    List<String> lines = new ArrayList<>();
    lines.add(
        (Strings.padEnd("law", width, ' ')
                + solvers.stream().map(name -> cell(name, name)).collect(Collectors.joining()))
            .stripTrailing());
    for (Law law : laws) {
      StringBuilder row = new StringBuilder(Strings.padEnd(law.toString(), width, ' '));
      outcomes.stream()
          .filter(outcome -> outcome.law() == law)
          .forEach(outcome -> row.append(cell(mark(outcome), outcome.solver())));
      lines.add(solvers.size() == 1 ? row + law.statement() : row.toString().stripTrailing());
    }
    return lines;
  }

  private static String mark(Outcome outcome) {
    return switch (outcome.verdict()) {
      case HOLDS -> "ok";
      case FAILS -> FAIL;
      case NOT_APPLICABLE -> "-";
    };
  }

  private static String cell(String text, String solver) {
    return Strings.padEnd(text, Math.max(FAIL.length(), solver.length()) + 1, ' ');
  }

  private List<Outcome> with(Outcome.Verdict verdict) {
    return outcomes.stream().filter(outcome -> outcome.verdict() == verdict).toList();
  }

  private int problems() {
    return outcomes.stream().mapToInt(Outcome::cases).sum();
  }
}
