package dev.ell1.cli.bench;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.internal.phase.PhaseTransition;
import dev.ell1.bench.internal.report.ExperimentWriter;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.SettingsOptions;
import dev.ell1.input.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ell1 bench phase}: how sparse a signal must be for a solver to recover it. */
@Command(
    name = "phase",
    description = "Estimate a solver's 50%% recovery curve, and draw it over the theoretical one.",
    footer = {"", "Example:", "  ell1 bench phase --solver rone-l1 --deltas 0.2,0.5 --json"})
final class PhaseCommand implements Callable<Integer> {
  @Mixin Session session = new Session();
  @Mixin SettingsOptions limits = new SettingsOptions();
  @Mixin RunOptions output = new RunOptions();

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      order = 100,
      description = "The solver (default auto).")
  String solver = Solvers.AUTO;

  @Option(
      names = "--size",
      paramLabel = "N",
      order = 101,
      description = "The number of unknowns (default 1024).")
  int size = 1024;

  @Option(
      names = "--deltas",
      paramLabel = "D",
      split = ",",
      order = 102,
      description = "The values of m/n (default 0.1, 0.2, ..., 0.9).")
  @Nullable List<Double> deltas;

  @Option(
      names = "--trials",
      paramLabel = "T",
      order = 103,
      description = "Draws at each of the 21 values of k/m for each delta (default 5).")
  int trials = 5;

  @Option(
      names = "--ensemble",
      paramLabel = "NAME",
      order = 104,
      description =
          "dct (default), wht, gaussian, gaussian-unit-columns or gaussian-orthonormal-rows.")
  String ensembleName = "dct";

  @Override
  public Integer call() {
    Ensemble ensemble = Ensemble.named(ensembleName);
    check(
        ensemble != Ensemble.DFT,
        "The theory is for real measurements, and those of dft are complex. Use dct.");
    List<Double> asked =
        deltas != null ? deltas : IntStream.range(1, 10).mapToObj(i -> i / 10.0).toList();
    check(!asked.isEmpty(), "--deltas is empty. Give values of m/n, as in --deltas 0.2,0.5.");
    ConfiguredSolver configured =
        PhaseTransition.configured(session.solvers(), solver)
            .with(s -> limits.applyTo(s).withThreads(1));
    Experiment experiment =
        new PhaseTransition(
                "phase",
                "The 50% recovery curve of " + solver,
                trials,
                delta -> List.of(configured))
            .on(ensemble, size, asked)
            .experiment();
    requireServes(configured, ensemble);
    ExperimentWriter writer =
        new ExperimentWriter(
            output.folder, "phase", "Phase transition", "Seed " + output.seed + ".", List.of());
    RunOptions.Run run =
        output.run(
            session, writer, List.of(experiment), limits.applyTo(Settings.defaults()).threads());

    List<SampleGroup> rows =
        run.results().stream().flatMap(results -> results.rows().stream()).toList();
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("deltas", asked);
    keys.put("observed", column(asked, rows, row -> row.mean(Metric.OBSERVED)));
    keys.put("theory", asked.stream().map(PhaseTransition::theory).toList());
    keys.put("standard_errors", column(asked, rows, row -> row.get(Metric.OBSERVED).spread()));
    keys.put("solver", solver);
    keys.put("ensemble", ensemble);
    keys.put("size", size);
    keys.put("trials", trials);
    output.printJson(session, run, keys);
    return run.exitCode();
  }

  /** Refuses a solver that cannot run, and names an ensemble on which it could. */
  private void requireServes(ConfiguredSolver configured, Ensemble ensemble) {
    Optional<String> objection = PhaseTransition.objection(configured, ensemble, size);
    if (objection.isPresent()) {
      String wayOut =
          Stream.of(Ensemble.GAUSSIAN, Ensemble.GAUSSIAN_ORTHONORMAL_ROWS, Ensemble.DCT)
              .filter(other -> PhaseTransition.objection(configured, other, size).isEmpty())
              .findFirst()
              .map(other -> "Try --ensemble " + other + ".")
              .orElse("Choose a solver of bp, bpdn or lasso.");
      throw new BadInputException(
          "The solver %s cannot take the problems of the ensemble %s: %s. %s"
              .formatted(solver, ensemble, objection.get(), wayOut));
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
