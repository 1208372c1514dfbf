package dev.ell1.operators.internal.analysis;

import com.google.common.math.Quantiles;
import java.util.Arrays;
import java.util.function.Consumer;

/** The sizes of the rows of A, as they would be if no column were in larger units than most are. */
final class RowUnits {
  /** Receives the entries of a matrix. */
  interface Visitor {
    void visit(int row, int column, double value);
  }

  private RowUnits() {}

  /** Returns the squared norm of each row, with each column scaled to the median one. */
  static double[] squaredNorms(int rows, int columns, Consumer<Visitor> entries) {
    double[] plain = new double[rows];
    entries.accept((i, j, value) -> plain[i] += value * value);
    double[] ofColumns = new double[columns];
    entries.accept((i, j, value) -> ofColumns[j] += value == 0 ? 0 : value * value / plain[i]);
    double[] positive = Arrays.stream(ofColumns).filter(square -> square > 0).toArray();
    double median = positive.length == 0 ? 0 : Quantiles.median().computeInPlace(positive);
    double[] squares = new double[rows];
    entries.accept(
        (i, j, value) ->
            squares[i] += ofColumns[j] > 0 ? value * value / ofColumns[j] * median : 0);
    return squares;
  }
}
