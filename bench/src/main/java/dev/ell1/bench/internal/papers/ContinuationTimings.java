package dev.ell1.bench.internal.papers;

import dev.ell1.Solution;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.papers.ContinuationPaper.Ratios;
import dev.ell1.bench.internal.report.Plot;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.bench.internal.run.Statistic;
import dev.ell1.io.internal.page.Axis;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.operators.noise.NoiseModel;
import dev.ell1.operators.noise.Whitening;
import dev.ell1.problem.Problem;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Tables 4.1 to 4.3 of Hale, Yin and Zhang: how the time of each solver grows with n. */
record ContinuationTimings(Papers options) {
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

  List<Experiment> tables() {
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
            .summarised(ContinuationTimings::rows)
            .drawn(Plot.over(Metric.SECONDS, Labels.SIZE, Axis.logarithmic("n"), Labels.DELTA));
    for (int n = 1 << least; n <= 1 << most; n *= 2) {
      boolean withRivals = n <= 1 << options.pick(most - 2, most);
      for (Ratios ratios : whitens ? TIMED.subList(2, 5) : TIMED) {
        Generator generator = ContinuationPaper.generator(ensemble, n, ratios, noise);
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
    Calibration calibration = ContinuationPaper.calibrate(instance, noise, variant.whitening());
    boolean refits = variant == Variant.DEBIASED;
    Problem lasso =
        refits ? calibration.problem().withLambda(DEBIASED_LAMBDA) : calibration.tunedProblem();
    double setUp = cpuSeconds() - began;
    Function<Solution, double[]> answer =
        refits ? solution -> ContinuationPaper.debiased(calibration, solution) : Solution::x;
    List<Sample> samples = new ArrayList<>();
    for (ConfiguredSolver configured : options.withAdded(ContinuationPaper.fpcBb(options))) {
      samples.add(timed(instance, lasso, configured, answer));
    }
    if (withRivals) {
      samples.add(
          timed(instance, lasso, ContinuationPaper.gpsr(options, lasso, samples.get(0)), answer));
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
}
