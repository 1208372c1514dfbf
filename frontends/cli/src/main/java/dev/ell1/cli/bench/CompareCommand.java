package dev.ell1.cli.bench;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solver;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.compare.SolverComparison;
import dev.ell1.bench.internal.report.ExperimentWriter;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.bench.time.SolveTimer;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.console.Subcommand;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.OperatorFlags;
import dev.ell1.jobs.internal.problem.ProblemLoader;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.problem.Problem;
import java.util.ArrayList;
import java.util.List;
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

  private static final Flag<String> GENERATE =
      Flag.text(
          "generate",
          "ENSEMBLE",
          "Draw A and b: dct (the default without files), dft, wht, gaussian, gaussian-unit-columns or gaussian-orthonormal-rows.");
  private static final Flag<Integer> UNKNOWNS = Flag.integer("unknowns", "N", "n (default 4096).");
  private static final Flag<Double> DELTA = Flag.number("delta", "D", "m/n (default 0.25).");
  private static final Flag<Double> RHO =
      Flag.number("rho", "R", "Nonzeros per measurement (default 0.1).");
  private static final Flag<Double> DECADES =
      Flag.number("decades", "THETA", "Spikes of size 1 to 10^THETA, in place of Gaussian ones.");
  private static final Flag<Double> NOISE =
      Flag.number("noise", "SIGMA", "White noise on b (default 0).");
  private static final Flag<Double> IMPULSES =
      Flag.number("impulses", "SHARE", "The share of b with gross errors (default 0).");
  private static final List<Flag<?>> GENERATOR =
      List.of(GENERATE, UNKNOWNS, DELTA, RHO, DECADES, NOISE, IMPULSES);

  private CompareCommand() {}

  static CommandSpec spec() {
    List<Flag<?>> solvers = List.of(ExperimentRun.SOLVERS, ExperimentRun.SOLVER);
    List<Flag<?>> own =
        Flag.concat(ProblemLoader.FLAGS, GENERATOR, solvers, TimeCommand.TIMER_FLAGS);
    return Subcommand.of(
        HELP, Flag.concat(own, ExperimentRun.FLAGS, TableFlags.ALL), CompareCommand::run);
  }

  private static int run(Arguments given, Session session) {
    boolean fromFiles = ProblemLoader.hasData(given);
    check(
        !fromFiles || given.given(GENERATOR).isEmpty(),
        "There are flags for a generated problem and for one from files. Keep one kind.");
    ExperimentRun output = new ExperimentRun(given, session);
    Settings settings = output.settings;

    SolveTimer timer = TimeCommand.timer(given, SolveTimer.defaults().withRepeats(5));
    List<ConfiguredSolver> compared =
        new ArrayList<>(output.solvers(session.solvers().all().stream().map(Solver::name)));
    Instance planted = fromFiles ? null : draw(given, output.seed);
    Problem problem =
        new ProblemLoader(planted == null ? given : withData(given, planted))
            .load(settings)
            .problem();
    compared.removeIf(
        each -> output.solverNames().isEmpty() && each.objection(problem).isPresent());

    ExperimentWriter writer =
        output.writer("compare", "A comparison of solvers", "Threads: " + settings.threads() + ".");
    Experiment comparison = new SolverComparison(problem, planted, timer).between(compared);
    List<SampleGroup> rows = new ArrayList<>();
    output.run(writer, List.of(comparison), 1).forEach(results -> rows.addAll(results.rows()));
    output.putSolvers(rows, comparison.metrics);
    int code = output.finish();
    return rows.stream().anyMatch(row -> row.samples().get(0).isSuccess())
        ? code
        : ExitCodes.UNPROVED;
  }

  private static Arguments withData(Arguments given, Instance planted) {
    DataArray b = DataArray.ofVector(planted.operator().range(), planted.data()).withSource("b");
    return given.with(OperatorFlags.MATRIX, planted.operator()).with(OperatorFlags.RHS, b);
  }

  private static Instance draw(Arguments given, long seed) {
    Ensemble ensemble = Ensemble.named(given.get(GENERATE, "dct"));
    Generator generator =
        Generator.ofRatios(
                ensemble, given.get(UNKNOWNS, 4096), given.get(DELTA, 0.25), given.get(RHO, 0.1))
            .withWhiteNoise(given.get(NOISE, 0.0))
            .withImpulsiveNoise(given.get(IMPULSES, 0.0));
    return given.change(generator, DECADES, Generator::withDynamicRange).draw(seed);
  }
}
