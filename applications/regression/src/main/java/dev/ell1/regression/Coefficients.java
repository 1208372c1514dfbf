package dev.ell1.regression;

import dev.ell1.linear.Column;
import dev.ell1.regression.internal.design.Fills;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** An intercept and a sparse β for each output: one output, or one for each class. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Coefficients(double[] intercepts, Column[] slopes, int features) {

  /** Drops an intercept that only centred the features, unless exp(η) could then overflow. */
  Coefficients reported(boolean ignoresConstants) {
    boolean drop = ignoresConstants && Math.abs(intercepts[0]) < Math.log(Double.MAX_VALUE) / 2;
    return drop ? withIntercepts(new double[slopes.length]) : this;
  }

  Coefficients withIntercepts(double[] others) {
    return new Coefficients(others, slopes, features);
  }

  /** Returns the features that have a coefficient other than 0 in some output, in rising order. */
  int[] support() {
    IntStream all = Arrays.stream(slopes).flatMapToInt(beta -> IntStream.of(positions(beta)));
    return (slopes.length == 1 ? all : all.sorted().distinct()).toArray();
  }

  /** Returns β₀ + Xβ row after row, with one value for each output. */
  double[] predictor(int rows, IntFunction<Column> x, Fills fills) {
    double[] output = new double[rows];
    double[] eta = new double[rows * slopes.length];
    for (int c = 0; c < slopes.length; c++) {
      Arrays.fill(output, intercepts[c]);
      for (int k = 0; k < slopes[c].size(); k++) {
        x.apply(slopes[c].position(k)).addTo(slopes[c].value(k), output);
      }
      if (fills.entryCount() > 0) {
        fills.addTo(slopes[c].asDense(features), output);
      }
      for (int row = 0; row < rows; row++) {
        eta[row * slopes.length + c] = output[row];
      }
    }
    return eta;
  }

  /** Returns (1 − share) times these and share times others. */
  Coefficients towards(Coefficients other, double share) {
    double[] constants = new double[slopes.length];
    Column[] mixed = new Column[slopes.length];
    for (int c = 0; c < slopes.length; c++) {
      constants[c] = intercepts[c] + share * (other.intercepts[c] - intercepts[c]);
      double[] beta = new double[features];
      slopes[c].addTo(1 - share, beta);
      other.slopes[c].addTo(share, beta);
      int[] support = IntStream.range(0, features).filter(j -> beta[j] != 0).toArray();
      mixed[c] =
          Column.sparse(
              support,
              Arrays.stream(support).mapToDouble(j -> beta[j]).toArray(),
              0,
              support.length);
    }
    return new Coefficients(constants, mixed, features);
  }

  static int[] positions(Column column) {
    return IntStream.range(0, column.size()).map(column::position).toArray();
  }
}
