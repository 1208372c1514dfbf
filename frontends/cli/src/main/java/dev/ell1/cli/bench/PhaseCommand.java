package dev.ell1.cli.bench;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.internal.phase.DonohoTanner;
import dev.ell1.bench.internal.phase.PhaseTransition;
import dev.ell1.bench.internal.report.ExperimentWriter;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Runner;
import dev.ell1.bench.internal.run.Statistic;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.console.Subcommand;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.solver.SettingsFlags;
import dev.ell1.jobs.internal.solver.SolverFlags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private static final Flag<Object> DELTAS =
      Flag.input("deltas", "D1,D2", "The values of m/n (default 0.1, 0.2, ..., 0.9).");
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
            ? Doubles.asList(given.list(DELTAS).numbers())
            : IntStream.range(1, 10).mapToObj(i -> i / 10.0).toList();
    ConfiguredSolver configured =
        PhaseTransition.configured(session.solvers(), solver)
            .with(s -> SettingsFlags.applyTo(s, given).withThreads(1));
    Experiment experiment =
        new PhaseTransition(
                "phase",
                "The 50% recovery curve of " + solver,
                trials,
                delta -> List.of(configured))
            .on(ensemble, size, asked);
    requireServes(configured, ensemble, size);
    ExperimentWriter writer =
        output.writer("phase", "Phase transition", "Seed " + output.seed + ".");
    // A δ has no row if an interrupt came before its first trial.
    Map<Double, Statistic> fits = new HashMap<>();
    for (Runner results : output.run(writer, List.of(experiment), output.settings.threads())) {
      results
          .rows()
          .forEach(row -> fits.put(row.labels().number(Labels.DELTA), row.get(Metric.OBSERVED)));
    }
    List<Statistic> observed = Lists.transform(asked, d -> fits.getOrDefault(d, Statistic.MISSING));
    Map<String, Object> keys = output.keys;
    keys.put("deltas", asked);
    keys.put("observed", Lists.transform(observed, Statistic::value));
    keys.put("theory", Lists.transform(asked, DonohoTanner::transition));
    keys.put("standard_errors", Lists.transform(observed, Statistic::spread));
    keys.put("solver", solver);
    keys.put("ensemble", ensemble);
    keys.put("size", size);
    keys.put("trials", trials);
    return output.finish();
  }

  /** Refuses a solver that cannot run, and names an ensemble on which it could. */
  private static void requireServes(ConfiguredSolver configured, Ensemble ensemble, int size) {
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
          configured.label(), ensemble, objection.get(), wayOut);
    }
  }
}
