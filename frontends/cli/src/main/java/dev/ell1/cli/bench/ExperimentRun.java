package dev.ell1.cli.bench;

import static dev.ell1.input.BadInputException.refusal;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import dev.ell1.Settings;
import dev.ell1.bench.internal.report.ExperimentWriter;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Runner;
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
import java.util.function.Consumer;
import java.util.stream.Stream;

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
  private Path page = Path.of("");
  private boolean interrupted;

  ExperimentRun(Arguments given, Session session) {
    this.given = given;
    this.session = session;
    this.seed = given.get(SEED, 1L);
    this.folder = given.get(OUT, Path.of("bench-results"));
    this.settings = SettingsFlags.applyTo(Settings.defaults(), given);
  }

  List<String> solverNames() {
    List<String> items =
        ImmutableList.copyOf(Iterables.concat(given.items(SOLVERS), given.items(SOLVER)));
    // A comma also parts the options of one solver, as in dadm:gamma=1.2,beta=3.
    Splitter names = Splitter.onPattern(",(?![^,:=]*=)");
    return items.isEmpty()
        ? items
        : names.splitToStream(String.join(",", items)).distinct().toList();
  }

  /** Returns the solvers that were named or, if none was, the usual ones. */
  List<ConfiguredSolver> solvers(Stream<String> usual) {
    Stream<String> names = solverNames().isEmpty() ? usual : solverNames().stream();
    return names.map(text -> ConfiguredSolver.named(session.solvers(), text, settings)).toList();
  }

  ExperimentWriter writer(String name, String title, String preface) {
    return new ExperimentWriter(folder, name, title, preface, given.outputs());
  }

  /** Runs the experiments. Each table is printed as it ends, unless JSON is wanted. */
  List<Runner> run(ExperimentWriter writer, List<Experiment> experiments, int threads) {
    Consumer<Runner> progress =
        now -> session.progress(now.experiment.name, now.finished(), now.planned());
    Consumer<String> tables = session.json ? text -> {} : session::print;
    try {
      List<Runner> results = writer.run(experiments, seed, threads, progress, tables);
      interrupted = Thread.interrupted();
      page = writer.pageFile;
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

  /** Puts the key that has, for each solver, its outcome and the mean of some metrics. */
  void putSolvers(List<SampleGroup> rows, List<Metric> metrics) {
    List<Map<String, Object>> solvers = new ArrayList<>();
    for (SampleGroup row : rows) {
      Map<String, Object> own = new LinkedHashMap<>(row.labels().values());
      own.put("status", row.outcome());
      for (Metric metric : metrics) {
        double value = row.mean(metric);
        own.put(metric.key(), value == (long) value ? (Number) (long) value : (Number) value);
      }
      solvers.add(own);
    }
    keys.put("solvers", solvers);
  }

  /**
   * Prints the keys as JSON if that is wanted, with those that every run has. Returns the exit
   * code.
   */
  int finish() {
    keys.putAll(ImmutableMap.of("seed", seed, "interrupted", interrupted, "page", page.toString()));
    if (session.json) {
      session.print(keys, () -> "");
    }
    return interrupted ? ExitCodes.UNPROVED : ExitCodes.DONE;
  }
}
