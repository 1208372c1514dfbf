package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.standard.Spread;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Matrix;
import dev.ell1.spark.internal.store.BlockStore;
import java.util.ArrayList;
import java.util.List;

/** The weighted mean and population standard deviation of each feature, from two passes. */
final class Moments {
  /** A share of the total weight below this is the rounding of its sum. */
  private static final double NO_WEIGHT = 1e-11;

  final List<Spread> spreads = new ArrayList<>();
  final double[] weights;
  final double totalWeight;

  Moments(BlockStore rows, double[] weights) {
    this.weights = weights;
    totalWeight = Vectors.norm1(weights, Field.REAL);
    int n = rows.length();
    double[] rough = new double[n];
    double[] shares = Vectors.filled(weights.length, 1 / totalWeight);
    new SparkMatrix(rows, true, weights).open(Execution.serial()).adjoint(shares, rough);
    BlockStore.Term<double[][]> about = (block, own) -> sumsAbout(rough, block, own[0]);
    double[][] sums = rows.sum(about, new int[] {n, n, n}, Execution.serial(), weights);
    for (int j = 0; j < n - 1; j++) {
      double unstored = 1 - sums[2][j] / totalWeight;
      double zeros = unstored < NO_WEIGHT ? 0 : unstored;
      double correction = sums[0][j] / totalWeight - zeros * rough[j];
      double square = sums[1][j] / totalWeight + zeros * rough[j] * rough[j];
      spreads.add(Spread.about(rough[j], correction, square));
      check(Double.isFinite(square), "The variance of feature %s overflows. Rescale it.", j);
    }
    // Each row ends in a 1, whose coefficient is the intercept.
    spreads.add(new Spread(1, 0));
  }

  /** Returns Σ w(a − c), Σ w(a − c)² and Σ w for each feature, over its stored entries. */
  private static double[][] sumsAbout(double[] centres, Matrix block, double[] weights) {
    double[][] sums = new double[3][centres.length];
    for (int i = 0; i < weights.length; i++) {
      Column row = block.column(i);
      double weight = weights[i];
      for (int k = 0; weight > 0 && k < row.size(); k++) {
        int j = row.position(k);
        double entry = row.value(k) - centres[j];
        sums[0][j] += weight * entry;
        sums[1][j] += weight * entry * entry;
        sums[2][j] += weight;
      }
    }
    return sums;
  }
}
