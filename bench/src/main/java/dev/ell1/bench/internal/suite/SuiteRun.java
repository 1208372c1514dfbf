package dev.ell1.bench.internal.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.ell1.Settings;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.bench.internal.run.Statistic;
import dev.ell1.bench.time.SolveTimer;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * Runs solvers on a suite, one run at a time, and takes over the runs of an attempt that was cut
 * off.
 */
public final class SuiteRun {
  /** A solve longer than this is not repeated, once its solver is warm. */
  private static final double LONG_SECONDS = 1;

  /**
   * How runs are timed.
   *
   * @param first for a solver's first problem, during which Java compiles it
   * @param name tells these timers from others
   */
  public record Timers(SolveTimer first, SolveTimer later, String name) {}

  private final Suite suite;
  private final List<ConfiguredSolver> solvers;
  private final Timers timers;
  private final long seed;
  private final Journal journal;
  private final Set<String> tried = new HashSet<>();
  private final Set<String> warm = new HashSet<>();
  private final long codeVersion;

  /** The number of runs that were taken over. */
  public final AtomicInteger resumed = new AtomicInteger();

  /** The problem at hand by its name, so that one is in memory at a time. */
  private final Map<String, Problem> current = new HashMap<>();

  public SuiteRun(
      Suite suite, List<ConfiguredSolver> solvers, Timers timers, long seed, Path folder)
      throws IOException {
    this.seed = seed;
    this.codeVersion = solvers.get(0).codeVersion();
    this.suite = suite;
    this.solvers = solvers;
    this.timers = timers;
    String name = Suite.GENERATED.contains(suite.name()) ? suite.name() : "files";
    this.journal = new Journal(folder.resolve("suite-" + name + ".unfinished"));
  }

  public Experiment experiment() {
    Settings settings = solvers.get(0).settings();
    Experiment experiment =
        new Experiment("suite", "%s, %s problems".formatted(suite.name(), suite.problems().size()))
            .explain(
                """
                A problem is solved if its answer is certified to %s, within %s s. A profile shows on what share
                of the problems a solver costs at most so many times the least that any solver here costs. At 1
                that is the share on which it is the best, and at the far right the share that it solves. Times
                are medians of warm solves. A solver of the lasso alone reaches bp and bpdn by a sequence of lasso problems.
                """,
                settings.tolerance().orElseThrow(),
                settings.timeLimit().orElseThrow().toMillis() / 1e3)
            .labelled(Profile.PROBLEM, Labels.SOLVER, Journal.ROUTE)
            .measuring(Metric.SOLVED, Metric.FEWEST_PRODUCTS, Metric.FASTEST)
            .measuring(Journal.METRICS.toArray(Metric[]::new))
            .timed(Duration.ZERO)
            .summarised(SuiteRun::standings)
            .drawn(samples -> Profile.both(samples).stream().map(Profile::chart).toList());
    for (String problem : suite.problems().keySet()) {
      for (ConfiguredSolver solver : solvers) {
        Labels labels = Labels.of(Profile.PROBLEM, problem).and(Labels.SOLVER, solver.label());
        experiment.add(labels, 1, ignored -> run(problem, solver));
      }
    }
    return experiment;
  }

  /** Forgets the runs of a suite that has ended, so that the next attempt measures afresh. */
  public void end() throws IOException {
    journal.delete();
  }

  private List<Sample> run(String name, ConfiguredSolver configured) {
    current.keySet().retainAll(Set.of(name));
    LongFunction<Problem> draw = Objects.requireNonNull(suite.problems().get(name));
    Problem problem = current.computeIfAbsent(name, absent -> draw.apply(seed));
    String key = key(problem, configured);
    Optional<Sample> earlier = journal.find(key);
    if (earlier.isPresent()) {
      resumed.incrementAndGet();
      return List.of(earlier.get());
    }
    Sample run = measure(problem, configured);
    if (Thread.currentThread().isInterrupted()) {
      return List.of();
    }
    journal.add(key, run);
    return List.of(run);
  }

  private Sample measure(Problem problem, ConfiguredSolver configured) {
    BiFunction<Solver, Labels, Sample> once =
        (solver, labels) -> Sample.of(labels, solver.solve(problem, configured.settings()));
    Sample run = configured.watch(problem, once);
    if (tried.add(configured.label()) && run.outcome().equals(Status.TIME_LIMIT.toString())) {
      // Its first solve has also paid for loading and compiling it.
      run = configured.watch(problem, once);
    }
    boolean cold = Profile.isSolved(run) && warm.add(configured.label());
    if (cold || (Profile.isSolved(run) && run.value(Metric.SECONDS) < LONG_SECONDS)) {
      run = configured.timed(problem, cold ? timers.first() : timers.later(), run);
    }
    String route = run.labels().get(Labels.SOLVER).substring(configured.label().length()).strip();
    return run.as(Labels.of(Journal.ROUTE, route), run.outcome());
  }

  /** Returns a hash of all that decides a run: the problem's numbers, the settings and the code. */
  private String key(Problem problem, ConfiguredSolver configured) {
    Settings settings = configured.settings();
    double[] probe = new Random(1).doubles(problem.xLength()).toArray();
    double[] image = Operators.of(problem.operator()).apply(probe);

    Hasher hasher = Hashing.sha256().newHasher();
    Stream.of(problem.response(), problem.data(), image)
        .flatMapToDouble(Arrays::stream)
        .forEach(hasher::putDouble);
    hasher.putDouble(problem.fidelity().value(image)).putDouble(problem.penalty().value(probe));
    if (problem.penalty().isConvex()) {
      // Bounds show only in the proximity operator.
      Arrays.setAll(probe, j -> 1e9 * (probe[j] - 0.5));
      problem.penalty().prox(probe, 0, probe);
      Arrays.stream(probe).forEach(hasher::putDouble);
    }
    List<?> code =
        List.of(problem, configured.label(), timers.name(), Vectors.kernels(), codeVersion);
    List<?> limits = List.of(settings.tolerance(), settings.maxIterations(), settings.timeLimit());
    return hasher.putString(code + "\n" + limits + settings.threads(), UTF_8).hash().toString();
  }

  /** Returns a row for each solver, the one that solves the most at the top. */
  private static List<SampleGroup> standings(List<Sample> samples) {
    List<Sample> counted =
        Profile.finished(samples).stream().flatMap(group -> group.samples().stream()).toList();
    List<Profile> profiles = Profile.both(counted);
    List<SampleGroup> rows = new ArrayList<>();
    for (SampleGroup runs :
        SampleGroup.group(counted, labels -> labels.only(List.of(Labels.SOLVER)))) {
      String solver = runs.labels().get(Labels.SOLVER);
      // Each refusal has its own reason, which the file of runs keeps.
      List<Sample> outcomes =
          Lists.transform(
              runs.samples(),
              run -> Sample.of(run.labels(), run.outcome().replaceFirst(":.*", "")));
      rows.add(
          new SampleGroup(runs.labels(), outcomes, Map.of())
              .with(Metric.SOLVED, percent(profiles.get(0).share(solver, Double.MAX_VALUE)))
              .with(Metric.FEWEST_PRODUCTS, percent(profiles.get(0).share(solver, 1)))
              .with(Metric.FASTEST, percent(profiles.get(1).share(solver, 1))));
    }
    rows.sort(
        Comparator.comparingDouble((SampleGroup row) -> -row.mean(Metric.SOLVED))
            .thenComparingDouble(row -> -row.mean(Metric.FASTEST)));
    return rows;
  }

  private static Statistic percent(double share) {
    return Statistic.exactly(100 * share);
  }
}
