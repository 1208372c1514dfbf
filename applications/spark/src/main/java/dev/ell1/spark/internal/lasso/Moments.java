package dev.ell1.spark.internal.lasso;

import com.google.common.primitives.Doubles;
import dev.ell1.input.BadInputException;
import dev.ell1.internal.standard.Spread;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import dev.ell1.spark.internal.block.SparseBlock;
import dev.ell1.spark.internal.store.BlockStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The weighted mean and population standard deviation of each feature, from two passes. */
final class Moments {
  /** A share of the total weight below this is the rounding of its sum. */
  private static final double NO_WEIGHT = 1e-11;

  final List<Spread> spreads = new ArrayList<>();
  final double totalWeight;

  /** Measures rows that were stored multiplied by the square roots of their weights. */
  Moments(BlockStore rows, double[] rootWeights) {
    int n = rows.length();
    totalWeight = Vectors.dot(rootWeights, rootWeights);
    double[] rough = rows.combination(rootWeights, Execution.serial());
    Vectors.scale(1 / totalWeight, rough, rough);
    double[] sums =
        rows.sum(blocks -> sumsAbout(rough, blocks), 3 * n, rootWeights, Execution.serial());
    for (int j = 0; j < n; j++) {
      double unstored = 1 - sums[2 * n + j] / totalWeight;
      double zeros = unstored < NO_WEIGHT ? 0 : unstored;
      double correction = sums[j] / totalWeight - zeros * rough[j];
      double square = sums[n + j] / totalWeight + zeros * rough[j] * rough[j];
      spreads.add(Spread.about(rough[j], correction, square));
      BadInputException.check(
          Double.isFinite(square), "The variance of feature %s overflows. Rescale it.", j);
    }
  }

  /** Returns Σ w(a − c), Σ w(a − c)² and Σ w for each feature, over its stored entries. */
  private static double[] sumsAbout(double[] centres, BlockStore.Blocks blocks) {
    int n = centres.length;
    double[] linear = new double[n];
    double[] squares = new double[n];
    double[] weights = new double[n];
    double[] centred = new double[n];
    blocks.forEach(
        (block, first, roots) -> {
          if (block instanceof SparseBlock) {
            for (int i = 0; i < block.count(); i++) {
              Column row = block.vector(i);
              for (int k = 0; k < row.size(); k++) {
                int j = row.position(k);
                double entry = row.value(k) - roots[i] * centres[j];
                linear[j] += roots[i] * entry;
                squares[j] += entry * entry;
                weights[j] += roots[i] * roots[i];
              }
            }
            return;
          }
          for (int i = 0; i < block.count(); i++) {
            Vectors.combine(1, block.vector(i).asDense(n), -roots[i], centres, centred);
            Vectors.axpy(roots[i], centred, linear);
            Vectors.multiply(centred, centred, centred);
            Vectors.axpy(1, centred, squares);
          }
          double weight = Vectors.dot(roots, roots);
          Arrays.setAll(weights, j -> weights[j] + weight);
        });
    return Doubles.concat(linear, squares, weights);
  }
}
