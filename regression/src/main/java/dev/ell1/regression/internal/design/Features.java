package dev.ell1.regression.internal.design;

import dev.ell1.internal.standard.Spread;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The feature columns, measured on one training set. They are the caller's own arrays, except that
 * a column which is far from zero, such as a time stamp, is stored with its mean taken off. The
 * folds share those copies too.
 */
public final class Features {
  /** The number of pieces in which the columns are shared between threads. */
  private static final int BANDS = 16;

  private final Column[] given;
  private final boolean intercept;

  /** Column j of the data is columns[j] + shifts[j]. */
  final Column[] columns;

  final double[] shifts;

  /** The spread of each stored column on the training rows. */
  final Spread[] spreads;

  private Features(Column[] given, boolean intercept) {
    this.given = given;
    this.intercept = intercept;
    this.columns = given.clone();
    this.shifts = new double[given.length];
    this.spreads = new Spread[given.length];
  }

  /** Measures the columns. Only a model with an intercept lets them be shifted. */
  public static Features of(
      Column[] given, RowSubset rows, boolean intercept, Execution execution) {
    Features features = new Features(given, intercept);
    int bands = Math.min(BANDS, given.length);
    execution.forEach(
        bands,
        band -> {
          double[] scratch = new double[rows.count()];
          for (int j = band; j < given.length; j += bands) {
            features.setSpread(j, rows.spread(given[j], scratch), rows, scratch);
          }
        });
    return features;
  }

  /**
   * Returns the features of a fold.
   *
   * @param encoded the columns as the fold encodes them, most of which are the objects given here
   * @param known the spread of a stored column on the fold's rows, or null if it must be measured
   */
  public Features on(RowSubset rows, Column[] encoded, IntFunction<@Nullable Spread> known) {
    Features fold = new Features(encoded, intercept);
    double[] scratch = new double[rows.count()];
    for (int j = 0; j < encoded.length; j++) {
      if (encoded[j] == given[j]) {
        fold.columns[j] = columns[j];
        fold.shifts[j] = shifts[j];
      }
      Spread spread = known.apply(j);
      fold.setSpread(
          j, spread == null ? rows.spread(fold.columns[j], scratch) : spread, rows, scratch);
    }
    return fold;
  }

  /** Returns true if a fold's columns are the very ones of these features. */
  public boolean isMadeOf(Column[] encoded) {
    return Arrays.equals(given, encoded);
  }

  /** Returns the number of features. */
  public int count() {
    return columns.length;
  }

  /** Returns a stored column, with all the rows of the data. */
  public Column column(int j) {
    return columns[j];
  }

  /** Returns the mean of each feature on the training rows, in the data's units. */
  public double[] means() {
    double[] means = new double[count()];
    Arrays.setAll(means, j -> shifts[j] + spreads[j].mean());
    return means;
  }

  /** Returns the standard deviation of each feature on the training rows. */
  public double[] deviations() {
    return Arrays.stream(spreads).mapToDouble(Spread::deviation).toArray();
  }

  boolean isConstant(int j) {
    return new Spread(shifts[j] + spreads[j].mean(), spreads[j].deviation()).isConstant();
  }

  static long storedCount(Column[] columns) {
    long count = 0;
    for (Column column : columns) {
      count += column.size();
    }
    return count;
  }

  private void setSpread(int j, Spread spread, RowSubset rows, double[] scratch) {
    spreads[j] = spread;
    if (intercept && spread.isFarFromZero()) {
      double[] values = new double[rows.sourceCount()];
      Arrays.fill(values, -spread.mean());
      columns[j].addTo(1, values);
      columns[j] = Column.dense(values);
      shifts[j] += spread.mean();
      spreads[j] = rows.spread(columns[j], scratch);
    }
  }
}
