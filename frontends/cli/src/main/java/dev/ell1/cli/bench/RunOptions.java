package dev.ell1.cli.bench;

import dev.ell1.bench.internal.report.ExperimentWriter;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Results;
import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.Json;
import dev.ell1.cli.console.ProgressLine;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.input.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that runs experiments, and the running itself. */
final class RunOptions {
  @Option(
      names = "--seed",
      paramLabel = "S",
      order = 700,
      description = "Decides every problem that is drawn (default 1).")
  long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      order = 701,
      description = "Where the CSV files and the page go (default bench-results).")
  Path folder = Path.of("bench-results");

  @Option(names = "--png", order = 702, description = "Save each chart as a PNG file too.")
  boolean png;

  @Mixin JsonOption json = new JsonOption();

  /** What a run gave, and whether Ctrl-C cut it short. */
  record Run(List<Results> results, Path page, boolean interrupted) {
    int exitCode() {
      return interrupted ? ExitCodes.UNPROVED : ExitCodes.DONE;
    }
  }

  /** Runs the experiments, printing each table as it ends unless JSON is wanted. */
  Run run(Session session, ExperimentWriter writer, List<Experiment> experiments, int threads) {
    try (ProgressLine line = session.progress()) {
      ExperimentWriter.Observer observer =
          new ExperimentWriter.Observer() {
            @Override
            public void progressed(String experiment, int finished, int planned) {
              line.show(experiment, finished, planned);
            }

            @Override
            public void tabulated(String text) {
              ProgressLine.erase(session.err());
              if (!json.isOn()) {
                session.out().println(text);
                session.out().flush();
              }
            }
          };
      List<Results> results = writer.run(experiments, seed, threads, observer);
      boolean interrupted = Thread.interrupted();
      if (png) {
        writer.saveCharts();
      }
      session.note(
          (interrupted ? "interrupted; the finished trials are in " : "wrote ")
              + writer.pageFile()
              + " and the CSV files beside it.");
      return new Run(results, writer.pageFile(), interrupted);
    } catch (IOException failure) {
      throw new BadInputException(
          "Cannot write into %s: %s".formatted(folder, failure.getMessage()), failure);
    }
  }

  /** Prints the keys of a command as JSON, if that is wanted, with those that all of them have. */
  void printJson(Session session, Run run, Map<String, Object> keys) {
    if (json.isOn()) {
      Map<String, Object> all = new LinkedHashMap<>(keys);
      all.put("seed", seed);
      all.put("interrupted", run.interrupted());
      all.put("page", run.page().toString());
      session.out().println(Json.of(all));
    }
  }
}
