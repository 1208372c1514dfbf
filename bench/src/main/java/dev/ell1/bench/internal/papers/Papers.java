package dev.ell1.bench.internal.papers;

import static dev.ell1.input.BadInputException.check;

import com.google.common.collect.Lists;
import dev.ell1.Settings;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.stop.StoppingRule;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The papers' experiments at one size, and the solvers that run beside their own. */
public final class Papers {
  /** A safeguard in products, since one iteration of l1-ls may take thousands. */
  private static final int MOST_PRODUCTS = 100_000;

  private static final Duration ADDED_TIME_LIMIT = Duration.ofMinutes(1);

  /** Tells an added solver from the same solver as its paper runs it. */
  private static final String ADDED_MARK = "+";

  private final Solvers solvers;
  private final boolean full;
  private final @Nullable Integer trials;
  private final List<ConfiguredSolver> added;

  /**
   * Sets up the experiments.
   *
   * @param trials replaces the number of trials of every experiment
   * @param added solvers that are added to every experiment, and run to a certificate
   */
  public Papers(
      Solvers solvers, boolean full, @Nullable Integer trials, List<String> added, Settings how) {
    check(
        trials == null || trials >= 1,
        "The number of trials is %s; it must be at least 1.",
        trials);
    this.solvers = solvers;
    this.full = full;
    this.trials = trials;
    Settings settings = how.withThreads(1).withTimeLimit(how.timeLimit().orElse(ADDED_TIME_LIMIT));
    this.added =
        added.stream().map(name -> ConfiguredSolver.named(solvers, name, settings)).toList();
  }

  /** Returns the value for the quick form or that for the papers' own sizes. */
  <T> T pick(T quick, T inFull) {
    return full ? inFull : quick;
  }

  int trials(int quick, int inFull) {
    return trials == null ? pick(quick, inFull) : trials;
  }

  /** Sets up a solver as published, with its paper's stopping rule. */
  ConfiguredSolver published(String name) {
    StoppingRule stop = StoppingRule.published().or(StoppingRule.afterProducts(MOST_PRODUCTS));
    return ConfiguredSolver.named(solvers, name, Settings.defaults().withStop(stop).withThreads(1));
  }

  ConfiguredSolver published(String name, double tolerance) {
    return published(name).with(settings -> settings.withTolerance(tolerance));
  }

  /** Sets up a solver that has no published stop, to run as it does by default. */
  ConfiguredSolver running(String name, int iterations) {
    return published(name).with(s -> s.withStop(StoppingRule.afterIterations(iterations)));
  }

  /** Returns SpaRSA if its plug-in is installed, in the monotone form where it offers that. */
  List<ConfiguredSolver> sparsa(int iterations) {
    for (Solver solver : solvers.all()) {
      if (solver.name().equals("sparsa")) {
        boolean offers =
            solver.provider().options().stream().anyMatch(o -> o.name().equals("memory"));
        return List.of(
            running(offers ? "sparsa:memory=1" : "sparsa", iterations).labelled("sparsa"));
      }
    }
    return List.of();
  }

  /** Returns the paper's solvers, followed by the added ones. */
  List<ConfiguredSolver> withAdded(ConfiguredSolver... own) {
    return withAdded(List.of(own));
  }

  List<ConfiguredSolver> withAdded(List<ConfiguredSolver> own) {
    return withAdded(own, each -> each);
  }

  /** The same, with the added solvers set up in another way. */
  List<ConfiguredSolver> withAdded(
      List<ConfiguredSolver> own, UnaryOperator<ConfiguredSolver> setUp) {
    Stream<ConfiguredSolver> marked =
        added.stream().map(each -> setUp.apply(each).labelled(each.label() + ADDED_MARK));
    return Stream.concat(own.stream(), marked).toList();
  }

  /** Tells how to read the rows of added solvers. */
  public static final String ADDED_NOTE =
      "The papers' solvers stop by the papers' rules. A solver marked + was added, and runs until"
          + " its answer is certified; \"via lasso\" means by a sequence of lasso problems.";

  /**
   * Returns the experiments whose names are the given ones, or start with one and a hyphen. With no
   * names, returns all.
   */
  public List<Experiment> select(List<String> names) {
    List<Experiment> all = new ArrayList<>(new ProximityPaper(this).experiments());
    all.addAll(new AlternatingDirectionPaper(this).experiments());
    all.addAll(new ContinuationPaper(this).experiments());
    all.addAll(new OneL1Paper(this).experiments());
    for (String name : names) {
      check(
          all.stream().anyMatch(experiment -> matches(experiment, name)),
          "There is no experiment '%s'. Name a paper (proximity, adm, fpc, onel1) or one of: %s.",
          name,
          String.join(", ", Lists.transform(all, experiment -> experiment.name)));
    }
    all.removeIf(one -> !names.isEmpty() && names.stream().noneMatch(name -> matches(one, name)));
    return all;
  }

  private static boolean matches(Experiment experiment, String name) {
    return (experiment.name + "-").startsWith(name + "-");
  }
}
