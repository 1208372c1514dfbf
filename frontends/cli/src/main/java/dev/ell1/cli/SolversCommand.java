package dev.ell1.cli;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.console.Subcommand;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.problem.Model;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** {@code ell1 solvers}: what is installed, as the providers declare it. */
final class SolversCommand {
  private static final String HELP =
"""
List the solvers and what each serves, or describe one with its options.

Examples:
  ell1 solvers
  ell1 solvers dadm
""";
  private static final int LIST_WIDTH = 120;
  private static final Flag<String> NAME = Flag.text("name", "NAME", "The solver to describe.");

  private SolversCommand() {}

  static CommandSpec spec() {
    return Subcommand.of(HELP, List.of(NAME), SolversCommand::run, NAME);
  }

  private static int run(Arguments given, Session session) {
    String name = given.get(NAME);
    Solvers solvers = session.solvers();
    List<Solver> chosen = name == null ? solvers.all() : List.of(solvers.named(name));
    List<SolverProvider> providers = chosen.stream().map(Solver::provider).toList();
    if (session.json) {
      Report report = new Report();
      report.put("solvers", providers.stream().map(SolversCommand::values).toList());
      session.print(report.put("failures", solvers.failures()).values(), report::text);
    } else if (name == null) {
      list(providers, session);
    } else {
      describe(providers.get(0), session);
    }
    return ExitCodes.DONE;
  }

  /** Prints one line a solver, with each model in a column of its own. */
  private static void list(List<SolverProvider> providers, Session out) {
    int width = providers.stream().mapToInt(solver -> solver.name().length()).max().orElse(0) + 1;
    for (SolverProvider solver : providers) {
      Capabilities can = solver.capabilities();
      String mark = can.heuristicFor().isPresent() ? "*" : "";
      StringBuilder line = new StringBuilder(Strings.padEnd(solver.name() + mark, width, ' '));
      line.append("%4d ".formatted(solver.rank()));
      for (Model model : Model.values()) {
        String word = " " + model;
        line.append(can.models().contains(model) ? word : " ".repeat(word.length()));
      }
      line.append("  ").append(solver.description().replaceFirst(" \\(.*", ""));
      out.print(Ascii.truncate(line, LIST_WIDTH, "..."));
    }
    out.print(
        "auto takes the highest rank that serves a problem; * is a heuristic. 'ell1 solvers NAME' says more.");
  }

  private static void describe(SolverProvider solver, Session out) {
    Capabilities can = solver.capabilities();
    OptionalDouble published = can.publishedTolerance();
    Report report = new Report();
    report.line(solver.name(), "%s", solver.description());
    report.line("rank", "%s", solver.rank());
    report.line("serves", "%s", joined(can.models()));
    can.composite().ifPresent(kinds -> report.line("composite", "%s", kinds));
    can.heuristicFor().ifPresent(scope -> report.line("heuristic for", "%s", scope));
    report.line("with", "%s", can.features().isEmpty() ? "plain real x" : joined(can.features()));
    report.line("needs", "%s", can.need());
    report.line("promises", "%s", joined(keys(can.promises())).replace('_', ' '));
    report.line(
        "published stop",
        "%s",
        published.isEmpty() ? "none" : "tolerance %.0e".formatted(published.getAsDouble()));
    out.print(report.text());
    for (Option<?> option : solver.options()) {
      out.print(
          "%n--set %s=VALUE%n    %s%n    range: %s%n    default: %s"
              .formatted(option.name(), option.help(), option.range(), option.defaultText()));
    }
  }

  private static Map<String, @Nullable Object> values(SolverProvider solver) {
    Capabilities can = solver.capabilities();
    return new Report()
        .put("name", solver.name())
        .put("description", solver.description())
        .put("rank", solver.rank())
        .put("models", can.models())
        .put("composite", can.composite().map(Object::toString).orElse(null))
        .put("heuristic_for", can.heuristicFor().orElse(null))
        .put("features", keys(can.features()))
        .put("needs", key(can.need()))
        .put("promises", keys(can.promises()))
        .put("published_tolerance", can.publishedTolerance().orElse(Double.NaN))
        .put("options", solver.options().stream().map(SolversCommand::values).toList())
        .values();
  }

  static Map<String, @Nullable Object> values(Option<?> option) {
    return new Report()
        .put("name", option.name())
        .put("range", option.range())
        .put("default", option.defaultText())
        .put("help", option.help())
        .values();
  }

  private static List<String> keys(Collection<? extends Enum<?>> constants) {
    return constants.stream().map(SolversCommand::key).toList();
  }

  private static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String joined(Collection<?> items) {
    return items.stream().map(Object::toString).collect(Collectors.joining(", "));
  }
}
