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
import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.ProblemOptions;
import dev.ell1.cli.flags.SettingsOptions;
import dev.ell1.problem.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ell1 bench compare}: a comparison of solvers on one problem. */
@Command(
    name = "compare",
    description =
        "Compare solvers on your problem or a generated one, for at most 10 s each by default.",
    footer = {
      "",
      "Examples:",
      "  ell1 bench compare --matrix A.csv --rhs b.csv --lambda-ratio 0.1",
      "  ell1 bench compare --generate wht --noise 0.01 --lambda-ratio 0.01 --solvers auto,fista"
    })
final class CompareCommand implements Callable<Integer> {
  private static final SolveTimer TIMER = SolveTimer.defaults().withRepeats(5);

  @Mixin Session session = new Session();
  @Mixin ProblemOptions problemOptions = new ProblemOptions();
  @Mixin GeneratorOptions generator = new GeneratorOptions();
  @Mixin SettingsOptions limits = new SettingsOptions();
  @Mixin TimerOptions timerOptions = new TimerOptions();
  @Mixin RunOptions output = new RunOptions();

  @Option(
      names = {"--solvers", "--solver"},
      paramLabel = "NAME",
      split = ",",
      order = 500,
      description = "The solvers to compare (default: all that can take the problem).")
  List<String> names = new ArrayList<>();

  @Override
  public Integer call() {
    check(
        !(generator.isGiven() && problemOptions.isGiven()),
        "There are flags for a generated problem and for one from files. Keep one kind.");
    Settings settings = limits.applyTo(Settings.defaults());
    SolveTimer timer = timerOptions.applyTo(TIMER);
    Solvers solvers = session.solvers();
    List<String> chosen =
        names.isEmpty() ? solvers.all().stream().map(Solver::name).toList() : names;
    List<ConfiguredSolver> candidates =
        chosen.stream()
            .distinct()
            .map(name -> ConfiguredSolver.named(solvers, name, settings))
            .toList();
    Instance planted = problemOptions.isGiven() ? null : generator.draw(output.seed);
    Problem problem =
        planted == null
            ? problemOptions.load(session, settings).problem()
            : problemOptions.pose(planted.operator(), planted.data(), session, settings);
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
            problemOptions.inputs());
    Experiment comparison = new SolverComparison(problem, planted, timer).between(compared);
    RunOptions.Run run = output.run(session, writer, List.of(comparison), 1);
    List<SampleGroup> rows =
        run.results().stream().flatMap(results -> results.rows().stream()).toList();
    output.printJson(
        session, run, Map.of("solvers", rows.stream().map(row -> json(row, comparison)).toList()));
    return rows.stream().anyMatch(row -> SolverComparison.isSuccess(row.outcome()))
        ? run.exitCode()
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
