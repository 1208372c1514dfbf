package dev.ell1.cli.bench;

import dev.ell1.Settings;
import dev.ell1.bench.internal.papers.PaperOptions;
import dev.ell1.bench.internal.papers.Papers;
import dev.ell1.bench.internal.report.ExperimentWriter;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.Json;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.SettingsOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ell1 bench papers}: the published experiments, ours beside theirs. */
@Command(
    name = "papers",
    description = "Rerun the papers' experiments, and print our figures beside theirs.",
    footer = {
      "",
      "--tol, --max-iterations and --time-limit (default 60) are for the added solvers.",
      "",
      "Examples:",
      "  ell1 bench papers",
      "  ell1 bench papers adm --solver auto",
      "  ell1 bench papers proximity-table-1 --full"
    })
final class PapersCommand implements Callable<Integer> {
  @Mixin Session session = new Session();
  @Mixin SettingsOptions limits = new SettingsOptions();
  @Mixin RunOptions output = new RunOptions();

  @Parameters(
      paramLabel = "NAME",
      description = "A paper (proximity, adm, fpc, onel1) or an experiment of --list; default all.")
  List<String> names = new ArrayList<>();

  @Option(names = "--list", order = 100, description = "List the experiments, and run none.")
  boolean list;

  @Option(
      names = "--full",
      order = 101,
      description = "Use the papers' sizes and numbers of trials. All of it takes hours.")
  boolean full;

  @Option(
      names = "--trials",
      paramLabel = "T",
      order = 102,
      description = "Run this many trials of every case.")
  @Nullable Integer trials;

  @Option(
      names = {"--solver", "--solvers"},
      paramLabel = "NAME",
      split = ",",
      order = 500,
      description = "Add these solvers to every experiment, each run to a certificate.")
  List<String> added = new ArrayList<>();

  @Override
  public Integer call() {
    Settings settings = limits.applyTo(Settings.defaults());
    OptionalInt count = trials == null ? OptionalInt.empty() : OptionalInt.of(trials);
    List<Experiment> experiments =
        Papers.select(new PaperOptions(session.solvers(), full, count, added, settings), names);
    if (list) {
      Map<String, String> titles = new LinkedHashMap<>();
      experiments.forEach(experiment -> titles.put(experiment.name(), experiment.title()));
      if (output.json.isOn()) {
        session.out().println(Json.of(titles));
      } else {
        titles.forEach((name, title) -> session.out().printf("%-20s%s%n", name, title));
      }
      return ExitCodes.DONE;
    }
    String key = ExperimentWriter.MARK + (added.isEmpty() ? "" : " " + Papers.ADDED_NOTE);
    String form =
        full ? "The papers' sizes. " : "The quick form, with fewer trials and some smaller sizes. ";
    ExperimentWriter writer =
        new ExperimentWriter(
            output.folder, "papers", "The papers' experiments, rerun", form + key, List.of());
    RunOptions.Run run = output.run(session, writer, experiments, settings.threads());
    if (!output.json.isOn()) {
      session.out().println("± is the standard deviation over the trials. " + key);
    }
    output.printJson(session, run, Map.of("figures", writer.figures()));
    return run.exitCode();
  }
}
