package dev.ell1.bench.internal.run;

import static dev.ell1.input.BadInputException.check;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.base.Splitter;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.bench.time.SolveTimer;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import java.io.IOException;
import java.net.URL;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** A solver with its settings, and its label in the tables. */
public record ConfiguredSolver(String label, String name, Settings settings, Solvers among) {
  /** The limit on one solve, unless the settings have their own. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

  /** How long past its limit a solver may stay in one step before it is left behind. */
  private static final int GRACE_SECONDS = 2;

  /**
   * Sets up an installed solver, or {@code auto}. One that serves the lasso but not the problem at
   * hand goes {@link ViaLasso} if it can.
   *
   * @param text the name, perhaps with options as in {@code dadm:gamma=1.2,beta=3}
   */
  public static ConfiguredSolver named(Solvers solvers, String text, Settings settings) {
    String name = text.replaceFirst("(?s):.*", "");
    if (name.equals(Solvers.AUTO)) {
      check(text.equals(name), "%s gives options to auto, which has none. Name a solver.", text);
      return new ConfiguredSolver(name, name, settings, solvers);
    }
    Solver solver = solvers.named(name);
    Settings own = settings;
    Set<String> keys = new HashSet<>();
    String options = text.replaceFirst("[^:]*:?", "");
    for (String option : Splitter.on(',').omitEmptyStrings().split(options)) {
      List<String> pair = Splitter.on('=').limit(2).trimResults().splitToList(option);
      check(pair.size() == 2, "%s has '%s', but an option is written as KEY=VALUE.", text, option);
      check(keys.add(pair.get(0)), "%s gives %s twice. Keep one.", text, pair.get(0));
      own = own.withOption(pair.get(0), pair.get(1));
    }
    // This refuses an unknown option or a value out of range, whatever the problem is.
    var unused = solver.objection(Problem.lasso(Operators.identity(1), new double[] {1}, 1), own);
    return new ConfiguredSolver(text, name, own, solvers);
  }

  /** Picks the solver, once the problem is known. */
  public Solver solverFor(Problem problem) {
    Solver solver = among.select(name, problem, settings);
    return ViaLasso.ifNeeded(among, solver, problem, settings);
  }

  /** Returns a number that changes when any of the solvers is built again. */
  public long codeVersion() throws IOException {
    long sum = 0;
    for (Solver solver : among.all()) {
      Class<?> type = solver.provider().getClass();
      URL file = type.getResource("/" + type.getName().replace('.', '/') + ".class");
      sum += file == null ? 0 : file.openConnection().getLastModified();
    }
    return sum;
  }

  /** Returns this solver with a time limit: its own, or 10 s. */
  public ConfiguredSolver limited() {
    return with(old -> old.withTimeLimit(old.timeLimit().orElse(TIME_LIMIT)));
  }

  public ConfiguredSolver labelled(String other) {
    return new ConfiguredSolver(other, name, settings, among);
  }

  public ConfiguredSolver with(UnaryOperator<Settings> change) {
    return new ConfiguredSolver(label, name, change.apply(settings), among);
  }

  public ConfiguredSolver withOption(String name, Object value) {
    return with(old -> old.withOption(name, value));
  }

  /** Returns why this solver takes the problem neither directly nor through the lasso. */
  public Optional<String> objection(Problem problem) {
    return solverFor(problem).objection(problem, settings);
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
    AtomicLong products = new AtomicLong();
    Settings counting = settings.withListener(now -> products.set(now.products()));
    BiFunction<Solver, Labels, Sample> work =
        (solver, labels) -> {
          Solution solution = solver.solve(problem, counting);
          long counted =
              settings.stop().needsPublishedRule() ? products.get() : solution.products();
          return measure.apply(
              Sample.of(labels, solution).with(Metric.PRODUCTS, (double) counted), solution);
        };
    return attempt(problem, work);
  }

  /**
   * Runs the work with the chosen solver and its labels. If the solver refuses the problem or
   * throws, the sample says so.
   */
  public Sample attempt(Problem problem, BiFunction<Solver, Labels, Sample> work) {
    Labels labels = Labels.of(Labels.SOLVER, label);
    try {
      Solver solver = solverFor(problem);
      if (solver.provider() instanceof ViaLasso) {
        labels = Labels.of(Labels.SOLVER, label + " via lasso");
      }
      Optional<String> objection = solver.objection(problem, settings);
      return objection.isPresent()
          ? Sample.of(labels, "refused: " + objection.get())
          : work.apply(solver, labels);
    } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError failure) {
      return failed(labels, failure);
    }
  }

  /** Makes an {@link #attempt} on a thread that can be left behind if the solver never returns. */
  public Sample watch(Problem problem, BiFunction<Solver, Labels, Sample> work) {
    Labels labels = Labels.of(Labels.SOLVER, label);
    long limit = Math.min(settings.timeLimit().orElse(TIME_LIMIT).toSeconds(), Integer.MAX_VALUE);
    ExecutorService thread = Runner.daemons(1);
    try {
      return thread.submit(() -> attempt(problem, work)).get(2 * limit + GRACE_SECONDS, SECONDS);
    } catch (TimeoutException stuck) {
      return Sample.of(labels, "time_limit: it did not return, and may slow those after it");
    } catch (ExecutionException failure) {
      return failed(labels, Objects.requireNonNullElse(failure.getCause(), failure));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return Sample.of(labels, Status.CANCELLED.toString());
    } finally {
      thread.shutdownNow();
    }
  }

  /** Returns a successful run with the median time of warm solves. */
  public Sample timed(Problem problem, SolveTimer timer, Sample run) {
    return attempt(
        problem,
        (solver, labels) ->
            run.with(Metric.SECONDS, timer.time(solver, problem, settings).medianSeconds()));
  }

  private static Sample failed(Labels labels, Throwable failure) {
    return Sample.of(labels, "failed: " + failure.toString().lines().findFirst().orElse(""));
  }
}
