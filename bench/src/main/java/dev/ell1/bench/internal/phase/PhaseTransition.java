package dev.ell1.bench.internal.phase;

import static dev.ell1.bench.internal.run.Labels.DELTA;
import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.bench.internal.run.Statistic;
import dev.ell1.io.internal.page.Axis;
import dev.ell1.io.internal.page.Chart;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Promise;
import dev.ell1.stop.StoppingRule;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The Monte Carlo estimate of the 50% recovery curve, as in section III-A of Yang, Zhang, Deng and
 * Lu: 21 values of ρ within 0.1 of the theory for each δ, and a logistic fit.
 */
public final class PhaseTransition {

  private static final String ENSEMBLE = "ensemble";
  private static final double SUCCESS = 1e-4;
  private static final int SIDE_POINTS = 10;
  private static final double SPACING = 0.01;

  /** The spacing over the rest of (0, 1], for a solver whose transition is far from the theory. */
  private static final double WIDE_SPACING = 0.025;

  /** A gap a hundred times below the error that counts as success. */
  private static final double TOLERANCE = 1e-6;

  /** The ε of bpdn as a share of ‖b‖: within the tolerance, so that it changes no recovery. */
  private static final double TINY_EPSILON = TOLERANCE / 10;

  /** Beyond the transition a certificate takes very long, and would change nothing. */
  private static final int MOST_PRODUCTS = 20_000;

  private static final Duration TIME_LIMIT = Duration.ofMinutes(5);

  private final Experiment experiment;
  private final int trials;
  private final DoubleFunction<List<ConfiguredSolver>> compared;

  /** The solvers may depend on δ. */
  public PhaseTransition(
      String name, String title, int trials, DoubleFunction<List<ConfiguredSolver>> compared) {
    check(trials >= 1, "The number of trials is %s; it must be at least 1.", trials);
    this.trials = trials;
    this.compared = compared;
    experiment =
        new Experiment(name, title)
            .explain(
                """
                For each delta = m/n, 21 values of rho = k/m within 0.1 of the theory, each with %s
                draws of k Gaussian spikes and no noise. A draw is recovered if the relative error
                of basis pursuit is below 1e-4. The observed rho is where a logistic fit passes 50%%.
                If it does not, the rest of the range of rho is tried too.
                """,
                trials)
            .labelled(ENSEMBLE, Labels.SIZE, DELTA, Labels.RHO, Labels.SOLVER)
            .measuring(
                Metric.OBSERVED, Metric.THEORY, Metric.RECOVERED, Metric.ERROR, Metric.PRODUCTS)
            .summarised(PhaseTransition::fits)
            .then(this::widen)
            .drawn(samples -> List.of(chart(fits(samples))));
  }

  /**
   * Sets up a solver as its user would run it: to a certificate or, if it promises no optimum, to
   * its paper's rule.
   */
  public static ConfiguredSolver configured(Solvers solvers, String name) {
    Settings settings = Settings.defaults().withThreads(1).withTimeLimit(TIME_LIMIT);
    StoppingRule budget = StoppingRule.afterProducts(MOST_PRODUCTS);
    ConfiguredSolver named = ConfiguredSolver.named(solvers, name, settings);
    if (!named.name().equals(Solvers.AUTO)) {
      Capabilities can = solvers.named(named.name()).provider().capabilities();
      if (!can.promises().contains(Promise.OPTIMUM) && can.publishedTolerance().isPresent()) {
        return named.with(plain -> plain.withStop(StoppingRule.published())).orStop(budget);
      }
    }
    return named.with(plain -> plain.withTolerance(TOLERANCE)).orStop(budget);
  }

  /** Adds the cases of one ensemble, and returns the experiment. */
  public Experiment on(Ensemble ensemble, int n, List<Double> deltas) {
    for (double delta : new LinkedHashSet<>(deltas)) {
      check(delta > 0 && delta < 1, "delta = m/n is %s; it must lie between 0 and 1.", delta);
      check(
          Math.round(delta * n) >= 2,
          "delta = %s of n = %s leaves fewer than 2 measurements. Raise either.",
          delta,
          n);
      for (int i = -SIDE_POINTS; i <= SIDE_POINTS; i++) {
        add(ensemble, n, delta, i * SPACING);
      }
    }
    return experiment;
  }

