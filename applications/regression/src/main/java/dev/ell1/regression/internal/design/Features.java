package dev.ell1.regression.internal.design;

import dev.ell1.internal.standard.Spread;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The feature columns, measured on one training set. They are the caller's own arrays, except that
 * a column which is far from zero, such as a time stamp, is stored with its mean taken off. The
 * folds share those copies too.
 *
 * @param columns column j of the data is columns[j] + shifts[j], and its fills
 * @param spreads the spread of each stored column on the training rows
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Features(
    Encoded given, boolean intercept, Column[] columns, double[] shifts, Spread[] spreads) {
  /**
   * The features of all rows: their stored columns, and what those lack in the gaps of categories.
   */
  public record Encoded(List<Column> columns, Fills fills) {}

  /** The number of pieces in which the columns are shared between threads. */
  private static final int BANDS = 16;

  private Features(Encoded encoded, boolean intercept) {
    this(
        encoded,
        intercept,
        encoded.columns().toArray(new Column[0]),
        new double[encoded.columns().size()],
        new Spread[encoded.columns().size()]);
  }

  /** Measures the columns. Only a model with an intercept lets them be shifted. */
  public static Features of(Encoded given, RowSubset rows, boolean intercept, Execution execution) {
    return new Features(given, intercept).measured(rows, execution, j -> null);
  }

  /**
   * Returns the features of a fold, most of whose columns are the objects given here.
   *
   * @param known the spread of a stored column on the fold's rows, or null if it must be measured
   */
  public Features on(RowSubset rows, Encoded encoded, IntFunction<@Nullable Spread> known) {
    Features fold = new Features(encoded, intercept);
    for (int j = 0; j < fold.count(); j++) {
      if (fold.columns[j] == given.columns().get(j)) {
        fold.columns[j] = columns[j];
        fold.shifts[j] = shifts[j];
      }
    }
    return fold.measured(rows, Execution.serial(), known);
  }

  /** Returns true if a fold's columns are the very ones of these features. */
  public boolean isMadeOf(Encoded encoded) {
    return given.columns().equals(encoded.columns()) && fills().entryCount() == 0;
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

  long storedCount() {
    return Arrays.stream(columns).mapToLong(Column::size).sum();
  }

  /** Returns what the stored columns lack in the gaps of categories. */
  public Fills fills() {
    return given.fills();
  }

  private Features measured(
      RowSubset rows, Execution execution, IntFunction<@Nullable Spread> known) {
    execution.forEach(
        BANDS,
        band -> {
          double[] scratch = new double[band < count() ? rows.count() : 0];
          for (int j = band; j < count(); j += BANDS) {
            measure(j, rows, scratch, known.apply(j));
          }
        });
    return this;
  }

  private void measure(int j, RowSubset rows, double[] scratch, @Nullable Spread known) {
    spreads[j] = known != null ? known : rows.spread(fills().filled(j, columns[j]), scratch);
    if (intercept && spreads[j].isFarFromZero()) {
      double[] values = Vectors.filled(rows.sourceCount(), -spreads[j].mean());
      columns[j].addTo(1, values);
      columns[j] = Column.dense(values);
      shifts[j] += spreads[j].mean();
      spreads[j] = rows.spread(fills().filled(j, columns[j]), scratch);
    }
  }
}
