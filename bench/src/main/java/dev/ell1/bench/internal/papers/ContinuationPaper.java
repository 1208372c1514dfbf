package dev.ell1.bench.internal.papers;

import dev.ell1.Solution;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.report.Plot;
import dev.ell1.bench.internal.run.Case;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.io.page.Axis;
import dev.ell1.io.page.Chart;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.operators.noise.NoiseModel;
import dev.ell1.operators.noise.Whitening;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Section 4 of Hale, Yin and Zhang. Its μ̄ is 1/λ, and its spikes have a deviation of 2. */
final class ContinuationPaper {
  private static final String DELTA = "delta";
  private static final String RHO = "rho";
  private static final String VARIANT = "variant";
  private static final String SETUP = "setup";
  private static final String FACTOR = "factor";
  private static final int MOST_ITERATIONS = 1000;
  private static final Duration WARM_UP = Duration.ofSeconds(2);

  private record Ratios(double delta, double rho) {}

  private static final List<Ratios> TIMED =
      List.of(
          new Ratios(0.1, 0.1),
          new Ratios(0.1, 0.2),
          new Ratios(0.3, 0.1),
          new Ratios(0.3, 0.2),
          new Ratios(0.3, 0.3));

  /** How a lasso is posed from the noise levels, and what is made of its answer. */
  private enum Variant {
    RECOMMENDED(Whitening.NONE),
    DEBIASED(Whitening.NONE),
    FULL(Whitening.FULL),
    SCALAR(Whitening.SCALAR);

    final Whitening whitening;

    Variant(Whitening whitening) {
      this.whitening = whitening;
    }
  }

  /** The paper's μ̄ = 50 for answers that are debiased afterwards. */
  private static final double DEBIASED_LAMBDA = 1.0 / 50;

  private final PaperOptions options;
  private final List<ConfiguredSolver> compared;

  private ContinuationPaper(PaperOptions options) {
    this.options = options;
    compared =
        options.withAdded(
            options
                .published("fpc-bb")
                .with(s -> s.withStop(s.stop().or(StoppingRule.afterIterations(MOST_ITERATIONS)))));
  }

  static List<Experiment> experiments(PaperOptions options) {
    ContinuationPaper paper = new ContinuationPaper(options);
    NoiseModel white = NoiseModel.of(1e-2);
    return List.of(
        paper
            .timing(
                "4.1", "Gaussian matrices", Ensemble.GAUSSIAN, white, TIMED, Variant.RECOMMENDED)
            .explain("The noise on b has σ = 0.01."),
        paper
            .timing(
                "4.2",
                "partial DCT",
                Ensemble.DCT,
                NoiseModel.of(1e-8).withSignalSigma(1e-2),
                TIMED,
                Variant.RECOMMENDED,
                Variant.DEBIASED)
            .explain(
                "The noise on the signal has σ = 0.01. Debiased answers are from λ = 1/50, and their time includes the refit."),
        paper
            .timing(
                "4.3",
                "full and scalar whitening",
                Ensemble.GAUSSIAN,
                white.withSignalSigma(1e-2),
                TIMED.subList(2, 5),
                Variant.FULL,
                Variant.SCALAR)
            .explain(
                "Gaussian matrices, with σ = 0.01 on both the signal and b. The set-up draws the problem, whitens it and finds λ."),
        paper.debiasing(),
        paper.sweep(),
        PhantomFigure.experiment(options, paper.compared));
  }

