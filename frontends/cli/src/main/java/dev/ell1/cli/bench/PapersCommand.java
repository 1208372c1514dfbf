package dev.ell1.cli.bench;

import dev.ell1.Settings;
import dev.ell1.bench.internal.papers.Papers;
import dev.ell1.bench.internal.report.ExperimentWriter;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.console.Subcommand;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.report.ExitCodes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** {@code ell1 bench papers}: the published experiments, ours beside theirs. */
final class PapersCommand {
  private static final String HELP =
"""
Rerun the papers' experiments, and print our figures beside theirs.

--tol, --max-iterations and --time-limit (default 60) are for the added solvers.

Examples:
  ell1 bench papers
  ell1 bench papers adm --solver auto
  ell1 bench papers proximity-table-1 --full
""";

  private static final Flag<String[]> NAMES =
      Flag.texts(
          "names",
          "NAME",
          "A paper (proximity, adm, fpc, onel1) or an experiment of --list; default all.");
  private static final Flag<Boolean> LIST =
      Flag.toggle("list", "List the experiments, and run none.");
  private static final Flag<Boolean> FULL =
      Flag.toggle("full", "Use the papers' sizes and numbers of trials. All of it takes hours.");
  static final Flag<Integer> TRIALS =
      Flag.integer("trials", "T", "Run this many trials of every case.");
  private static final Flag<String[]> ADDED =
      ExperimentRun.SOLVERS.about(
          "Add these solvers to every experiment, each run to a certificate.");

  private PapersCommand() {}

  static CommandSpec spec() {
    List<Flag<?>> own = List.of(NAMES, LIST, FULL, TRIALS, ADDED, ExperimentRun.SOLVER);
    return Subcommand.of(HELP, Flag.concat(own, ExperimentRun.FLAGS), PapersCommand::run, NAMES);
  }

  private static int run(Arguments given, Session session) {
    ExperimentRun output = new ExperimentRun(given, session);
    Settings settings = output.settings;
    List<String> added = output.solverNames();
    boolean full = given.isOn(FULL);
    Papers papers = new Papers(session.solvers(), full, given.get(TRIALS), added, settings);
    List<Experiment> experiments = papers.select(given.all(NAMES));
    if (given.isOn(LIST)) {
      Map<String, String> titles = new LinkedHashMap<>();
      experiments.forEach(experiment -> titles.put(experiment.name, experiment.title));
      Stream<String> lines =
          titles.keySet().stream().map(name -> "%-20s%s".formatted(name, titles.get(name)));
      session.print(titles, () -> lines.collect(Collectors.joining(System.lineSeparator())));
      return ExitCodes.DONE;
    }
    String key = ExperimentWriter.MARK + (added.isEmpty() ? "" : " " + Papers.ADDED_NOTE);
    String form =
        full ? "The papers' sizes. " : "The quick form, with fewer trials and some smaller sizes. ";
    ExperimentWriter writer = output.writer("papers", "The papers' experiments, rerun", form + key);
    output.run(writer, experiments, settings.threads());
    if (!session.json) {
      session.print("± is the standard deviation over the trials. " + key);
    }
    output.keys.put("figures", writer.figures);
    return output.finish();
  }
}
