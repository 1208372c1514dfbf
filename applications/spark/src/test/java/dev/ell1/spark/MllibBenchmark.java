package dev.ell1.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.primitives.Doubles;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Times each estimator beside MLlib's, from a cached DataFrame to a model. MLlib has its default
 * solver and its default limit of iterations.
 *
 * <p>MLlib cannot tell how close it is, so it is given the benefit of hindsight: a first run finds
 * the first iteration whose objective is within 1e-6 of the optimum, and the timed run stops there.
 * If it is not there at its limit, the ratio is a lower bound.
 */
@EnabledIfSystemProperty(named = "ell1.spark.profile", matches = "benchmark")
class MllibBenchmark {
  private static final double ACCURACY = 1e-6;
  private static final int NONZEROS = 100;

  /** Neighbouring features have the given correlation. With folds, only ell1 is timed. */
  record Case(
      String name, String family, int m, int n, double correlation, double regParam, int folds)
      implements Serializable {
    Row row(int i) {
      double[] x = Samples.gaussian(n, i);
      for (int j = 1; j < n; j++) {
        x[j] = correlation * x[j - 1] + Math.sqrt(1 - correlation * correlation) * x[j];
      }
      double signal = 0;
      for (int k = 0; k < NONZEROS; k++) {
        signal += (k % 2 == 0 ? 1 : -1) * x[k * (n / NONZEROS)];
      }
      double label =
          family.equals("gaussian")
              ? signal + 3 * Samples.gaussian(1, m + i)[0]
              : Regressions.label(family, signal / 3, new SplittableRandom(i));
      return Samples.row(new DenseVector(x), label, 1.0);
    }
  }

  static Stream<Case> cases() {
    return Stream.of(
            new Case("independent", "gaussian", 20_000, 2000, 0, 0.05, 0),
            new Case("tall", "gaussian", 20_000, 2000, 0.9, 0.05, 0),
            new Case("wide", "gaussian", 2000, 20_000, 0.9, 0.2, 0),
            new Case("logistic-independent", "binomial", 10_000, 1000, 0, 0.002, 0),
            new Case("logistic-tall", "binomial", 10_000, 1000, 0.9, 0.002, 0),
            new Case("logistic-wide", "binomial", 1000, 10_000, 0.9, 0.02, 0),
            new Case("folds", "gaussian", 10_000, 1000, 0.9, 0, 10),
            new Case("logistic-folds", "binomial", 10_000, 1000, 0.9, 0, 10))
        .filter(c -> c.name().matches(System.getProperty("cases", ".*")));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void bothReachTheSameObjective(Case c) {
    Dataset<Row> data =
        Sessions.local()
            .createDataFrame(
                Samples.numbers(Sessions.context(), c.m(), 2).map(c::row), Samples.SCHEMA);
    data.cache().count();
    LassoEstimator<?, ?> estimator = Regressions.estimator(c.family()).setStandardization(false);
    if (c.folds() > 0) {
      estimator.setNumFolds(c.folds());
    } else {
      estimator.setRegParam(c.regParam()).fit(data);
    }
    Timed<LassoModel<?>> ours = Timed.of(() -> estimator.fit(data));
    LassoModel<?> best = ours.result();
    assertEquals(0, best.path().where("status != 'optimal' OR foldGap > 1e-8").count());
    System.out.printf(
        "%s: ell1 %s, %d nonzeros%n", c.name(), ours, best.coefficients().numNonzeros());
    if (c.folds() == 0) {
      List<Row> rows = IntStream.range(0, c.m()).mapToObj(c::row).toList();
      Peer first = Peer.fit(c, data, new LogisticRegression().getMaxIter());
      int iterations = first.iterationsTo(best.objective(), first.objective(c, rows));
      Timed<Peer> theirs = Timed.of(() -> Peer.fit(c, data, iterations));
      double excess = theirs.result().objective(c, rows) / best.objective() - 1;
      System.out.printf(
          "  MLlib %s, %d iterations, objective above by %.0e: %.1f times as long%n",
          theirs, iterations, excess, theirs.seconds() / ours.seconds());
      assertTrue(excess > -1e-8, "MLlib went below the proven bound");
    }
    data.unpersist(true);
  }

  private record Peer(Vector coefficients, double intercept, List<Double> history) {
    static Peer fit(Case c, Dataset<Row> data, int iterations) {
      if (c.family().equals("binomial")) {
        LogisticRegressionModel model =
            new LogisticRegression()
                .setElasticNetParam(1)
                .setRegParam(c.regParam())
                .setStandardization(false)
                .setMaxIter(iterations)
                .setTol(0)
                .fit(data);
        return new Peer(
            model.coefficients(),
            model.intercept(),
            Doubles.asList(model.summary().objectiveHistory()));
      }
      LinearRegressionModel model =
          new LinearRegression()
              .setElasticNetParam(1)
              .setRegParam(c.regParam())
              .setStandardization(false)
              .setMaxIter(iterations)
              .setTol(0)
              .fit(data);
      return new Peer(
          model.coefficients(),
          model.intercept(),
          Doubles.asList(model.summary().objectiveHistory()));
    }

    double objective(Case c, List<Row> rows) {
      return Regressions.meanLoss(c.family(), rows, coefficients, intercept)
          + c.regParam() * Vectors.norm1(coefficients.toArray(), Field.REAL);
    }

    /**
     * The history is in units of MLlib's own, so its last entry is matched to the true objective.
     */
    int iterationsTo(double optimum, double reached) {
      double unit = reached / history.get(history.size() - 1);
      return IntStream.range(1, history.size())
          .filter(k -> unit * history.get(k) <= optimum * (1 + ACCURACY))
          .findFirst()
          .orElse(history.size() - 1);
    }
  }

  private record Timed<T>(T result, double seconds, int jobs) {
    /** Returns the fastest of a few runs, each after a collection of the last one's garbage. */
    static <T> Timed<T> of(Supplier<T> fit) {
      List<Timed<T>> runs = new ArrayList<>();
      while (runs.size() < Integer.getInteger("runs", 1)) {
        System.gc();
        int before = Sessions.jobs();
        long start = System.nanoTime();
        T result = fit.get();
        runs.add(new Timed<>(result, (System.nanoTime() - start) * 1e-9, Sessions.jobs() - before));
      }
      return Collections.min(runs, Comparator.comparingDouble(Timed::seconds));
    }

    @Override
    public String toString() {
      return "%.2f s, %d jobs".formatted(seconds, jobs);
    }
  }
}
