package dev.ell1.regression;

import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import java.util.Arrays;

/** Centres and scales the columns of one training set. */
final class Standardizer {
  /** A column whose spread is below this share of its mean varies only by its rounding. */
  private static final double ROUNDING = 2 * Math.ulp(1.0);

  /**
   * A column after the change, its mean before, and the factor that it was multiplied by, which is
   * 0 for a column that is left out.
   */
  record Standard(Column column, double mean, double factor) {}

  private final RowSubset rows;
  private final boolean centre;
  private final double[] ones;
  private final double[] centred;

  Standardizer(RowSubset rows, boolean centre) {
    this.rows = rows;
    this.centre = centre;
    this.ones = new double[rows.count()];
    this.centred = new double[rows.count()];
    Arrays.fill(ones, 1);
  }

  /** Returns the column of ones. */
  Column constant() {
    return Column.dense(ones);
  }

  Standard dense(Column column, boolean scale) {
    double[] values = rows.dense(column);
    double rough = Vectors.dot(values, ones) / ones.length;
    Vectors.combine(1, values, -rough, ones, centred);
    // A second pass removes the rounding of a mean that is far larger than the spread.
    double correction = Vectors.dot(centred, ones) / ones.length;
    Vectors.axpy(-correction, ones, centred);
    double mean = rough + correction;
    double factor = factor(mean, Vectors.norm(centred), scale);
    Vectors.scale(factor, centre ? centred : values, values);
    return new Standard(Column.dense(values), mean, factor);
  }

  /**
   * Centres only a column that is more than half full. Any other is at least 45° away from the
   * constant column, which can therefore take up its mean without loss of accuracy.
   */
  Standard sparse(Column column, boolean scale) {
    Column kept = rows.sparse(column);
    if (kept.size() > ones.length / 2) {
      return dense(column, scale);
    }
    double mean = kept.dot(ones) / ones.length;
    double[] deviations = new double[kept.size() + 1];
    for (int k = 0; k < kept.size(); k++) {
      deviations[k] = kept.value(k) - mean;
    }
    deviations[kept.size()] = mean * Math.sqrt(ones.length - kept.size());
    double factor = factor(mean, Vectors.norm(deviations), scale);
    return new Standard(kept.times(factor), mean, factor);
  }

  private double factor(double mean, double centredNorm, boolean scale) {
    double deviation = centredNorm / Math.sqrt(ones.length);
    boolean constant = deviation <= ROUNDING * Math.abs(mean) || deviation < Double.MIN_NORMAL;
    if (constant && (scale || centre)) {
      return 0;
    }
    return scale ? 1 / deviation : 1;
  }
}
