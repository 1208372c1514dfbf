package dev.ell1.cli.bench;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import com.google.common.collect.Lists;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.bench.internal.report.ExperimentWriter;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Runner;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.bench.internal.suite.Profile;
import dev.ell1.bench.internal.suite.ProfileSvg;
import dev.ell1.bench.internal.suite.Suite;
import dev.ell1.bench.internal.suite.SuiteRun;
import dev.ell1.bench.time.SolveTimer;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.console.Subcommand;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.Outputs;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.report.ExitCodes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** {@code ell1 bench suite}: performance profiles of solvers on many problems. */
final class SuiteCommand {
  private static final String HELP =
      """
      Run solvers on a suite of problems, and draw their performance profiles.
      A run that was cut off goes on when the same command is given again.

      Examples:
        ell1 bench suite sensing --solvers proximity,dadm,fpc-bb,eone-l1
        ell1 bench suite ill-conditioned --solvers dadm,dadm:gamma=1.2
        ell1 bench suite my-problems --lambda-ratio 0.1 --solvers auto,fista
      """;
  private static final Flag<String> SUITE =
      Flag.text(
          "suite",
          "SUITE",
          "sensing, regression, ill-conditioned or imaging. Or a folder of problems: files with the variables A"
              + " and b, or folders with files of those names. --matrix and --rhs then give other names.");
  private static final Flag<String[]> SOLVERS =
      ExperimentRun.SOLVERS.about(
          "The solvers, each as NAME or NAME:KEY=VALUE,... (default: auto, plug-ins, and the published methods that have a rank).");

  /** The built-in solvers above this rank are the ones that auto chooses among. */
  private static final int HIGHEST_PUBLISHED_RANK = 50;

  private SuiteCommand() {}

  static CommandSpec spec() {
    List<Flag<?>> own =
        Flag.concat(List.of(SUITE, SOLVERS, ExperimentRun.SOLVER), TimeCommand.TIMER_FLAGS);
    List<Flag<?>> flags = Flag.concat(own, ExperimentRun.FLAGS, ProblemFolder.FLAGS);
    return Subcommand.of(HELP, flags, SuiteCommand::run, SUITE);
  }

  private static int run(Arguments given, Session session) {
    try {
      return run(given, session, new ExperimentRun(given, session));
    } catch (IOException failure) {
      throw refusal("A file or folder of the suite cannot be used: %s", failure);
    }
  }

  private static int run(Arguments given, Session session, ExperimentRun output)
      throws IOException {
    String name = given.get(SUITE, "");
    boolean generated = Suite.GENERATED.contains(name);
    check(
        generated || (!name.isEmpty() && Files.isDirectory(Path.of(name))),
        "%s Name a folder of problems, or one of %s.",
        name.isEmpty()
            ? "The suite is missing."
            : "There is no suite or folder " + Wording.quote(name) + ".",
        Wording.list(Suite.GENERATED));
    if (generated) {
      given.refuse(
          ProblemFolder.FLAGS, "is for a folder of problems; the suite %s has its own.", name);
    }
    Stream<String> usual =
        session.solvers().all().stream().filter(SuiteCommand::isUsual).map(Solver::name);
    List<ConfiguredSolver> named = output.solvers(Stream.concat(Stream.of(Solvers.AUTO), usual));
    SuiteRun.Timers timers = timers(given);
    ProblemFolder folder = new ProblemFolder(given);
    Suite suite = generated ? Suite.generated(name) : folder.suite(Path.of(name), output.settings);
    double tolerance = output.settings.tolerance().orElse(suite.tolerance());
    List<ConfiguredSolver> solvers =
        named.stream().map(each -> each.with(s -> s.withTolerance(tolerance)).limited()).toList();

    String preface = "Threads: %s. Seed %s.".formatted(output.settings.threads(), output.seed);
    Outputs outputs = Outputs.protecting(folder.files.toArray(String[]::new));
    ExperimentWriter writer =
        new ExperimentWriter(output.folder, "suite", "Performance profiles", preface, outputs);
    Path svg = output.folder.resolve("suite.svg");
    Path csv = output.folder.resolve("suite-profile.csv");
    outputs.check(svg).check(csv);
    SuiteRun run = new SuiteRun(suite, solvers, timers, output.seed, output.folder);
    Runner results = output.run(writer, List.of(run.experiment()), 1).get(0);
    int resumed = run.resumed.get();
    List<Profile> profiles = Profile.both(results.samples());
    Outputs.writeText(svg, ProfileSvg.of(profiles));
    Profile.table(profiles).write(csv);
    if (resumed > 0) {
      session.note(
          "%s of the %s runs are from the attempt that was cut off.", resumed, results.planned());
    }
    if (results.isComplete()) {
      run.end();
    }
    session.note(
        results.isComplete()
            ? "the figure is %s."
            : "%s shows them; the same command goes on from there.",
        svg);
    List<SampleGroup> rows = results.rows();
    output.keys.put("problems", List.copyOf(suite.problems().keySet()));
    output.keys.put("solvers", rows.stream().map(SuiteCommand::json).toList());
    output.keys.put("resumed", resumed);
    int code = output.finish();
    return rows.stream().anyMatch(row -> row.mean(Metric.SOLVED) > 0) ? code : ExitCodes.UNPROVED;
  }

  private static boolean isUsual(Solver solver) {
    int rank = solver.provider().rank();
    return !solver.isBuiltIn() || (rank > 0 && rank <= HIGHEST_PUBLISHED_RANK);
  }

  private static SuiteRun.Timers timers(Arguments given) {
    SolveTimer settling = SolveTimer.defaults().withRepeats(3);
    return new SuiteRun.Timers(
        TimeCommand.timer(given, settling),
        TimeCommand.timer(given, settling.withWarmUp(Duration.ofMillis(200))),
        Lists.transform(TimeCommand.TIMER_FLAGS, flag -> String.valueOf(given.get(flag)))
            .toString());
  }

  private static Map<String, Object> json(SampleGroup row) {
    Map<String, Object> keys = new LinkedHashMap<>(row.labels().values());
    for (Metric metric : List.of(Metric.SOLVED, Metric.FEWEST_PRODUCTS, Metric.FASTEST)) {
      keys.put(metric.key(), row.mean(metric));
    }
    return keys;
  }
}
