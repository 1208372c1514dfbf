package dev.ell1.bench.internal.compare;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.report.Plot;
import dev.ell1.bench.internal.run.Case;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.bench.time.SolveTimer;
import dev.ell1.io.internal.page.Axis;
import dev.ell1.linear.Field;
import dev.ell1.problem.Problem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compares solvers on one problem. If one fails or hangs, the others still run.
 *
 * @param planted the instance, if the problem was generated, which adds the error to the table
 */
public record SolverComparison(Problem problem, @Nullable Instance planted, SolveTimer timer) {

  /** A solve longer than this needs no further warm-up, and is repeated only once. */
  private static final double LONG_SECONDS = 3;

  public Experiment between(List<ConfiguredSolver> compared) {
    Experiment experiment =
        new Experiment("compare", problem.toString())
            .explain(
                """
                The solvers run one after another. One that succeeds within 3 s is warmed up and
                repeated, and its seconds are the median; a slower one is timed on its second
                solve. The curves come from certificates made on the side, at no cost to the
                solver. A solver marked "via lasso" serves only the lasso, and was led to this
                model by a sequence of lasso problems.
                """)
            .labelled(Labels.SOLVER, Labels.ITERATION)
            .measuring(
                Metric.SECONDS,
                Metric.PRODUCTS,
                Metric.ITERATIONS,
                Metric.GAP,
                Metric.OBJECTIVE,
                Metric.NONZEROS,
                Metric.ERROR)
            .timed(Duration.ZERO)
            .summarised(SolverComparison::ranked)
            .drawn(Plot.alongSolves(Metric.GAP, Metric.PRODUCTS, Axis::logarithmic))
            .drawn(Plot.alongSolves(Metric.GAP, Metric.SECONDS, Axis::logarithmic));
    for (ConfiguredSolver configured : compared) {
      experiment.add(new Case(Labels.NONE, 1, seed -> run(configured.limited())));
    }
    return experiment;
  }

  /** Puts those that succeeded first, the fastest at the top. */
  private static List<SampleGroup> ranked(List<Sample> samples) {
    return SampleGroup.ofSolves(samples).stream()
        .sorted(
            Comparator.comparing((SampleGroup row) -> !isSuccess(row.outcome()))
                .thenComparingDouble(row -> row.mean(Metric.SECONDS)))
        .toList();
  }

  /** Returns true if an outcome names a successful status. */
  public static boolean isSuccess(String outcome) {
    return Arrays.stream(Status.values())
        .anyMatch(s -> s.isSuccess() && s.toString().equals(outcome));
  }

  private List<Sample> run(ConfiguredSolver configured) {
    List<Sample> first =
        configured.watch(
            problem, (solver, labels) -> traced(solver, labels, configured.settings()));
    Sample result = first.get(0);
    if (!isSuccess(result.outcome())) {
      return first;
    }
    return configured.attempt(
        problem,
        (solver, labels) -> {
          if (result.value(Metric.SECONDS) > LONG_SECONDS) {
            return traced(solver, labels, configured.settings());
          }
          double median = timer.time(solver, problem, configured.settings()).medianSeconds();
          List<Sample> warm = traced(solver, labels, configured.settings());
          warm.set(0, warm.get(0).with(Metric.SECONDS, median));
          return warm;
        });
  }

  /** Returns the result of one solve, and then its curve. */
  private List<Sample> traced(Solver solver, Labels labels, Settings settings) {
    GapTrace trace = new GapTrace(problem, labels);
    Solution solution = solver.solve(problem, settings.withListener(trace));
    Sample result =
        ConfiguredSolver.measured(labels, solution).with(Metric.SECONDS, trace.seconds(solution));
    List<Sample> samples = new ArrayList<>();
    samples.add(planted == null ? result : result.with(Metric.ERROR, error(planted, solution.x())));
    samples.addAll(trace.endingAt(solution));
    return samples;
  }

  /** A problem that asks for real x has a shorter x than a complex instance. */
  private double error(Instance instance, double[] x) {
    Field field = instance.operator().domain();
    return instance.relativeError(problem.operator().domain() == field ? x : field.fromReal(x));
  }
}
