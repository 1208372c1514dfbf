package dev.ell1.regression;

import dev.ell1.linear.Column;
import dev.ell1.regression.internal.design.Design;
import dev.ell1.regression.internal.design.Features;
import dev.ell1.regression.internal.design.RowSubset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the held-out rows that a fit predicts far outside its training range. One wrong cell does
 * that, and the error of its row then outweighs those of all the others.
 */
final class FarRows {

  private FarRows() {}

  /**
   * Returns each row whose η is further from the range of the training rows than that is wide, with
   * the feature that puts it there.
   */
  static Map<Integer, Integer> find(
      Setup setup, Design training, RowSubset heldOut, Coefficients linear) {
    Features features = training.features();
    int count = setup.data().rowCount();
    int outputs = linear.slopes().length;
    double[] eta = linear.predictor(count, features::column, features.fills());
    int[] fitted =
        IntStream.range(0, count).filter(row -> training.rows().weightOf(row) > 0).toArray();
    Map<Integer, Integer> far = new TreeMap<>();
    for (int output = 0; output < outputs; output++) {
      int c = output;
      DoubleSummaryStatistics range =
          Arrays.stream(fitted).mapToDouble(row -> eta[row * outputs + c]).summaryStatistics();
      double width = range.getMax() - range.getMin();
      double margin = setup.spec().family.margin(width);
      for (int row = 0; row < count; row++) {
        double value = eta[row * outputs + c];
        if (heldOut.weightOf(row) > 0
            && width > 0
            && !(value >= range.getMin() - margin && value <= range.getMax() + margin)) {
          far.put(row, cause(features, linear.slopes()[c], row, fitted[0], count));
        }
      }
    }
    return far;
  }

  /** Returns the feature whose term differs most between a row and a training row. */
  private static int cause(Features features, Column slopes, int row, int usual, int count) {
    IntToDoubleFunction change =
        k -> {
          double[] cells = features.column(slopes.position(k)).asDense(count);
          return Math.abs(slopes.value(k) * (cells[row] - cells[usual]));
        };
    return slopes.position(
        IntStream.range(0, slopes.size())
            .boxed()
            .max(Comparator.comparingDouble(change::applyAsDouble))
            .orElseThrow());
  }
}
