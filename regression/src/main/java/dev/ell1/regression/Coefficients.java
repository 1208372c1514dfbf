package dev.ell1.regression;

import dev.ell1.linear.Column;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** An intercept and a sparse β for each output: one output, or one for each class. */
final class Coefficients {
  final double[] intercepts;
  final Column[] slopes;
  final int features;

  Coefficients(double[] intercepts, Column[] slopes, int features) {
    this.intercepts = intercepts;
    this.slopes = slopes;
    this.features = features;
  }

  /** Returns the features that have a coefficient other than 0 in some output, in rising order. */
  int[] support() {
    if (slopes.length == 1) {
      return positions(slopes[0]);
    }
    return Arrays.stream(slopes)
        .map(Coefficients::positions)
        .flatMapToInt(IntStream::of)
        .sorted()
        .distinct()
        .toArray();
  }

  /** Returns β₀ + Xβ row after row, with one value for each output. */
  double[] predictor(int rows, IntFunction<Column> x) {
    double[] eta = new double[rows * slopes.length];
    double[] output = new double[rows];
    for (int c = 0; c < slopes.length; c++) {
      Arrays.fill(output, intercepts[c]);
      for (int k = 0; k < slopes[c].size(); k++) {
        x.apply(slopes[c].position(k)).addTo(slopes[c].value(k), output);
      }
      for (int row = 0; row < rows; row++) {
        eta[row * slopes.length + c] = output[row];
      }
    }
    return eta;
  }

  static int[] positions(Column column) {
    int[] positions = new int[column.size()];
    Arrays.setAll(positions, column::position);
    return positions;
  }
}
