package dev.ell1.bench.internal.compare;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.report.Plot;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.bench.time.SolveTimer;
import dev.ell1.certificate.Certificate;
import dev.ell1.io.internal.page.Axis;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.stop.Progress;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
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
            .measuring(Metric.SECONDS, Metric.PRODUCTS, Metric.ITERATIONS, Metric.GAP)
            .measuring(Metric.OBJECTIVE, Metric.NONZEROS, Metric.ERROR)
            .timed(Duration.ZERO)
            .summarised(SolverComparison::ranked)
            .drawn(Plot.alongSolves(Metric.GAP, Metric.PRODUCTS, Axis::logarithmic))
            .drawn(Plot.alongSolves(Metric.GAP, Metric.SECONDS, Axis::logarithmic));
    for (ConfiguredSolver configured : compared) {
      experiment.add(Labels.NONE, 1, seed -> run(configured.limited()));
    }
    return experiment;
  }

  /** Puts those that succeeded first, the fastest at the top. */
  private static List<SampleGroup> ranked(List<Sample> samples) {
    return SampleGroup.ofSolves(samples).stream()
        .sorted(
            Comparator.comparing((SampleGroup row) -> !row.samples().get(0).isSuccess())
                .thenComparingDouble(row -> row.mean(Metric.SECONDS)))
        .toList();
  }

  /** Returns the result of a solver, and then its curve. */
  private List<Sample> run(ConfiguredSolver configured) {
    GapTrace trace = new GapTrace(configured.settings());
    Sample result = configured.watch(problem, trace::solve);
    if (result.isSuccess() && result.value(Metric.SECONDS) > LONG_SECONDS) {
      result = configured.attempt(problem, trace::solve);
    } else if (result.isSuccess()) {
      result = configured.timed(problem, timer, result);
      // The curve comes from a warm solve too.
      var unused = configured.attempt(problem, trace::solve);
    }
    return Stream.concat(Stream.of(result), trace.curve.stream()).toList();
  }

  /**
   * Certifies the iterates of a solve from outside, so that every solver has a curve however seldom
   * it asks for a certificate. Neither the products nor the time of these checks are charged to it.
   */
  private final class GapTrace {
    /** The iteration count grows by this factor between points: about 25 in a decade. */
    private static final double SPACING = 1.1;

    /** That of the last solve that returned. It ends at the answer. */
    volatile List<Sample> curve = List.of();

    private final Settings settings;
    private double ownSeconds;

    GapTrace(Settings settings) {
      this.settings = settings;
    }

    Sample solve(Solver solver, Labels labels) {
      NavigableMap<Long, Sample> points = new TreeMap<>();
      ownSeconds = 0;
      Solution end = solver.solve(problem, settings.withListener(now -> look(now, labels, points)));
      Labels last = labels.and(Labels.ITERATION, end.iterations());
      points.put(end.iterations(), point(last, end.products(), end.seconds(), end.certificate()));
      curve = List.copyOf(points.values());
      Sample result = Sample.of(labels, end).with(Metric.SECONDS, end.seconds() - ownSeconds);
      return planted == null ? result : result.with(Metric.ERROR, error(planted, end.x()));
    }

    private void look(Progress now, Labels labels, NavigableMap<Long, Sample> points) {
      if (points.isEmpty() || now.iterations() >= SPACING * (double) points.lastKey()) {
        double began = now.seconds();
        double[] x = now.x();
        double[] y = now.y();
        if (Vectors.isFinite(x) && Vectors.isFinite(y)) {
          Labels at = labels.and(Labels.ITERATION, now.iterations());
          Certificate proof = Certificate.of(problem, x, y);
          points.put(now.iterations(), point(at, now.products(), began, proof));
        }
        ownSeconds += now.seconds() - began;
      }
    }

    private Sample point(Labels labels, long products, double seconds, Certificate certificate) {
      return Sample.of(labels, "running")
          .with(Metric.OBJECTIVE, certificate.objective())
          .with(Metric.GAP, certificate.error())
          .with(Metric.PRODUCTS, (double) products)
          .with(Metric.SECONDS, seconds - ownSeconds);
    }
  }

  /** A problem that asks for real x has a shorter x than a complex instance. */
  private double error(Instance instance, double[] x) {
    Field field = instance.operator().domain();
    return instance.relativeError(problem.operator().domain() == field ? x : field.fromReal(x));
  }
}
