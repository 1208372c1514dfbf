package dev.ell1.cli.bench;

import static dev.ell1.input.BadInputException.refusal;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import dev.ell1.Settings;
import dev.ell1.bench.internal.report.ExperimentWriter;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Results;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.cli.console.Session;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.jobs.internal.solver.SettingsFlags;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The flags of every command that runs experiments, and the running itself. */
final class ExperimentRun {
  private static final Flag<Long> SEED =
      Flag.longInteger("seed", "S", "Decides every problem that is drawn (default 1).");
  private static final Flag<Path> OUT =
      Flag.output("out", "FOLDER", "Where the CSV files and the page go (default bench-results).");
  private static final Flag<Boolean> PNG = Flag.toggle("png", "Save each chart as a PNG file too.");
  static final List<Flag<?>> FLAGS = Flag.concat(SettingsFlags.ALL, List.of(SEED, OUT, PNG));

  /** Some solvers, under either of two names. */
  static final Flag<String[]> SOLVERS =
      Flag.texts(
          "solvers",
          "A,B",
          "The solvers to compare, each as NAME or NAME:KEY=VALUE,... (default: all that can take the problem).");

  static final Flag<String[]> SOLVER = Flag.texts("solver", "A,B", "The same.");

  final long seed;
  final Path folder;
  final Settings settings;

  /** The keys of the JSON report. */
  final Map<String, Object> keys = new LinkedHashMap<>();

  private final Arguments given;
  private final Session session;
  private String page = "";
  private boolean interrupted;

  ExperimentRun(Arguments given, Session session) {
    this.given = given;
    this.session = session;
    this.seed = given.get(SEED, 1L);
    this.folder = given.get(OUT, Path.of("bench-results"));
    this.settings = SettingsFlags.applyTo(Settings.defaults(), given);
  }

  List<String> solverNames() {
    List<String> names = new ArrayList<>();
    for (String item : Iterables.concat(given.items(SOLVERS), given.items(SOLVER))) {
      int last = names.size() - 1;
      // A comma also parts the options of one solver, as in dadm:gamma=1.2,beta=3.
      if (item.contains("=") && !item.contains(":") && last >= 0 && names.get(last).contains(":")) {
        names.set(last, names.get(last) + "," + item);
      } else {
        names.add(item);
      }
    }
    return names;
  }

  /**
   * Runs the experiments and returns their rows. Each table is printed as it ends, unless JSON is
   * wanted.
   */
  List<SampleGroup> run(ExperimentWriter writer, List<Experiment> experiments, int threads) {
    return runAll(writer, experiments, threads).stream()
        .flatMap(each -> each.rows().stream())
        .toList();
  }

  List<Results> runAll(ExperimentWriter writer, List<Experiment> experiments, int threads) {
    ExperimentWriter.Observer observer =
        new ExperimentWriter.Observer() {
          @Override
          public void progressed(String experiment, int finished, int planned) {
            session.progress(experiment, finished, planned);
          }

          @Override
          public void tabulated(String text) {
            if (!session.json) {
              session.print(text);
            }
          }
        };
    try {
      List<Results> results = writer.run(experiments, seed, threads, observer);
      interrupted = Thread.interrupted();
      page = writer.pageFile().toString();
      if (given.isOn(PNG)) {
        writer.saveCharts();
      }
      session.note(
          "%s %s and the CSV files beside it.",
          interrupted ? "interrupted; the finished trials are in" : "wrote", page);
      return results;
    } catch (IOException failure) {
      throw refusal("Cannot write into %s: %s", folder, failure.getMessage());
    }
  }

  /**
   * Prints the keys as JSON if that is wanted, with those that every run has. Returns the exit
   * code.
   */
  int finish() {
    keys.putAll(ImmutableMap.of("seed", seed, "interrupted", interrupted, "page", page));
    if (session.json) {
      session.print(keys, () -> "");
    }
    return interrupted ? ExitCodes.UNPROVED : ExitCodes.DONE;
  }
}
