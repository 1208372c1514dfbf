package dev.ell1.regression;

import dev.ell1.Status;
import dev.ell1.operators.Matrix;
import java.util.stream.IntStream;

/** How well a path predicts the rows that it did not see. It does not keep the path. */
final class FoldScore {
  /** The fold's share of all rows. */
  final double share;

  /** The mean squared error at each λ. */
  final double[] errors;

  final Status status;
  final double gap;

  private FoldScore(double share, double[] errors, LassoPath path) {
    this.share = share;
    this.errors = errors;
    this.status = path.status();
    this.gap = path.gap();
  }

  static FoldScore of(LassoPath path, Matrix x, double[] y, RowSubset training) {
    int[] heldOut = IntStream.range(0, y.length).filter(row -> !training.contains(row)).toArray();
    double[] errors = new double[path.fits().size()];
    for (int k = 0; k < errors.length; k++) {
      double[] predicted = path.fits().get(k).predict(x);
      for (int row : heldOut) {
        double miss = y[row] - predicted[row];
        errors[k] += miss * miss / heldOut.length;
      }
    }
    return new FoldScore((double) heldOut.length / y.length, errors, path);
  }
}
