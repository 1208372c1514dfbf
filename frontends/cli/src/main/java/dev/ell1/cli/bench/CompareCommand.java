package dev.ell1.cli.bench;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.compare.SolverComparison;
import dev.ell1.bench.internal.report.ExperimentWriter;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.bench.time.SolveTimer;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.console.Subcommand;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.ProblemLoader;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.problem.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;

/** {@code ell1 bench compare}: a comparison of solvers on one problem. */
final class CompareCommand {
  private static final String HELP =
"""
Compare solvers on your problem or a generated one, for at most 10 s each by default.

Examples:
  ell1 bench compare --matrix A.csv --rhs b.csv --lambda-ratio 0.1
  ell1 bench compare --generate wht --noise 0.01 --lambda-ratio 0.01 --solvers auto,fista
""";

  private CompareCommand() {}

  static CommandSpec spec() {
    List<Flag<?>> flags =
        Flag.concat(
            ProblemLoader.FLAGS,
            GeneratorFlags.ALL,
            List.of(ExperimentRun.SOLVERS, ExperimentRun.SOLVER),
            TimeCommand.TIMER_FLAGS,
            ExperimentRun.FLAGS,
            TableFlags.ALL);
    return Subcommand.of(HELP, flags, CompareCommand::run);
  }

  private static int run(Arguments given, Session session) {
    boolean fromFiles = ProblemLoader.hasData(given);
    check(
        !fromFiles || given.given(GeneratorFlags.ALL).isEmpty(),
        "There are flags for a generated problem and for one from files. Keep one kind.");
    ExperimentRun output = new ExperimentRun(given, session);
    Settings settings = output.settings;
    List<String> names = output.solverNames();
    SolveTimer timer = TimeCommand.timer(given, SolveTimer.defaults().withRepeats(5));
    Solvers solvers = session.solvers();
    List<String> chosen =
        names.isEmpty() ? solvers.all().stream().map(Solver::name).toList() : names;
    List<ConfiguredSolver> candidates =
        chosen.stream()
            .distinct()
            .map(name -> ConfiguredSolver.named(solvers, name, settings))
            .toList();
    Instance planted = fromFiles ? null : GeneratorFlags.draw(given, output.seed);
    ProblemLoader loader = new ProblemLoader(given);
    Problem problem =
        planted == null
            ? loader.load(settings).problem()
            : loader.pose(planted.operator(), planted.data(), settings);
    List<ConfiguredSolver> compared =
        candidates.stream()
            .filter(configured -> !names.isEmpty() || configured.objection(problem).isEmpty())
            .toList();

    ExperimentWriter writer =
        new ExperimentWriter(
            output.folder,
            "compare",
            "A comparison of solvers",
            "Threads: " + settings.threads() + ".",
            given.files());
    Experiment comparison = new SolverComparison(problem, planted, timer).between(compared);
    List<SampleGroup> rows = output.run(writer, List.of(comparison), 1);
    output.keys.put("solvers", rows.stream().map(row -> json(row, comparison)).toList());
    int code = output.finish();
    return rows.stream().anyMatch(row -> SolverComparison.isSuccess(row.outcome()))
        ? code
        : ExitCodes.UNPROVED;
  }

  private static Map<String, Object> json(SampleGroup row, Experiment comparison) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("solver", row.labels().get(Labels.SOLVER));
    keys.put("status", row.outcome());
    for (Metric metric : comparison.metrics()) {
      double value = row.mean(metric);
      keys.put(metric.key(), value == (long) value ? (Number) (long) value : (Number) value);
    }
    return keys;
  }
}