  private Experiment timing(
      String number,
      String subject,
      Ensemble ensemble,
      NoiseModel noise,
      List<Ratios> grid,
      Variant... variants) {
    boolean fast = ensemble == Ensemble.DCT;
    int least = fast ? 11 : 8;
    int most = fast ? options.pick(15, 17) : options.pick(11, 13);
    boolean whitens = variants[0] == Variant.FULL;
    Experiment table =
        new Experiment(
                "fpc-table-" + number, "Fixed-point continuation, Table " + number + ": " + subject)
            .explain(
                """
                The lasso with λ from the noise level, for n = 2^%s to 2^%s, in CPU time. The
                exponent is the slope of log time against log n; the rest is for the largest n.
                """
                    .formatted(least, most))
            .labelled(DELTA, RHO, Labels.SIZE, VARIANT, Labels.SOLVER)
            .measuring(
                whitens
                    ? new Metric[] {
                      Metric.ERROR,
                      Metric.EXPONENT,
                      Metric.SECONDS,
                      Metric.SETUP_EXPONENT,
                      Metric.SETUP_SECONDS
                    }
                    : new Metric[] {
                      Metric.ERROR, Metric.EXPONENT, Metric.SECONDS, Metric.PRODUCTS, Metric.GAP
                    })
            .timed(WARM_UP)
            .summarised(TimeScaling::rows)
            .drawn(Plot.over(Metric.SECONDS, Labels.SIZE, Axis.logarithmic("n")).perChart(DELTA));
    for (int n = 1 << least; n <= 1 << most; n *= 2) {
      for (Ratios ratios : grid) {
        Generator generator = generator(ensemble, n, ratios, noise);
        table.add(
            new Case(
                Labels.of(DELTA, ratios.delta()).and(RHO, ratios.rho()).and(Labels.SIZE, n),
                options.trials(2, 10),
                seed ->
                    Stream.of(variants)
                        .flatMap(variant -> timedTrial(generator, seed, noise, variant))
                        .toList()));
      }
    }
    return table;
  }

  private Stream<Sample> timedTrial(
      Generator generator, long seed, NoiseModel noise, Variant variant) {
    double began = cpuSeconds();
    Instance instance = generator.draw(seed);
    Calibration calibration = calibrate(instance, noise, variant.whitening);
    Problem problem =
        variant == Variant.DEBIASED
            ? calibration.problem().withLambda(DEBIASED_LAMBDA)
            : calibration.tunedProblem();
    double setUp = cpuSeconds() - began;
    Labels labels = Labels.of(VARIANT, variant.name().toLowerCase(Locale.ROOT));
    List<Sample> samples = new ArrayList<>();
    for (ConfiguredSolver configured : compared) {
      double started = cpuSeconds();
      BiFunction<Sample, Solution, Sample> measure =
          (sample, solution) -> {
            double[] x =
                variant == Variant.DEBIASED ? debiased(calibration, solution) : solution.x();
            return sample
                .with(Metric.SECONDS, cpuSeconds() - started)
                .with(Metric.SETUP_SECONDS, setUp)
                .with(Metric.ERROR, instance.relativeError(x));
          };
      samples.add(configured.solve(problem, measure).under(labels));
    }
    return samples.stream();
  }

