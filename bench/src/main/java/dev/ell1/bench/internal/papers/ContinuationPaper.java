package dev.ell1.bench.internal.papers;

import com.google.common.base.Joiner;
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
import dev.ell1.bench.internal.run.Statistic;
import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Phantom;
import dev.ell1.imaging.Spectrum;
import dev.ell1.io.internal.page.Axis;
import dev.ell1.io.internal.page.Chart;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.operators.noise.NoiseModel;
import dev.ell1.operators.noise.Whitening;
import dev.ell1.operators.wavelet.Wavelet;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import java.awt.image.BufferedImage;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Section 4 of Hale, Yin and Zhang. Its μ̄ is 1/λ, and its spikes have a deviation of 2. */
record ContinuationPaper(Papers options) {
  private static final String SETUP = "setup";
  private static final String FACTOR = "factor";
  private static final int MOST_ITERATIONS = 1000;

  private static final NoiseModel QUIET = NoiseModel.of(1e-8);
  private static final NoiseModel LOUD = NoiseModel.of(1e-2).withSignalSigma(1e-2);

  record Ratios(double delta, double rho) {}

  List<Experiment> experiments() {
    List<Experiment> all = new ArrayList<>(tables());
    all.add(debiasing());
    all.add(sweep());
    all.add(phantom(options.withAdded(fpcBb())));
    all.add(gradientProjection());
    return all;
  }

  private ConfiguredSolver fpcBb() {
    return options.published("fpc-bb").orStop(StoppingRule.afterIterations(MOST_ITERATIONS));
  }

