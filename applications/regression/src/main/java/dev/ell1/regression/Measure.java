package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Loss;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How cross-validation scores predictions on held-out rows. Each measure uses the row weights. */
public final class Measure {
  /** Which values are good, and whether one row can make them arbitrarily bad. */
  public enum Kind {
    /** Less is better, and there is no bound. */
    ERROR,
    /** A share of which less is better. */
    FAILURE_RATE,
    /** A share of which more is better. */
    SUCCESS_RATE
  }

  /** The formula of a measure. */
  @FunctionalInterface
  public interface Scoring {
    /**
     * Returns the score of η, which it may overwrite, on some rows; or refuses rows that have none.
     */
    ToDoubleFunction<double[]> on(Family family, Response rows);
  }

  /**
   * Twice the mean loss above its least value. For least squares that is the mean squared error.
   */
  public static final Measure DEVIANCE =
      new Measure("deviance", "deviance", Kind.ERROR, Measure::deviance);

  /** The mean squared error of the predicted mean or probabilities. */
  public static final Measure SQUARED_ERROR =
      new Measure("mse", "mean squared error", Kind.ERROR, meanOf(miss -> miss * miss));

  /** The mean absolute error of the predicted mean or probabilities. */
  public static final Measure ABSOLUTE_ERROR =
      new Measure("mae", "mean absolute error", Kind.ERROR, meanOf(Math::abs));

  /** The share of the rows whose likeliest class is wrong. */
  public static final Measure ERROR_RATE =
      new Measure("error", "error rate", Kind.FAILURE_RATE, Measure::errorRate);

  /**
   * The chance that a row of the later of two classes ranks above one of the other. A tie is half.
   */
  public static final Measure AUC = new Measure("auc", "AUC", Kind.SUCCESS_RATE, Measure::auc);

  private final String name;
  private final String words;
  private final Kind kind;
  final Scoring scoring;

  /** Makes a measure, with the short name that selects it and the words that reports call it by. */
  public Measure(String name, String words, Kind kind, Scoring scoring) {
    this.name = name;
    this.words = words;
    this.kind = kind;
    this.scoring = scoring;
  }

  /** Returns the short name, such as {@code mse}. */
  public String name() {
    return name;
  }

  /** Returns which values are good. */
  public Kind kind() {
    return kind;
  }

  private static ToDoubleFunction<double[]> deviance(Family family, Response rows) {
    check(
        !family.ignoresConstants() || rows.rowCount() > 2,
        "the %s loss compares rows, so it needs three in a fold. Use fewer folds.",
        family.name());
    Loss loss = family.lossOn(rows);
    double least = family.leastLoss(rows);
    double[] origin = loss.data();
    double total = Arrays.stream(rows.weights()).sum();
    return eta -> {
      Vectors.subtract(origin, eta, eta);
      return 2 * (loss.value(eta) - least) / total;
    };
  }

  private static Scoring meanOf(DoubleUnaryOperator error) {
    return (family, rows) -> {
      double[] b = family.data(rows);
      double[] weights = rows.weights();
      int outputs = b.length / weights.length;
      return eta -> {
        family.toMeans(eta, outputs);
        return mean(weights, outputs, k -> error.applyAsDouble(b[k] - eta[k]));
      };
    };
  }

  private static ToDoubleFunction<double[]> errorRate(Family family, Response rows) {
    double[] classes = rows.values();
    double[] weights = rows.weights();
    int outputs = family.outputCount(rows.classes().size());
    return eta ->
        mean(
            weights,
            1,
            row ->
                Math.min(1, Math.abs(Predictions.likeliest(eta, row, outputs, 0) - classes[row])));
  }

  private static double mean(double[] weights, int outputs, IntToDoubleFunction term) {
    double sum = 0;
    for (int k = 0; k < weights.length * outputs; k++) {
      sum += weights[k / outputs] * term.applyAsDouble(k);
    }
    return sum / Vectors.norm1(weights, Field.REAL);
  }

  private static ToDoubleFunction<double[]> auc(Family family, Response rows) {
    String absent = rows.absentClass().orElse(null);
    check(absent == null, "it lacks the class %s, so it has no AUC. Use fewer folds.", absent);
    double[] b = family.data(rows);
    double[] weights = rows.weights();
    return eta -> areaUnderCurve(eta, b, weights);
  }

  private static double areaUnderCurve(double[] eta, double[] b, double[] weights) {
    Integer[] rising = IntStream.range(0, eta.length).boxed().toArray(Integer[]::new);
    Arrays.sort(rising, Comparator.comparingDouble(row -> eta[row]));
    double area = 0;
    double negativesBelow = 0;
    double positives = 0;
    for (int start = 0, end = 0; start < eta.length; start = end) {
      double[] tied = new double[2];
      for (; end == start || (end < eta.length && eta[rising[end]] == eta[rising[start]]); end++) {
        tied[0] += weights[rising[end]] * (1 - b[rising[end]]);
        tied[1] += weights[rising[end]] * b[rising[end]];
      }
      area += tied[1] * (negativesBelow + tied[0] / 2);
      negativesBelow += tied[0];
      positives += tied[1];
    }
    return area / (positives * negativesBelow);
  }

  /** Returns the measure in words, such as "error rate". */
  @Override
  public String toString() {
    return words;
  }
}
