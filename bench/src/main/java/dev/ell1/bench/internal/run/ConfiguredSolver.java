package dev.ell1.bench.internal.run;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** A solver with its settings, and its label in the tables. */
public record ConfiguredSolver(String label, Choice choice, Settings settings) {
  /** Picks the solver once the problem is known. */
  public interface Choice {
    Solver solverFor(Problem problem, Settings settings);
  }

  /**
   * Sets up an installed solver, or {@code auto}. One that serves the lasso but not the problem at
   * hand goes {@link ViaLasso} if it can.
   */
  public static ConfiguredSolver named(Solvers solvers, String name, Settings settings) {
    if (name.equals(Solvers.AUTO)) {
      return new ConfiguredSolver(
          name, (problem, how) -> solvers.select(name, problem, how), settings);
    }
    Solver solver = solvers.named(name);
    return new ConfiguredSolver(
        name, (problem, how) -> ViaLasso.ifNeeded(solvers, solver, problem, how), settings);
  }

  public ConfiguredSolver labelled(String other) {
    return new ConfiguredSolver(other, choice, settings);
  }

  public ConfiguredSolver with(UnaryOperator<Settings> change) {
    return new ConfiguredSolver(label, choice, change.apply(settings));
  }

  public ConfiguredSolver withOption(String name, Object value) {
    return with(old -> old.withOption(name, value));
  }

  /** Returns why this solver takes the problem neither directly nor through the lasso. */
  public Optional<String> objection(Problem problem) {
    return choice.solverFor(problem, settings).objection(problem, settings);
  }

  /** Returns this solver, ended also by another rule. */
  public ConfiguredSolver orStop(StoppingRule rule) {
    return with(old -> old.withStop(old.stop().or(rule)));
  }

  /**
   * Solves and measures. The products of the closing certificate are left out, as no paper counts
   * them.
   */
  public Sample solve(Problem problem, BiFunction<Sample, Solution, Sample> measure) {
    return attempt(
            problem,
            (solver, labels) -> {
              AtomicLong products = new AtomicLong();
              Solution solution =
                  solver.solve(problem, settings.withListener(now -> products.set(now.products())));
              Sample sample = measured(labels, solution);
              boolean published = settings.stop().needsPublishedRule();
              return List.of(
                  measure.apply(
                      published ? sample.with(Metric.PRODUCTS, products.doubleValue()) : sample,
                      solution));
            })
        .get(0);
  }

  /**
   * Runs the work with the chosen solver and its labels. If the solver refuses the problem or
   * throws, the one sample returned says so.
   */
  public List<Sample> attempt(Problem problem, BiFunction<Solver, Labels, List<Sample>> work) {
    Labels labels = Labels.of(Labels.SOLVER, label);
    try {
      Solver solver = choice.solverFor(problem, settings);
      if (solver.provider() instanceof ViaLasso) {
        labels = Labels.of(Labels.SOLVER, label + " via lasso");
      }
      Optional<String> objection = solver.objection(problem, settings);
      return objection.isPresent()
          ? List.of(Sample.of(labels, "refused: " + objection.get()))
          : work.apply(solver, labels);
    } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError failure) {
      return List.of(Sample.failed(labels, failure));
    }
  }

  /** Returns a sample with the figures that every solution reports. */
  public static Sample measured(Labels labels, Solution solution) {
    return Sample.of(labels, solution.status().toString())
        .with(Metric.OBJECTIVE, solution.certificate().objective())
        .with(Metric.GAP, solution.certificate().error())
        .with(Metric.NONZEROS, solution.nonzeros())
        .with(Metric.ITERATIONS, (double) solution.iterations())
        .with(Metric.PRODUCTS, (double) solution.products())
        .with(Metric.SECONDS, solution.seconds());
  }
}
