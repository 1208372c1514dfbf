package dev.ell1.regression.internal.design;

import dev.ell1.internal.standard.Spread;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Some rows of the data, renumbered from 0 in their order. Each has a positive weight. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record RowSubset(
    int[] indices, int[] places, double[] weights, double[] roots, double totalWeight) {
  private static final int ABSENT = -1;

  /** Takes the rows that pass a test, except those of weight 0. */
  public static RowSubset of(double[] allWeights, IntPredicate kept) {
    int[] indices =
        IntStream.range(0, allWeights.length)
            .filter(row -> allWeights[row] > 0 && kept.test(row))
            .toArray();
    int[] places = new int[allWeights.length];
    Arrays.fill(places, ABSENT);
    IntStream.range(0, indices.length).forEach(i -> places[indices[i]] = i);
    double[] weights = Arrays.stream(indices).mapToDouble(row -> allWeights[row]).toArray();
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    return new RowSubset(indices, places, weights, roots, Vectors.norm1(weights, Field.REAL));
  }

  /** Returns the number of rows. */
  public int count() {
    return indices.length;
  }

  /** Returns the index in the data of one of these rows. */
  public int index(int row) {
    return indices[row];
  }

  /** Returns the weight of a row of the data, which is 0 if it is not among these. */
  public double weightOf(int row) {
    return places[row] == ABSENT ? 0 : weights[places[row]];
  }

  /** Returns the number of rows that these were taken from. */
  int sourceCount() {
    return places.length;
  }

  /** Returns these rows of a vector as a new array. */
  public double[] gather(double[] vector) {
    double[] out = new double[count()];
    gather(Column.dense(vector), 0, count(), out);
    return out;
  }

  /** Writes the rows from ≤ i &lt; to of a column to the start of an array, for from &lt; to. */
  void gather(Column column, int from, int to, double[] out) {
    if (!column.isDense()) {
      Arrays.fill(out, 0, to - from, 0);
      for (int k = firstEntryFrom(column, indices[from]);
          k < column.size() && column.position(k) <= indices[to - 1];
          k++) {
        int place = places[column.position(k)];
        if (place != ABSENT) {
          out[place - from] = column.value(k);
        }
      }
    } else if (count() == sourceCount()) {
      System.arraycopy(column.asDense(sourceCount()), from, out, 0, to - from);
    } else {
      double[] values = column.asDense(sourceCount());
      for (int i = from; i < to; i++) {
        out[i - from] = values[indices[i]];
      }
    }
  }

  /** Returns these rows of a column as a new column, which is sparse if the given one is. */
  public Column select(Column column, boolean timesRoots) {
    if (column.isDense()) {
      double[] values = gather(column.asDense(sourceCount()));
      if (timesRoots) {
        Vectors.multiply(roots, values, values);
      }
      return Column.dense(values);
    }
    int[] positions = new int[column.size()];
    double[] values = new double[column.size()];
    int size = 0;
    for (int k = 0; k < column.size(); k++) {
      int place = places[column.position(k)];
      if (place != ABSENT && column.value(k) != 0) {
        positions[size] = place;
        values[size++] = column.value(k) * (timesRoots ? roots[place] : 1);
      }
    }
    return Column.sparse(positions, values, 0, size);
  }

  /** Returns true if some weight is not 1. */
  boolean isWeighted() {
    return totalWeight != count() || !Arrays.equals(weights, roots);
  }

  /** Writes one value for each of these rows to its place among all rows. */
  void scatter(double[] values, boolean timesRoots, double[] out) {
    for (int i = 0; i < indices.length; i++) {
      out[indices[i]] = timesRoots ? values[i] * roots[i] : values[i];
    }
  }

  /** Returns true if the stored entries of a column hold more than half of the weight. */
  boolean isMostlyStored(Column column) {
    if (column.isDense()) {
      return true;
    }
    double stored = 0;
    for (int k = 0; k < column.size(); k++) {
      stored += weightOf(column.position(k));
    }
    return stored > totalWeight / 2;
  }

  /** Measures a column on these rows. The scratch space has one value a row. */
  Spread spread(Column column, double[] scratch) {
    if (!isMostlyStored(column)) {
      return sparseSpread(column);
    }
    gather(column, 0, count(), scratch);
    double mean = centre(scratch);
    return new Spread(mean, Vectors.norm(scratch) / Math.sqrt(totalWeight));
  }

  /**
   * Subtracts the weighted mean from one value a row, multiplies each by the root of its weight,
   * and returns the mean.
   */
  double centre(double[] values) {
    double rough = Vectors.dot(values, weights) / totalWeight;
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] - rough) * roots[i];
    }
    // A second pass removes the rounding of a mean that is far larger than the spread.
    double correction = Vectors.dot(values, roots) / totalWeight;
    Vectors.axpy(-correction, roots, values);
    return rough + correction;
  }

  /** Sums in units of the largest entry, so that no square overflows or underflows. */
  private Spread sparseSpread(Column column) {
    double unit = Double.MIN_NORMAL;
    for (int k = 0; k < column.size(); k++) {
      unit = Math.max(unit, weightOf(column.position(k)) > 0 ? Math.abs(column.value(k)) : 0);
    }
    double sum = 0;
    double squares = 0;
    for (int k = 0; k < column.size(); k++) {
      int place = places[column.position(k)];
      if (place != ABSENT) {
        double value = column.value(k) / unit;
        sum += weights[place] * value;
        squares += weights[place] * value * value;
      }
    }
    Spread scaled = Spread.about(0, sum / totalWeight, squares / totalWeight);
    return new Spread(scaled.mean() * unit, scaled.deviation() * unit);
  }

  private static int firstEntryFrom(Column column, int row) {
    int low = 0;
    int high = column.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (column.position(middle) < row) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