  private Experiment debiasing() {
    NoiseModel noise = NoiseModel.of(0.1).withSignalSigma(0.1);
    Generator generator = generator(Ensemble.DCT, 256, new Ratios(0.5, 0.25), noise);
    List<ConfiguredSolver> solvers = options.withAdded(options.published("fpc"));
    LongFunction<List<Sample>> trial =
        seed -> {
          Instance instance = generator.draw(seed);
          Calibration calibration = calibrate(instance, noise, Whitening.NONE);
          Problem problem = calibration.tunedProblem();
          return solvers.stream()
              .map(
                  configured ->
                      configured.solve(
                          problem,
                          (sample, solution) ->
                              withRefit(
                                  sample, instance, solution.x(), debiased(calibration, solution))))
              .toList();
        };
    return new Experiment("fpc-figure-4.1", "Fixed-point continuation, Figure 4.1: debiasing")
        .explain(
            """
            128 rows of the DCT of length 256, 32 spikes, and σ = 0.1 on both the signal and b. The
            paper finds that debiasing improves the large entries, and loses some small ones.
            """)
        .labelled(Labels.SOLVER)
        .measuring(Metric.ERROR, Metric.DEBIASED_ERROR, Metric.PRODUCTS, Metric.GAP)
        .add(new Case(Labels.NONE, options.trials(20, 100), trial));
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
    Axis factors = Axis.logarithmic("1/λ, as a multiple of the recommended value");
    NoiseModel loud = NoiseModel.of(1e-2).withSignalSigma(1e-2);
    int n = options.pick(512, 1024);
    return new Experiment(
            "fpc-figure-4.4", "Fixed-point continuation, Figures 4.3 and 4.4: the choice of λ")
        .explain(
            """
            Quiet: σ = 1e-8 on b, delta = 0.3, rho = 0.2. Noisy: σ = 0.01 on both the signal and b,
            delta = 0.5, rho = 0.3. The paper finds the recommended 1/λ near the least at which the
            error levels off. The table has that value (factor 1), and the best.
            """)
        .labelled(SETUP, Labels.SIZE, FACTOR, Labels.SOLVER)
        .measuring(Metric.ERROR, Metric.PRODUCTS, Metric.GAP)
        .add(
            sweepOf(
                "quiet Gaussian", Ensemble.GAUSSIAN, n, new Ratios(0.3, 0.2), NoiseModel.of(1e-8)))
        .add(sweepOf("noisy Gaussian", Ensemble.GAUSSIAN, n, new Ratios(0.5, 0.3), loud))
        .add(
            sweepOf(
                "noisy DCT", Ensemble.DCT, options.pick(2048, 8192), new Ratios(0.5, 0.3), loud))
        .summarised(ContinuationPaper::recommendedAndBest)
        .drawn(
            Plot.over(Metric.ERROR, FACTOR, factors)
                .perChart(Labels.SIZE)
                .marking("recommended", 1))
        .drawn(
            Plot.over(Metric.PRODUCTS, FACTOR, factors)
                .perChart(Labels.SIZE)
                .marking("recommended", 1));
  }

  private Case sweepOf(String name, Ensemble ensemble, int n, Ratios ratios, NoiseModel noise) {
    Generator generator = generator(ensemble, n, ratios, noise);
    return new Case(
        Labels.of(SETUP, name).and(Labels.SIZE, n),
        options.trials(3, 10),
        seed -> {
          Instance instance = generator.draw(seed);
          Problem tuned = calibrate(instance, noise, Whitening.FULL).tunedProblem();
          List<Sample> samples = new ArrayList<>();
          for (double factor : List.of(0.001, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0)) {
            Trials.solve(instance, tuned.withLambda(tuned.lambda() / factor), compared)
                .forEach(sample -> samples.add(sample.under(Labels.of(FACTOR, factor))));
          }
          return samples;
        });
  }

  private static List<SampleGroup> recommendedAndBest(List<Sample> samples) {
    List<Labels> best = Trials.bestOver(FACTOR, samples).stream().map(SampleGroup::labels).toList();
    return SampleGroup.ofSolves(samples).stream()
        .filter(row -> row.labels().number(FACTOR) == 1 || best.contains(row.labels()))
        .toList();
  }

  private static Generator generator(Ensemble ensemble, int n, Ratios ratios, NoiseModel noise) {
    return Generator.ofRatios(ensemble, n, ratios.delta(), ratios.rho())
        .withGaussianSpikes(2)
        .withSignalNoise(noise.signalSigma())
        .withWhiteNoise(noise.sigma());
  }

  private static Calibration calibrate(Instance instance, NoiseModel noise, Whitening whitening) {
    return noise.calibrate(Problem.lasso(instance.operator(), instance.data(), 1), whitening);
  }

  private static double[] debiased(Calibration calibration, Solution solution) {
    return calibration.debias(solution.x()).orElseGet(solution::x);
  }

  /** The paper reports CPU time, which also keeps other work on the machine out of the exponent. */
  private static double cpuSeconds() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return 1e-9
        * (double)
            (threads.isCurrentThreadCpuTimeSupported()
                ? threads.getCurrentThreadCpuTime()
                : System.nanoTime());
  }
}
