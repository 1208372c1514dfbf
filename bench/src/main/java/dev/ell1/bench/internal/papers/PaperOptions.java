package dev.ell1.bench.internal.papers;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.bench.internal.phase.PhaseTransition;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.stop.StoppingRule;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** How the papers' experiments are run: at which size, and with which solvers beside their own. */
public final class PaperOptions {
  /** A safeguard in products, since one iteration of l1-ls may take thousands. */
  private static final int MOST_PRODUCTS = 100_000;

  private static final Duration ADDED_TIME_LIMIT = Duration.ofMinutes(1);

  /** Tells an added solver from the same solver as its paper runs it. */
  private static final String ADDED_MARK = "+";

  private final Solvers solvers;
  private final boolean full;
  private final OptionalInt trials;
  private final List<String> addedNames;
  private final List<ConfiguredSolver> added;

  /**
   * Makes the options.
   *
   * @param trials replaces the number of trials of every experiment
   * @param added solvers that are added to every experiment, and run to a certificate
   */
  public PaperOptions(
      Solvers solvers, boolean full, OptionalInt trials, List<String> added, Settings forAdded) {
    check(
        trials.orElse(1) >= 1,
        "The number of trials is %s; it must be at least 1.",
        trials.orElse(1));
    this.solvers = solvers;
    this.full = full;
    this.trials = trials;
    this.addedNames = added.stream().distinct().toList();
    Settings settings =
        forAdded.withThreads(1).withTimeLimit(forAdded.timeLimit().orElse(ADDED_TIME_LIMIT));
    this.added =
        addedNames.stream()
            .map(
                name -> ConfiguredSolver.named(solvers, name, settings).labelled(name + ADDED_MARK))
            .toList();
  }

  /** Returns the value for the quick form or that for the papers' own sizes. */
  <T> T pick(T quick, T inFull) {
    return full ? inFull : quick;
  }

  int trials(int quick, int inFull) {
    return trials.orElse(pick(quick, inFull));
  }

  /** Sets up a solver as published, with its paper's stopping rule. */
  ConfiguredSolver published(String name) {
    return ConfiguredSolver.named(
        solvers,
        name,
        Settings.defaults()
            .withStop(StoppingRule.published().or(StoppingRule.afterProducts(MOST_PRODUCTS)))
            .withThreads(1));
  }

  ConfiguredSolver published(String name, double tolerance) {
    return published(name).with(settings -> settings.withTolerance(tolerance));
  }

  /** Sets up a solver that has no published stop, to run as it does by default. */
  ConfiguredSolver running(String name, int iterations) {
    return published(name).with(s -> s.withStop(StoppingRule.afterIterations(iterations)));
  }

  /** Returns SpaRSA if its plug-in is installed, in the monotone form where it offers that. */
  Optional<ConfiguredSolver> sparsa(int iterations) {
    return solvers.all().stream()
        .filter(solver -> solver.name().equals("sparsa"))
        .findFirst()
        .map(
            solver ->
                solver.provider().options().stream().anyMatch(o -> o.name().equals("memory"))
                    ? running("sparsa", iterations).withOption("memory", 1)
                    : running("sparsa", iterations));
  }

  /** Returns the paper's solvers, followed by the added ones. */
  List<ConfiguredSolver> withAdded(ConfiguredSolver... own) {
    return withAdded(List.of(own));
  }

  List<ConfiguredSolver> withAdded(List<ConfiguredSolver> own) {
    return Stream.concat(own.stream(), added.stream()).toList();
  }

  /** The same, with the added solvers set up for a phase transition. */
  List<ConfiguredSolver> withAddedToPhase(ConfiguredSolver... own) {
    Stream<ConfiguredSolver> others =
        addedNames.stream()
            .map(name -> PhaseTransition.configured(solvers, name).labelled(name + ADDED_MARK));
    return Stream.concat(Stream.of(own), others).toList();
  }
}
