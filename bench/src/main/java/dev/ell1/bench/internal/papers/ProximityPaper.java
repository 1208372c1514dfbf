package dev.ell1.bench.internal.papers;

import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.report.Plot;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.io.internal.page.Axis;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Section 4 of Chen, Shen, Suter and Xu (2015). */
record ProximityPaper(Papers options) {
  private static final String SOLVER = "proximity";
  private static final String THETA = "theta";
  private static final String EPSILON = "epsilon";

  /** ε in units of σ√m: the value that the paper states, and the one that gives its figures. */
  private static final List<Double> EPSILONS = List.of(1.0, 0.8);

  /** A dynamic range, its noise, log₂ of the divisors of dadm's β, and NESTA's noiseless stop. */
  private record Range(
      int theta, double sigma, int cleanHalvings, int noisyHalvings, double nestaTolerance) {}

  private static final List<Range> RANGES =
      List.of(
          new Range(1, 0.05, 1, 1, 1e-12),
          new Range(3, 1, 3, 3, 1e-14),
          new Range(5, 5, 6, 3, 1e-15));

  /** k/m in every table: k = 0.02n with m = n/4, and k = 0.01n with m = n/8. */
  private static final double RHO = 0.08;

  List<Experiment> experiments() {
    return List.of(
        transform("Table 1", Ensemble.DCT, 0.25, false),
        transform("Table 2", Ensemble.DCT, 0.125, false),
        transform("Table 3", Ensemble.DCT, 0.25, true),
        transform("Table 4", Ensemble.DCT, 0.125, true),
        gaussian(5, false),
        gaussian(6, true),
        stepRatio(),
        schedule(),
        transform("Figure 3a", Ensemble.WALSH_HADAMARD, 0.25, false),
        transform("Figure 3b", Ensemble.WALSH_HADAMARD, 0.25, true));
  }

  private Experiment transform(String name, Ensemble ensemble, double delta, boolean noisy) {
    List<Integer> sizes =
        ensemble == Ensemble.DCT
            ? options.pick(List.of(1 << 13), List.of(1 << 13, 1 << 15))
            : List.of(2048);
    double tolerance = noisy ? 1e-5 : 1e-15;
    ConfiguredSolver printed = options.published(SOLVER, tolerance);
    String sensing = ensemble == Ensemble.DCT ? "DCT" : "Walsh-Hadamard";
    Experiment table =
        table(name, "partial " + sensing + ", m/n = " + delta, noisy, tolerance)
            .labelled(THETA, Labels.SIZE, EPSILON, Labels.SOLVER);
    for (Range range : RANGES) {
      int halvings = noisy ? range.noisyHalvings() : range.cleanHalvings();
      double sigma = noisy ? range.sigma() : 0;
      ConfiguredSolver nesta = nesta(ensemble, range, noisy);
      Function<Instance, List<Sample>> trial =
          drawn -> {
            double mean = Vectors.norm1(drawn.data(), Field.REAL) / drawn.operator().rowCount();
            ConfiguredSolver dadm =
                options
                    .published("dadm", tolerance)
                    .withOption("beta", Math.scalb(mean, -halvings));
            return recover(drawn, sigma, options.withAdded(printed, dadm, nesta));
          };
      for (int n : sizes) {
        Labels labels = Labels.of(THETA, range.theta()).and(Labels.SIZE, n);
        table.add(
            labels, options.trials(4, 50), generator(ensemble, n, delta, range, sigma), trial);
      }
    }
    return table;
  }

  private ConfiguredSolver nesta(Ensemble ensemble, Range range, boolean noisy) {
    if (noisy) {
      return options.published("nesta", 1e-5).withOption("mu", Math.max(0.1 * range.sigma(), 0.01));
    }
    return ensemble == Ensemble.WALSH_HADAMARD && range.theta() == 5
        ? options.published("nesta", 1e-13).withOption("mu", 1e-8)
        : options.published("nesta", range.nestaTolerance()).withOption("mu", 1e-10);
  }

  private Experiment gaussian(int number, boolean noisy) {
    double tolerance = noisy ? 1e-5 : 1e-14;
    int n = options.pick(1024, 4096);
    ConfiguredSolver printed = options.published(SOLVER, tolerance);
    Experiment table =
        table("Table " + number, "Gaussian matrices", noisy, tolerance)
            .explain(
                """
                The printed number T of updates grows with the scale of A, and is larger here than
                the theta or theta + 1 that the paper reports. So T = theta is run too.
                """)
            .labelled(THETA, Labels.DELTA, Labels.SIZE, EPSILON, Labels.SOLVER);
    for (Range range : RANGES) {
      double sigma = noisy ? range.sigma() : 0;
      ConfiguredSolver fewer =
          printed.withOption("updates", range.theta()).labelled(SOLVER + " T=theta");
      for (double delta : List.of(0.25, 0.125)) {
        table.add(
            Labels.of(THETA, range.theta()).and(Labels.DELTA, delta).and(Labels.SIZE, n),
            options.trials(3, 50),
            generator(Ensemble.GAUSSIAN, n, delta, range, sigma),
            drawn -> recover(drawn, sigma, options.withAdded(printed, fewer)));
      }
    }
    return table;
  }

