package dev.ell1.bench.internal.suite;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Phantom;
import dev.ell1.imaging.Spectrum;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.operators.wavelet.Wavelet;
import dev.ell1.problem.Problem;
import dev.ell1.prox.LogisticLoss;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Named problems, each made from the run's seed when it is needed.
 *
 * @param tolerance the one at which a problem counts as solved, unless the caller sets another
 */
public record Suite(String name, double tolerance, Map<String, LongFunction<Problem>> problems) {
  /** The names of the generated suites. */
  public static final List<String> GENERATED =
      List.of("sensing", "regression", "ill-conditioned", "imaging");

  public static final double TOLERANCE = 1e-6;

  /** A picture looks no better beyond this gap. */
  private static final double IMAGING_TOLERANCE = 1e-4;

  /** Returns one of the {@link #GENERATED} suites. */
  public static Suite generated(String name) {
    double tolerance = name.equals("imaging") ? IMAGING_TOLERANCE : TOLERANCE;
    Suite suite = new Suite(name, tolerance, new LinkedHashMap<>());
    switch (name) {
      case "sensing" -> suite.addSensing();
      case "regression" -> suite.addRegression();
      case "ill-conditioned" -> suite.addIllConditioned();
      case "imaging" -> suite.addImaging();
      default -> throw new IllegalArgumentException(name);
    }
    return suite;
  }

  /** Each problem has a seed of its own, from its name. */
  private void add(LongFunction<Problem> draw, Object... words) {
    String name = Joiner.on(' ').join(words);
    problems.put(name, seed -> draw.apply(31 * seed + name.hashCode()));
  }

  /** The set-ups of the four papers: orthonormal rows, inside the phase transition. */
  private void addSensing() {
    for (Ensemble ensemble :
        List.of(Ensemble.DCT, Ensemble.WALSH_HADAMARD, Ensemble.GAUSSIAN_ORTHONORMAL_ROWS)) {
      int n = ensemble == Ensemble.GAUSSIAN_ORTHONORMAL_ROWS ? 512 : 4096;
      for (double delta : List.of(0.25, 0.5)) {
        for (int decades : List.of(1, 3)) {
          Generator exact = Generator.ofRatios(ensemble, n, delta, 0.15).withDynamicRange(decades);
          String shape = "%s delta=%s decades=%s".formatted(ensemble, delta, decades);
          add(own -> constrained(exact.draw(own)), "bp", shape);
          add(own -> constrained(exact.withWhiteNoise(0.05).draw(own)), "bpdn", shape);
        }
      }
    }
  }

  private static Problem constrained(Instance drawn) {
    return drawn.noiseNorm() == 0
        ? Problem.basisPursuit(drawn.operator(), drawn.data())
        : Problem.basisPursuitDenoising(drawn.operator(), drawn.data(), drawn.noiseNorm());
  }

  /** Tall and wide tables, in which neighbouring features are correlated. */
  private void addRegression() {
    for (int rows : List.of(2000, 200)) {
      int columns = rows == 2000 ? 100 : 2000;
      for (double correlation : List.of(0.0, 0.5, 0.9)) {
        String shape = "%sx%s correlation=%s".formatted(rows, columns, correlation);
        LongFunction<Operator> table = own -> correlated(rows, columns, correlation, own);
        for (double ratio : List.of(0.1, 0.01)) {
          add(own -> lasso(table.apply(own), own, ratio), "lasso", shape, "ratio=" + ratio);
        }
        add(own -> logistic(table.apply(own), own), "logistic", shape, "ratio=0.05");
      }
    }
  }

  private static Operator correlated(int rows, int columns, double correlation, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] values = new double[columns][];
    for (int j = 0; j < columns; j++) {
      values[j] = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
      if (j > 0) {
        double own = Math.sqrt(1 - correlation * correlation);
        Vectors.combine(correlation, values[j - 1], own, values[j], values[j]);
      }
    }
    return DenseMatrix.wrapColumns(Field.REAL, values);
  }

  /** Returns Ax for 20 Gaussian spikes, with noise of the given share of its norm. */
  private static double[] response(Operator a, long seed, double noise) {
    Random random = new Random(~seed);
    double[] x = new double[a.columnCount()];
    random.ints(0, x.length).distinct().limit(20).forEach(j -> x[j] = random.nextGaussian());
    double[] b = a.apply(x);
    double sigma = noise * Vectors.norm(b) / Math.sqrt(b.length);
    return Arrays.stream(b).map(value -> value + sigma * random.nextGaussian()).toArray();
  }

  private static Problem lasso(Operator a, long seed, double ratio) {
    return lasso(a, response(a, seed, ratio), ratio);
  }

  private static Problem lasso(Operator a, double[] b, double ratio) {
    return Problem.lasso(a, b, ratio * Vectors.normInf(a.applyAdjoint(b), a.domain()));
  }

  private static Problem logistic(Operator a, long seed) {
    double[] labels = Arrays.stream(response(a, seed, 0.5)).map(v -> v > 0 ? 1 : 0).toArray();
    // At x = 0 the gradient is that of the squared loss for the labels less a half.
    Problem centred = lasso(a, Arrays.stream(labels).map(v -> v - 0.5).toArray(), 0.05);
    return Problem.composite(a, labels, new LogisticLoss(), centred.penalty());
  }

  /** 200×600 matrices that are hard in one of three ways, each to three degrees. */
  private void addIllConditioned() {
    Generator plain = Generator.of(Ensemble.GAUSSIAN_ORTHONORMAL_ROWS, 200, 600, 1);
    for (int decades : List.of(1, 2, 3)) {
      Map<String, LongFunction<Operator>> kinds =
          ImmutableMap.of(
              "singular-values",
              own -> plain.draw(own).operator().scaleRows(falling(200, decades)),
              "column-norms",
              own -> plain.draw(own).operator().scaleColumns(falling(600, decades)),
              "correlation",
              own -> correlated(200, 600, 1 - Math.pow(10, -decades), own));
      kinds.forEach(
          (kind, matrix) -> {
            LongFunction<Operator> a = own -> DenseMatrix.of(matrix.apply(own));
            add(own -> lasso(a.apply(own), own, 1e-3), "lasso", kind, "decades=" + decades);
            add(own -> exact(a.apply(own), own), "bp", kind, "decades=" + decades);
          });
    }
  }

  private static Problem exact(Operator a, long seed) {
    return Problem.basisPursuit(a, response(a, seed, 0));
  }

  private static double[] falling(int count, int decades) {
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.pow(10, -decades * i / (count - 1.0)))
        .toArray();
  }

  /** The phantom from some of its DCT coefficients, under two wavelet bases and total variation. */
  private void addImaging() {
    for (int side : List.of(64, 128)) {
      for (double fraction : List.of(0.15, 0.3, 0.5)) {
        for (String prior : List.of("haar", "db4", "tv")) {
          String shape = "%sx%s fraction=%s".formatted(side, side, fraction);
          add(own -> picture(side, fraction, prior, own), prior, shape);
        }
      }
    }
  }

  private static Problem picture(int side, double fraction, String prior, long seed) {
    Operator sensing = Mask.variableDensity(Spectrum.DCT, side, side, fraction, seed).operator();
    double[] b = sensing.apply(Phantom.sheppLogan(side));
    double lambda = 0.003;
    return prior.equals("tv")
        ? Analysis.totalVariation(side, side).applyTo(Problem.lasso(sensing, b, lambda))
        : Problem.lasso(sensing.times(Wavelet.named(prior).basis(side, side)), b, lambda);
  }
}
