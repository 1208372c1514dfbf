package dev.ell1.bench.internal.papers;

import com.google.common.collect.Lists;
import dev.ell1.Solution;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.report.Plot;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.io.internal.page.Axis;
import dev.ell1.io.internal.page.Chart;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.operators.noise.NoiseModel;
import dev.ell1.operators.noise.Whitening;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Section 4 of Hale, Yin and Zhang. Its μ̄ is 1/λ, and its spikes have a deviation of 2. */
record ContinuationPaper(Papers options) {
  private static final String SETUP = "setup";
  private static final String FACTOR = "factor";
  private static final int MOST_ITERATIONS = 1000;

  private static final NoiseModel QUIET = NoiseModel.of(1e-8);
  private static final NoiseModel LOUD = NoiseModel.of(1e-2).withSignalSigma(1e-2);

  record Ratios(double delta, double rho) {}

  List<Experiment> experiments() {
    List<Experiment> all = new ArrayList<>(new ContinuationTimings(options).tables());
    all.add(debiasing());
    all.add(sweep());
    all.add(PhantomFigure.experiment(options, options.withAdded(fpcBb(options))));
    all.add(gradientProjection());
    return all;
  }

  static ConfiguredSolver fpcBb(Papers options) {
    return options.published("fpc-bb").orStop(StoppingRule.afterIterations(MOST_ITERATIONS));
  }

  /** The paper runs GPSR until it has the objective at which fpc-bb stopped. */
  static ConfiguredSolver gpsr(Papers options, Problem lasso, Sample ofFpc) {
    double goal = ofFpc.value(Metric.OBJECTIVE);
    return options
        .published("gpsr", 0)
        .orStop(StoppingRule.afterIterations(MOST_ITERATIONS))
        .orStop(now -> Trials.lassoObjective(lasso, now) <= goal);
  }

  private Experiment debiasing() {
    NoiseModel noise = NoiseModel.of(0.1).withSignalSigma(0.1);
    Generator generator = generator(Ensemble.DCT, 256, new Ratios(0.5, 0.25), noise);
    List<ConfiguredSolver> solvers = options.withAdded(options.published("fpc"));
    Function<Instance, List<Sample>> trial =
        drawn -> {
          Calibration calibration = calibrate(drawn, noise, Whitening.NONE);
          Problem problem = calibration.tunedProblem();
          BiFunction<Sample, Solution, Sample> measure =
              (sample, solution) ->
                  withRefit(sample, drawn, solution.x(), debiased(calibration, solution));
          return solvers.stream().map(each -> each.solve(problem, measure)).toList();
        };
    return new Experiment("fpc-figure-4.1", "Fixed-point continuation, Figure 4.1: debiasing")
        .explain(
            """
            128 rows of the DCT of length 256, 32 spikes, and σ = 0.1 on both the signal and b. The
            paper finds that debiasing improves the large entries, and loses some small ones.
            """)
        .labelled(Labels.SOLVER)
        .measuring(Metric.ERROR, Metric.DEBIASED_ERROR, Metric.PRODUCTS, Metric.GAP)
        .add(Labels.NONE, options.trials(20, 100), generator, trial);
  }

  private static Sample withRefit(Sample sample, Instance instance, double[] x, double[] refit) {
    double[] entries = IntStream.range(0, x.length).asDoubleStream().toArray();
    Chart chart =
        Chart.of(
                "The first trial of " + sample.labels(), Axis.linear("entry"), Axis.linear("value"))
            .withLine("planted", entries, instance.signal())
            .withPoints("recovered", entries, nonzeros(x))
            .withPoints("debiased", entries, nonzeros(refit));
    return sample
        .with(Metric.ERROR, instance.relativeError(x))
        .with(Metric.DEBIASED_ERROR, instance.relativeError(refit))
        .showing(page -> page.withChart(chart));
  }

  private static double[] nonzeros(double[] x) {
    return Arrays.stream(x).map(value -> value == 0 ? Double.NaN : value).toArray();
  }

  private Experiment sweep() {
    BiFunction<Problem, Sample, List<ConfiguredSolver>> others =
        (lasso, ofFpc) ->
            options.withAdded(gpsr(options, lasso, ofFpc), options.published("l1-ls"));
    int n = options.pick(512, 1024);
    int large = options.pick(1024, 8192);
    Experiment figure = sweeps("4.4", "Figures 4.3 and 4.4: the choice of λ");
    sweep(figure, "quiet Gaussian", Ensemble.GAUSSIAN, n, new Ratios(0.3, 0.2), QUIET, others);
    sweep(figure, "noisy Gaussian", Ensemble.GAUSSIAN, n, new Ratios(0.5, 0.3), LOUD, others);
    sweep(figure, "noisy DCT", Ensemble.DCT, large, new Ratios(0.5, 0.3), LOUD, others);
    return figure.explain(
        """
            Quiet: σ = 1e-8 on b, delta = 0.3, rho = 0.2. Noisy: σ = 0.01 on both the signal and b,
            delta = 0.5, rho = 0.3. The paper finds the recommended 1/λ near the least at which the
            error levels off.
            """);
  }