  /** Adds the case whose ρ is so far above the theory. */
  private void add(Ensemble ensemble, int n, double delta, double offset) {
    double rho = DonohoTanner.transition(delta) + offset;
    if (rho <= 0 || rho > 1) {
      return;
    }
    int m = (int) Math.round(delta * n);
    int k = (int) Math.max(1, Math.round(rho * m));
    // Cases are labelled by the requested rho, since for a small m several share one k.
    Labels labels = Labels.of(ENSEMBLE, ensemble).and(Labels.SIZE, n).and(DELTA, delta);
    Labels drawn = Labels.of(Labels.RHO, Math.round(1e6 * k / m) / 1e6);
    experiment.add(
        labels.and(Labels.RHO, Math.round(rho * 1e6) / 1e6),
        trials,
        Generator.of(ensemble, m, n, k),
        instance ->
            compared.apply(delta).stream()
                .map(each -> recover(each, instance).under(drawn))
                .toList());
  }

  /** Returns why a solver cannot take the problems of an ensemble, if it cannot. */
  public static Optional<String> objection(ConfiguredSolver configured, Ensemble ensemble, int n) {
    return configured.objection(pose(configured, Generator.of(ensemble, 1, n, 1).draw(1)));
  }

  /** Returns basis pursuit or, for a solver of bpdn alone, bpdn with a tiny ε. */
  private static Problem pose(ConfiguredSolver configured, Instance instance) {
    Problem exact = Problem.basisPursuit(instance.operator(), instance.data());
    Set<Model> served = configured.solverFor(exact).provider().capabilities().models();
    return served.contains(Model.BP) || !served.contains(Model.BPDN)
        ? exact
        : Problem.basisPursuitDenoising(
            instance.operator(), instance.data(), TINY_EPSILON * Vectors.norm(instance.data()));
  }

  private static Sample recover(ConfiguredSolver configured, Instance instance) {
    return configured.solve(
        pose(configured, instance),
        (sample, solution) -> {
          double error = instance.relativeError(solution.x());
          return sample.with(Metric.ERROR, error).with(Metric.RECOVERED, error < SUCCESS ? 1 : 0);
        });
  }

  private void widen(List<Sample> samples) {
    Set<Labels> seen = new HashSet<>();
    for (SampleGroup row : fits(samples)) {
      boolean outside = Double.isNaN(row.mean(Metric.OBSERVED)) && row.mean(Metric.RECOVERED) >= 0;
      if (outside && seen.add(row.labels().without(Labels.SOLVER))) {
        Ensemble ensemble = Ensemble.named(row.labels().get(ENSEMBLE));
        int n = (int) row.labels().number(Labels.SIZE);
        double delta = row.labels().number(DELTA);
        double direction = row.mean(Metric.RECOVERED) < 0.5 ? -1 : 1;
        for (int i = 1; i * WIDE_SPACING < 1; i++) {
          add(ensemble, n, delta, direction * (SIDE_POINTS * SPACING + i * WIDE_SPACING));
        }
      }
    }
  }

  private static List<SampleGroup> fits(List<Sample> samples) {
    return SampleGroup.group(samples, labels -> labels.without(Labels.RHO)).stream()
        .map(PhaseTransition::fitted)
        .toList();
  }

  private static SampleGroup fitted(SampleGroup row) {
    List<Sample> solved =
        row.samples().stream().filter(s -> s.value(Metric.RECOVERED) >= 0).toList();
    double[] rhos = solved.stream().mapToDouble(s -> s.labels().number(Labels.RHO)).toArray();
    double[] successes = solved.stream().mapToDouble(s -> s.value(Metric.RECOVERED)).toArray();
    double theory = DonohoTanner.transition(row.labels().number(DELTA));
    return row.with(Metric.OBSERVED, LogisticFit.midpoint(rhos, successes))
        .with(Metric.THEORY, Statistic.exactly(theory))
        .with(Metric.RECOVERED, Statistic.exactly(row.mean(Metric.RECOVERED)))
        .with(Metric.PRODUCTS, Statistic.exactly(row.mean(Metric.PRODUCTS)))
        .with(Metric.ERROR, Statistic.MISSING);
  }

  private static Chart chart(List<SampleGroup> fits) {
    double[] grid = IntStream.rangeClosed(1, 200).mapToDouble(i -> i / 200.0).toArray();
    Chart chart =
        Chart.of(
                "Basis pursuit recovers the signal below the curve",
                Axis.linear("measurements per unknown, m/n"),
                Axis.linear("nonzeros per measurement, k/m"))
            .withLine("theory", grid, Arrays.stream(grid).map(DonohoTanner::transition).toArray());
    for (SampleGroup fit : fits) {
      Labels at = fit.labels();
      String name = at.get(Labels.SOLVER) + ", " + at.get(ENSEMBLE).replaceFirst("-.*", "");
      chart =
          chart.withPoints(
              name, new double[] {at.number(DELTA)}, new double[] {fit.mean(Metric.OBSERVED)});
    }
    return chart;
  }
}
