package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Loss;
import dev.ell1.regression.internal.design.Features;
import dev.ell1.regression.internal.design.Fills;
import dev.ell1.regression.internal.design.RowSubset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Measures how well estimates predict the held-out rows of one fold. */
final class Scorer {
  private final Measure measure;
  private final Response response;
  private final Features features;
  private final RowSubset rows;
  private final Fills fills;
  private final Loss loss;
  private final double[] b;

  /** The held-out rows of each feature that an estimate has used. */
  private final @Nullable Column[] columns;

  Scorer(Measure measure, Response response, Features features, RowSubset heldOut) {
    this.measure = measure;
    this.response = response;
    this.features = features;
    this.rows = heldOut;
    this.fills = features.fills().on(heldOut);
    this.loss = response.loss(heldOut);
    this.b = response.on(heldOut);
    this.columns = new Column[features.count()];
  }

  /** Refuses a measure that a family does not have. */
  static void checkSuits(Measure measure, Family family) {
    check(
        measure != Measure.ERROR_RATE || family.classifies(),
        "The error rate is for classes, but the loss is %s. Give --loss logistic or multinomial.",
        family.name());
    check(
        measure != Measure.AUC || family.link == Family.Link.LOGIT,
        "The AUC is for two classes, but the loss is %s. Give --loss logistic.",
        family.name());
  }

  double score(Estimate estimate) {
    double[] eta = estimate.linear().predictor(rows.count(), this::column, fills);
    if (measure == Measure.DEVIANCE) {
      Vectors.subtract(loss.data(), eta, eta);
      return 2 * loss.value(eta) / rows.totalWeight();
    }
    if (response.offsets != null) {
      Vectors.axpy(1, rows.gather(response.offsets), eta);
    }
    if (measure == Measure.AUC) {
      return areaUnderCurve(eta);
    }
    int outputs = response.outputs;
    double sum = 0;
    if (measure == Measure.ERROR_RATE) {
      double[] classes = rows.gather(response.values);
      for (int row = 0; row < classes.length; row++) {
        sum += Family.likeliest(eta, row, outputs, 0) == classes[row] ? 0 : rows.weights()[row];
      }
    } else {
      response.family.toMeans(eta, outputs);
      for (int k = 0; k < eta.length; k++) {
        double miss = Math.abs(b[k] - eta[k]);
        sum +=
            rows.weights()[k / outputs] * (measure == Measure.SQUARED_ERROR ? miss * miss : miss);
      }
    }
    return sum / rows.totalWeight();
  }

  private Column column(int j) {
    Column column = columns[j];
    if (column == null) {
      column = rows.select(features.column(j), false);
      columns[j] = column;
    }
    return column;
  }

  /**
   * Returns the weighted chance that a row of class 1 ranks above one of class 0. A tie is half.
   */
  private double areaUnderCurve(double[] eta) {
    Integer[] rising = IntStream.range(0, eta.length).boxed().toArray(Integer[]::new);
    Arrays.sort(rising, Comparator.comparingDouble(row -> eta[row]));
    double area = 0;
    double negativesBelow = 0;
    double positives = 0;
    for (int start = 0, end = 0; start < eta.length; start = end) {
      double[] tied = new double[2];
      for (; end == start || (end < eta.length && eta[rising[end]] == eta[rising[start]]); end++) {
        tied[(int) b[rising[end]]] += rows.weights()[rising[end]];
      }
      area += tied[1] * (negativesBelow + tied[0] / 2);
      negativesBelow += tied[0];
      positives += tied[1];
    }
    return area / (positives * negativesBelow);
  }
}