  /** The paper runs GPSR until it has the objective at which fpc-bb stopped. */
  private ConfiguredSolver gpsr(Problem lasso, Sample ofFpc) {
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
        (lasso, ofFpc) -> options.withAdded(gpsr(lasso, ofFpc), options.published("l1-ls"));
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
          ConfiguredSolver gpsr = gpsr(lasso, ofFpc);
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
            Sample ofFpc = Trials.solve(labels, instance, lasso, List.of(fpcBb())).get(0);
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

  private static final String VARIANT = "variant";
  private static final Duration WARM_UP = Duration.ofSeconds(3);

  /** The paper raises StOMP's limit from 10 stages to this. */
  private static final int STOMP_STAGES = 30;

  private static final List<Ratios> TIMED =
      List.of(
          new Ratios(0.1, 0.1),
          new Ratios(0.1, 0.2),
          new Ratios(0.3, 0.1),
          new Ratios(0.3, 0.2),
          new Ratios(0.3, 0.3));

  /** How a lasso is posed from the noise levels, and what is made of its answer. */
  private enum Variant {
    RECOMMENDED,
    DEBIASED,
    FULL,
    SCALAR;

    Whitening whitening() {
      return this == FULL ? Whitening.FULL : this == SCALAR ? Whitening.SCALAR : Whitening.NONE;
    }
  }

  /** The paper's μ̄ = 50 for answers that are debiased afterwards. */
  private static final double DEBIASED_LAMBDA = 1.0 / 50;

  /** Tables 4.1 to 4.3: how the time of each solver grows with n. */
  private List<Experiment> tables() {
    NoiseModel white = NoiseModel.of(1e-2);
    NoiseModel onSignal = NoiseModel.of(1e-8).withSignalSigma(1e-2);
    NoiseModel both = white.withSignalSigma(1e-2);
    return List.of(
        timing("4.1", "Gaussian matrices", Ensemble.GAUSSIAN, white, Variant.RECOMMENDED)
            .explain("The noise on b has σ = 0.01."),
        timing("4.2", "partial DCT", Ensemble.DCT, onSignal, Variant.RECOMMENDED, Variant.DEBIASED)
            .explain(
                "The noise on the signal has σ = 0.01. Debiased answers are from λ = 1/50, and their time includes the refit."),
        timing(
                "4.3",
                "full and scalar whitening",
                Ensemble.GAUSSIAN,
                both,
                Variant.FULL,
                Variant.SCALAR)
            .explain(
                "Gaussian matrices, with σ = 0.01 on both the signal and b. The set-up draws the problem, whitens it and finds λ."));
  }

  private Experiment timing(
      String number, String subject, Ensemble ensemble, NoiseModel noise, Variant... variants) {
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
                In the quick form gpsr, l1-ls and stomp stop at a quarter of that size.
                """,
                least, most)
            .labelled(Labels.DELTA, Labels.RHO, Labels.SIZE, VARIANT, Labels.SOLVER)
            .measuring(Metric.ERROR, Metric.EXPONENT, Metric.SECONDS)
            .measuring(whitens ? Metric.SETUP_EXPONENT : Metric.PRODUCTS)
            .measuring(whitens ? Metric.SETUP_SECONDS : Metric.GAP)
            .timed(WARM_UP)
            .summarised(ContinuationPaper::rows)
            .drawn(Plot.over(Metric.SECONDS, Labels.SIZE, Axis.logarithmic("n"), Labels.DELTA));
    for (int n = 1 << least; n <= 1 << most; n *= 2) {
      boolean withRivals = n <= 1 << options.pick(most - 2, most);
      for (Ratios ratios : whitens ? TIMED.subList(2, 5) : TIMED) {
        Generator generator = generator(ensemble, n, ratios, noise);
        Labels labels = Labels.of(Labels.DELTA, ratios.delta()).and(Labels.RHO, ratios.rho());
        LongFunction<List<Sample>> trial =
            seed ->
                Stream.of(variants)
                    .flatMap(each -> trial(generator, seed, noise, each, withRivals))
                    .toList();
        table.add(labels.and(Labels.SIZE, n), options.trials(2, 10), trial);
      }
    }
    return table;
  }

  private Stream<Sample> trial(
      Generator generator, long seed, NoiseModel noise, Variant variant, boolean withRivals) {
    double began = cpuSeconds();
    Instance instance = generator.draw(seed);
    Calibration calibration = calibrate(instance, noise, variant.whitening());
    boolean refits = variant == Variant.DEBIASED;
    Problem lasso =
        refits ? calibration.problem().withLambda(DEBIASED_LAMBDA) : calibration.tunedProblem();
    double setUp = cpuSeconds() - began;
    Function<Solution, double[]> answer =
        refits ? solution -> debiased(calibration, solution) : Solution::x;
    List<Sample> samples = new ArrayList<>();
    for (ConfiguredSolver configured : options.withAdded(fpcBb())) {
      samples.add(timed(instance, lasso, configured, answer));
    }
    if (withRivals) {
      samples.add(timed(instance, lasso, gpsr(lasso, samples.get(0)), answer));
      samples.add(timed(instance, lasso, options.published("l1-ls"), answer));
    }
    samples.replaceAll(sample -> sample.with(Metric.SETUP_SECONDS, setUp));
    if (withRivals && (variant == Variant.RECOMMENDED || variant == Variant.FULL)) {
      // StOMP takes A and b as they are, so the paper lists it once. It stops at the noise level.
      ConfiguredSolver stomp = options.published("stomp").withOption("stages", STOMP_STAGES);
      samples.add(timed(instance, Trials.denoising(instance), stomp, Solution::x));
    }
    Labels labels = Labels.of(VARIANT, variant.name().toLowerCase(Locale.ROOT));
    return samples.stream().map(sample -> sample.under(labels));
  }

  private static Sample timed(
      Instance instance,
      Problem problem,
      ConfiguredSolver configured,
      Function<Solution, double[]> answer) {
    double began = cpuSeconds();
    return configured.solve(
        problem,
        (sample, solution) -> {
          double[] x = answer.apply(solution);
          return sample
              .with(Metric.SECONDS, cpuSeconds() - began)
              .with(Metric.ERROR, instance.relativeError(x));
        });
  }

  /** The paper reports CPU time, which also keeps other work on the machine out of the exponent. */
  private static double cpuSeconds() {
    return 1e-9 * (double) ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  /** Fits time = C·n^exponent to each set-up, and returns the row of its largest size. */
  static List<SampleGroup> rows(List<Sample> samples) {
    List<SampleGroup> rows = new ArrayList<>();
    for (SampleGroup setUp : SampleGroup.group(samples, labels -> labels.without(Labels.SIZE))) {
      SampleGroup largest =
          Collections.max(
              SampleGroup.ofSolves(setUp.samples()),
              Comparator.comparingDouble(row -> row.labels().number(Labels.SIZE)));
      rows.add(
          largest
              .with(Metric.EXPONENT, exponent(setUp.samples(), Metric.SECONDS))
              .with(Metric.SETUP_EXPONENT, exponent(setUp.samples(), Metric.SETUP_SECONDS)));
    }
    return rows;
  }

  /** Returns the least-squares slope of log time against log n, with its standard error. */
  static Statistic exponent(List<Sample> samples, Metric time) {
    SimpleRegression line = new SimpleRegression();
    for (Sample sample : samples) {
      if (sample.value(time) > 0) {
        line.addData(Math.log(sample.labels().number(Labels.SIZE)), Math.log(sample.value(time)));
      }
    }
    return new Statistic(line.getSlope(), line.getSlopeStdErr());
  }

  private static final int SIDE = 128;

  /** The paper does not give its λ. This one shrinks a coefficient by a quarter of a grey level. */
  private static final double LAMBDA = 1e-3;

  private static final int ZOOM = 2;
  private static final List<Double> DELTAS = List.of(0.25, 0.5, 0.75);

  /** Figure 4.5: the Shepp-Logan phantom, sparse in the Haar basis. */
  private Experiment phantom(List<ConfiguredSolver> compared) {
    LongFunction<List<Sample>> trial =
        seed -> compared.stream().flatMap(each -> recover(each, seed).stream()).toList();
    return new Experiment("fpc-figure-4.5", "Fixed-point continuation, Figure 4.5: the phantom")
        .explain(
            """
            The 128×128 Shepp-Logan phantom, from random rows of the DCT of its pixels (the mean is
            always among them), by the lasso on its Haar coefficients with λ = 1e-3. The paper finds
            the picture good except at delta = 0.25.
            """)
        .labelled(Labels.SOLVER, Labels.DELTA)
        .measuring(Metric.ERROR, Metric.PRODUCTS, Metric.GAP)
        .add(Labels.NONE, options.trials(2, 10), trial);
  }

  private static List<Sample> recover(ConfiguredSolver configured, long seed) {
    double[] phantom = Phantom.sheppLogan(SIDE);
    Operator haar = Wavelet.named("haar").basis(SIDE, SIDE);
    List<double[]> pictures = new ArrayList<>(List.of(phantom));
    List<Sample> samples = new ArrayList<>();
    for (double delta : DELTAS) {
      Operator sensing = Mask.uniform(Spectrum.DCT, 1, phantom.length, delta, seed).operator();
      Sample sample =
          configured.solve(
              Problem.lasso(sensing.times(haar), sensing.apply(phantom), LAMBDA),
              (measured, solution) -> {
                double[] picture = haar.apply(solution.x());
                pictures.add(picture);
                return measured.with(
                    Metric.ERROR, Vectors.distance(picture, phantom) / Vectors.norm(phantom));
              });
      samples.add(sample.under(Labels.of(Labels.DELTA, delta)));
    }
    if (pictures.size() > DELTAS.size()) {
      String caption =
          "The phantom, and what %s recovers at delta = %s"
              .formatted(configured.label(), Joiner.on(", ").join(DELTAS));
      samples.set(
          0, samples.get(0).showing(page -> page.withPicture(caption, sideBySide(pictures))));
    }
    return samples;
  }

  private static BufferedImage sideBySide(List<double[]> pictures) {
    int side = ZOOM * SIDE;
    BufferedImage strip =
        new BufferedImage(side * pictures.size(), side, BufferedImage.TYPE_BYTE_GRAY);
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < strip.getWidth(); column++) {
        double value = pictures.get(column / side)[row / ZOOM * SIDE + column % side / ZOOM];
        strip
            .getRaster()
            .setSample(column, row, 0, (int) Math.round(255 * Math.min(1, Math.max(0, value))));
      }
    }
    return strip;
  }
}
