package dev.ell1.bench.internal.run;

import static dev.ell1.input.BadInputException.check;

import com.google.common.base.Splitter;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A solver with its settings, and its label in the tables. */
public record ConfiguredSolver(String label, Choice choice, Settings settings, Solvers among) {
  /** The limit on one solve, unless the settings have their own. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

  /** How long past its limit a solver may stay in one step before it is left behind. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  /** Picks the solver once the problem is known. */
  public interface Choice {
    Solver solverFor(Problem problem, Settings settings);
  }

  /**
   * Sets up an installed solver, or {@code auto}. One that serves the lasso but not the problem at
   * hand goes {@link ViaLasso} if it can.
   *
   * @param text the name, perhaps with options as in {@code dadm:gamma=1.2,beta=3}
   */
  public static ConfiguredSolver named(Solvers solvers, String text, Settings settings) {
    String name = nameIn(text);
    if (name.equals(Solvers.AUTO)) {
      check(text.equals(name), "%s gives options to auto, which has none. Name a solver.", text);
      return new ConfiguredSolver(
          name, (problem, how) -> solvers.select(name, problem, how), settings, solvers);
    }
    Solver solver = solvers.named(name);
    Settings own = settings;
    Set<String> keys = new HashSet<>();
    for (String option :
        Splitter.on(',')
            .omitEmptyStrings()
            .split(text.substring(Math.min(text.length(), name.length() + 1)))) {
      List<String> pair = Splitter.on('=').limit(2).trimResults().splitToList(option);
      check(pair.size() == 2, "%s has '%s', but an option is written as KEY=VALUE.", text, option);
      check(keys.add(pair.get(0)), "%s gives %s twice. Keep one.", text, pair.get(0));
      own = own.withOption(pair.get(0), pair.get(1));
    }
    // This refuses an unknown option or a value out of range, whatever the problem is.
    var unused = solver.objection(Problem.lasso(Operators.identity(1), new double[] {1}, 1), own);
    return new ConfiguredSolver(
        text, (problem, how) -> ViaLasso.ifNeeded(solvers, solver, problem, how), own, solvers);
  }

  /** Returns a solver's name without its options. */
  public static String nameIn(String text) {
    return text.replaceFirst("(?s):.*", "");
  }

  /** Returns a number that changes when any of the solvers is built again. */
  public long codeVersion() {
    return among.all().stream()
        .map(solver -> solver.provider().getClass())
        .map(type -> type.getResource("/" + type.getName().replace('.', '/') + ".class"))
        .mapToLong(ConfiguredSolver::lastModified)
        .sum();
  }

  private static long lastModified(@Nullable URL file) {
    try {
      return file == null ? 0 : file.openConnection().getLastModified();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Returns this solver with a time limit: its own, or 10 s. */
  public ConfiguredSolver limited() {
    return with(old -> old.withTimeLimit(old.timeLimit().orElse(TIME_LIMIT)));
  }

  public ConfiguredSolver labelled(String other) {
    return new ConfiguredSolver(other, choice, settings, among);
  }

  public ConfiguredSolver with(UnaryOperator<Settings> change) {
    return new ConfiguredSolver(label, choice, change.apply(settings), among);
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

  /** Makes an {@link #attempt} on a thread that can be left behind if the solver never returns. */
  public List<Sample> watch(Problem problem, BiFunction<Solver, Labels, List<Sample>> work) {
    Labels name = Labels.of(Labels.SOLVER, label);
    Duration limit = settings.timeLimit().orElse(TIME_LIMIT);
    ExecutorService thread = Runner.daemons(1);
    Future<List<Sample>> solve = thread.submit(() -> attempt(problem, work));
    try {
      return solve.get(
          Math.min(limit.toSeconds(), Integer.MAX_VALUE) * 2 + GRACE.toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException stuck) {
      return List.of(Sample.of(name, "time_limit: it did not return, and may slow those after it"));
    } catch (ExecutionException failure) {
      return List.of(Sample.failed(name, Objects.requireNonNullElse(failure.getCause(), failure)));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return List.of(Sample.of(name, Status.CANCELLED.toString()));
    } finally {
      thread.shutdownNow();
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
