package dev.ell1.cli.bench;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import com.google.common.primitives.Doubles;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.internal.phase.PhaseTransition;
import dev.ell1.bench.internal.report.ExperimentWriter;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.console.Subcommand;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.solver.SettingsFlags;
import dev.ell1.jobs.internal.solver.SolverFlags;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** {@code ell1 bench phase}: how sparse a signal must be for a solver to recover it. */
final class PhaseCommand {
  private static final String HELP =
"""
Estimate a solver's 50%% recovery curve, and draw it over the theoretical one.

Example:
  ell1 bench phase --solver rone-l1 --deltas 0.2,0.5 --json
""";

  private static final Flag<Integer> SIZE =
      Flag.integer("size", "N", "The number of unknowns (default 1024).");
  private static final Flag<String[]> DELTAS =
      Flag.texts("deltas", "D1,D2", "The values of m/n (default 0.1, 0.2, ..., 0.9).");
  private static final Flag<Integer> TRIALS =
      PapersCommand.TRIALS.about(
          "Draws at each of the 21 values of k/m for each delta (default 5).");
  private static final Flag<String> ENSEMBLE =
      Flag.text(
          "ensemble",
          "NAME",
          "dct (default), wht, gaussian, gaussian-unit-columns or gaussian-orthonormal-rows.");

  private PhaseCommand() {}

  static CommandSpec spec() {
    List<Flag<?>> own = List.of(SolverFlags.SOLVER, SIZE, DELTAS, TRIALS, ENSEMBLE);
    return Subcommand.of(HELP, Flag.concat(own, ExperimentRun.FLAGS), PhaseCommand::run);
  }

  private static int run(Arguments given, Session session) {
    ExperimentRun output = new ExperimentRun(given, session);
    String solver = SolverFlags.name(given);
    int size = given.get(SIZE, 1024);
    int trials = given.get(TRIALS, 5);
    Ensemble ensemble = Ensemble.named(given.get(ENSEMBLE, "dct"));
    check(
        ensemble != Ensemble.DFT,
        "The theory is for real measurements, and those of dft are complex. Use dct.");
    List<Double> asked =
        given.has(DELTAS)
            ? given.items(DELTAS).stream().map(Doubles::tryParse).toList()
            : IntStream.range(1, 10).mapToObj(i -> i / 10.0).toList();
    check(
        asked.stream().allMatch(Objects::nonNull),
        "--deltas takes values of m/n, as in --deltas 0.2,0.5.");
    ConfiguredSolver configured =
        PhaseTransition.configured(session.solvers(), solver)
            .with(s -> SettingsFlags.applyTo(s, given).withThreads(1));
    Experiment experiment =
        new PhaseTransition(
                "phase",
                "The 50% recovery curve of " + solver,
                trials,
                delta -> List.of(configured))
            .on(ensemble, size, asked)
            .experiment();
    requireServes(configured, solver, ensemble, size);
    ExperimentWriter writer =
        new ExperimentWriter(
            output.folder, "phase", "Phase transition", "Seed " + output.seed + ".", List.of());
    List<SampleGroup> rows = output.run(writer, List.of(experiment), output.settings.threads());
    Map<String, Object> keys = output.keys;
    keys.put("deltas", asked);
    keys.put("observed", column(asked, rows, row -> row.mean(Metric.OBSERVED)));
    keys.put("theory", asked.stream().map(PhaseTransition::theory).toList());
    keys.put("standard_errors", column(asked, rows, row -> row.get(Metric.OBSERVED).spread()));
    keys.put("solver", solver);
    keys.put("ensemble", ensemble);
    keys.put("size", size);
    keys.put("trials", trials);
    return output.finish();
  }

  /** Refuses a solver that cannot run, and names an ensemble on which it could. */
  private static void requireServes(
      ConfiguredSolver configured, String solver, Ensemble ensemble, int size) {
    Optional<String> objection = PhaseTransition.objection(configured, ensemble, size);
    if (objection.isPresent()) {
      String wayOut =
          Stream.of(Ensemble.GAUSSIAN, Ensemble.GAUSSIAN_ORTHONORMAL_ROWS, Ensemble.DCT)
              .filter(other -> PhaseTransition.objection(configured, other, size).isEmpty())
              .findFirst()
              .map(other -> "Try --ensemble " + other + ".")
              .orElse("Choose a solver of bp, bpdn or lasso.");
      throw refusal(
          "The solver %s cannot take the problems of the ensemble %s: %s. %s",
          solver, ensemble, objection.get(), wayOut);
    }
  }

  /** Returns a value for each δ, which is NaN where an interrupt came before its first trial. */
  private static List<Double> column(
      List<Double> deltas, List<SampleGroup> rows, ToDoubleFunction<SampleGroup> value) {
    return deltas.stream()
        .map(
            delta ->
                rows.stream()
                    .filter(row -> row.labels().number(PhaseTransition.DELTA) == delta)
                    .mapToDouble(value)
                    .findFirst()
                    .orElse(Double.NaN))
        .toList();
  }
}