  private static Experiment table(String name, String sensing, boolean noisy, double tolerance) {
    return new Experiment(
            "proximity-" + name.toLowerCase(Locale.ROOT).replace(' ', '-'),
            "Proximity, %s: %s, %s".formatted(name, sensing, noisy ? "with noise" : "no noise"))
        .explain(
            "There are 0.08m spikes of size 1 to 10^theta. %s Solves stop at a relative change of %.0e.",
            noisy
                ? "The noise has σ = 0.05, 1 and 5 for theta = 1, 3 and 5, and bpdn has ε = epsilon·σ√m. The paper states epsilon = 1, but its l1 errors are those of 0.8."
                : "Errors near 1e-15 are rounding, and depend on the order of sums.",
            tolerance)
        .measuring(Metric.ERROR, Metric.L1_ERROR, Metric.MAX_ERROR)
        .measuring(Metric.ITERATIONS, Metric.PRODUCTS, Metric.GAP);
  }

  /** Solves bp if there is no noise, and otherwise bpdn for each ε. */
  private static List<Sample> recover(
      Instance drawn, double sigma, List<ConfiguredSolver> compared) {
    if (sigma == 0) {
      return Trials.solve(drawn, Trials.basisPursuit(drawn), compared);
    }
    List<Sample> samples = new ArrayList<>();
    for (double share : EPSILONS) {
      double epsilon = share * sigma * Math.sqrt(drawn.operator().rowCount());
      Problem problem = Problem.basisPursuitDenoising(drawn.operator(), drawn.data(), epsilon);
      samples.addAll(Trials.solve(Labels.of(EPSILON, share), drawn, problem, compared));
    }
    return samples;
  }

  private static Generator generator(
      Ensemble ensemble, int n, double delta, Range range, double sigma) {
    return Generator.ofRatios(ensemble, n, delta, RHO)
        .withDynamicRange(range.theta())
        .withWhiteNoise(sigma);
  }

  private Experiment stepRatio() {
    List<ConfiguredSolver> compared = new ArrayList<>();
    for (int divisor : List.of(1, 2, 4)) {
      compared.add(
          running(1000, 0).withOption("step", 0.999 / divisor).labelled("β/α = 0.999/" + divisor));
    }
    return curves("1", "the step β/α", 1, Metric.ERROR, compared)
        .explain(
            "α is fixed, at the first value of the schedule. The paper finds the largest step best.");
  }

  private Experiment schedule() {
    List<ConfiguredSolver> compared = new ArrayList<>();
    for (double alpha : List.of(0.0025, 0.005, 0.01, 0.02, 0.04, 0.08)) {
      compared.add(
          running(options.pick(1500, 3000), 0).withOption("alpha", alpha).labelled("α = " + alpha));
    }
    compared.add(running(400, 6).labelled("schedule"));
    return curves("2", "a fixed α against the schedule", 5, Metric.L1_ERROR, compared)
        .explain(
            """
            In the paper a small α falls fast to 1e-4 and rests there, for about 1200 iterations at
            0.0025 and 700 at 0.005; a large α starts slowly. The schedule multiplies α by 4 six times.
            """);
  }

  private ConfiguredSolver running(int iterations, int updates) {
    StoppingRule end = StoppingRule.afterIterations(iterations);
    return options.published(SOLVER, 0).orStop(end).withOption("updates", updates);
  }

  private Experiment curves(
      String number, String subject, int theta, Metric error, List<ConfiguredSolver> own) {
    int n = options.pick(1 << 13, 1 << 15);
    Generator generator = Generator.ofRatios(Ensemble.DCT, n, 0.5, 0.1).withDynamicRange(theta);
    List<ConfiguredSolver> compared = options.withAdded(own);
    return new Experiment(
            "proximity-figure-" + number, "Proximity, Figure " + number + ": " + subject)
        .explain(
            "Partial DCT, m = n/2, 0.05n spikes of size 1 to 10^%s, no noise. The table has the work to bring the %s below 1e-14.",
            theta, error)
        .labelled(Labels.SIZE, Labels.SOLVER, Labels.ITERATION)
        .measuring(Metric.ITERATIONS, Metric.PRODUCTS, error)
        .add(
            Labels.of(Labels.SIZE, n),
            options.trials(1, 1),
            generator,
            drawn -> Trials.follow(drawn, Trials.basisPursuit(drawn), compared, error, 1e-14))
        .drawn(Plot.alongSolves(error, Metric.PRODUCTS, Axis::linear, Labels.SIZE));
  }
}