  private Experiment gradientProjection() {
    BiFunction<Problem, Sample, List<ConfiguredSolver>> others =
        (lasso, ofFpc) -> {
          ConfiguredSolver gpsr = gpsr(options, lasso, ofFpc);
          return options.withAdded(
              gpsr,
              gpsr.withOption("stages", 1).labelled("gpsr one stage"),
              gpsr.withOption("monotone", false).labelled("gpsr non-monotone"));
        };
    int n = options.pick(256, 1024);
    int large = options.pick(1024, 8192);
    NoiseModel onSignal = QUIET.withSignalSigma(1e-2);
    Experiment figure = sweeps("5.1", "Figures 5.1 and 5.2: the forms of GPSR");
    sweep(figure, "Gaussian", Ensemble.GAUSSIAN, n, new Ratios(0.3, 0.2), onSignal, others);
    sweep(figure, "DCT", Ensemble.DCT, large, new Ratios(0.5, 0.2), LOUD, others);
    return figure.explain(
        """
            σ = 0.01 on the signal, and for the DCT on b too; rho = 0.2. The paper finds that GPSR
            needs continuation, and that its non-monotone form may diverge for a small λ.
            """);
  }

  private static Experiment sweeps(String number, String subject) {
    Axis factors = Axis.logarithmic("1/λ, as a multiple of the recommended value");
    Experiment figure =
        new Experiment("fpc-figure-" + number, "Fixed-point continuation, " + subject)
            .explain("The table has the recommended 1/λ (factor 1), and the best.")
            .labelled(SETUP, Labels.SIZE, FACTOR, Labels.SOLVER)
            .measuring(Metric.ERROR, Metric.PRODUCTS, Metric.GAP)
            .summarised(ContinuationPaper::recommendedAndBest);
    for (Metric metric : List.of(Metric.ERROR, Metric.PRODUCTS)) {
      Plot plot = Plot.over(metric, FACTOR, factors, SETUP, Labels.SIZE);
      figure.drawn(all -> Lists.transform(plot.apply(all), c -> c.withMarker("recommended", 1)));
    }
    return figure;
  }

  /** Runs fpc-bb over a range of λ, and then the solvers that depend on its result. */
  private void sweep(
      Experiment figure,
      String name,
      Ensemble ensemble,
      int n,
      Ratios ratios,
      NoiseModel noise,
      BiFunction<Problem, Sample, List<ConfiguredSolver>> others) {
    Generator generator = generator(ensemble, n, ratios, noise);
    Function<Instance, List<Sample>> trial =
        instance -> {
          Problem tuned = calibrate(instance, noise, Whitening.FULL).tunedProblem();
          List<Sample> samples = new ArrayList<>();
          for (double factor : List.of(0.001, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0)) {
            Problem lasso = tuned.withLambda(tuned.lambda() / factor);
            Labels labels = Labels.of(FACTOR, factor);
            Sample ofFpc = Trials.solve(labels, instance, lasso, List.of(fpcBb(options))).get(0);
            samples.add(ofFpc);
            samples.addAll(Trials.solve(labels, instance, lasso, others.apply(lasso, ofFpc)));
          }
          return samples;
        };
    figure.add(Labels.of(SETUP, name).and(Labels.SIZE, n), options.trials(2, 10), generator, trial);
  }

  private static List<SampleGroup> recommendedAndBest(List<Sample> samples) {
    List<Labels> best = Trials.bestOver(FACTOR, samples).stream().map(SampleGroup::labels).toList();
    return SampleGroup.ofSolves(samples).stream()
        .filter(row -> row.labels().number(FACTOR) == 1 || best.contains(row.labels()))
        .toList();
  }

  static Generator generator(Ensemble ensemble, int n, Ratios ratios, NoiseModel noise) {
    return Generator.ofRatios(ensemble, n, ratios.delta(), ratios.rho())
        .withGaussianSpikes(2)
        .withSignalNoise(noise.signalSigma())
        .withWhiteNoise(noise.sigma());
  }

  static Calibration calibrate(Instance instance, NoiseModel noise, Whitening whitening) {
    return noise.calibrate(Problem.lasso(instance.operator(), instance.data(), 1), whitening);
  }

  static double[] debiased(Calibration calibration, Solution solution) {
    return calibration.debias(solution.x()).orElseGet(solution::x);
  }
}
