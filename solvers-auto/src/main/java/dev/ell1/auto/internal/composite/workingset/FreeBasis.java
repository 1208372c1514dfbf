package dev.ell1.auto.internal.composite.workingset;

import dev.ell1.internal.algebra.Compensated;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.toolbox.UpdatableQr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A basis of the columns that are unpenalised and unbounded, such as an intercept. Making every
 * other column orthogonal to them is only a change of their variables, and spares coordinate
 * descent the near dependence of features that are not centred.
 */
final class FreeBasis {
  /** A sum is worth compensating if it is this much smaller than its terms. */
  static final double CANCELLATION = 1e3;

  /** A column this close to the span of the others, relative to its norm, is dependent. */
  private static final double DEPENDENT = 16 * Math.ulp(1.0);

  /** A value is far if it is this many times most others. */
  private static final double FAR = 1e4;

  private final int length;
  private final UpdatableQr qr = new UpdatableQr();
  private final List<Integer> indices = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();

  FreeBasis(int length) {
    this.length = length;
  }

  /** Adds a real column to the basis and returns true, unless it depends on the earlier ones. */
  boolean add(int index, Column column) {
    if (!qr.append(column.asDense(length), DEPENDENT)) {
      return false;
    }
    indices.add(index);
    columns.add(column);
    return true;
  }

  int size() {
    return columns.size();
  }

  /** Returns which real column of A the k-th of the basis is. */
  int index(int k) {
    return indices.get(k);
  }

  /** Returns a column as it is, or reduced by the basis if that does not fill in a sparse one. */
  StoredColumn store(Column column) {
    boolean asItIs = columns.isEmpty() || 2 * column.size() < length;
    return asItIs ? new StoredColumn(column, column, new double[0]) : reduce(column);
  }

  /**
   * Sets to 0 the few values that dwarf all others, such as a fill value, and returns true if there
   * were any. A fit of them would cost the other rows their digits.
   */
  private static boolean removeFarValues(double[] column) {
    double limit = Vectors.normInf(column, Field.REAL) / FAR;
    int far = 0;
    int near = 0;
    for (double value : column) {
      far += Math.abs(value) > limit ? 1 : 0;
      near += Math.abs(value) <= limit && value != 0 ? 1 : 0;
    }
    if (far >= near) {
      return false;
    }
    Arrays.setAll(column, i -> Math.abs(column[i]) > limit ? 0 : column[i]);
    var unused = removeFarValues(column);
    return true;
  }

  /** Returns a column less its least-squares fit by the basis. */
  StoredColumn reduce(Column column) {
    double[] original = column.asDense(length);
    double[] rest = original.clone();
    double[] coefficients = new double[columns.size()];
    boolean far = removeFarValues(rest);
    qr.fit(rest, coefficients);
    double terms = far ? Double.POSITIVE_INFINITY : 0;
    for (int k = 0; k < coefficients.length; k++) {
      terms += Math.abs(coefficients[k]) * Math.sqrt(columns.get(k).squaredNorm());
    }
    if (terms > CANCELLATION * Vectors.norm(rest)) {
      double[] low = new double[length];
      Vectors.copy(original, rest);
      for (int k = 0; k < coefficients.length; k++) {
        Compensated.addTo(-coefficients[k], columns.get(k), rest, low);
      }
      Compensated.normalise(rest, low);
    }
    return new StoredColumn(column, Column.dense(rest), coefficients);
  }
}
