package dev.ell1.internal.algebra;

import dev.ell1.internal.dense.Cholesky;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The span of some columns, by a rank-revealing QR factorisation that is accurate however nearly
 * dependent they are. A column within 16 ulp of the span of the others counts as dependent.
 *
 * <p>It keeps a well-conditioned basis B and the Cholesky factor R of BᵀB, so that Q = BR⁻¹. A
 * column that is far from the span of the earlier ones joins B as it is, and so stays sparse. Any
 * other is replaced by what is left of it after a fit, computed in twice the precision.
 */
public final class ColumnSpan {
  /** The sine of the angle to the others' span below which a column is dependent: 16 ulp. */
  public static final double DEPENDENT = 16 * Math.ulp(1.0);

  /** The squared sine below which a column is replaced. It bounds the condition of BᵀB. */
  private static final double WEAK = 1e-7;

  /** The rounding of a projection, which is done once a pass removes less than this share. */
  private static final double SETTLED = 1e-14;

  /** A vector that shrinks to this share lay in the span: twice the precision is exhausted. */
  private static final double EXHAUSTED = 1e-24;

  /** A pass gains at least seven digits. */
  private static final int MOST_PASSES = 8;

  /** Bounds the factor's memory, to 16 MB. */
  private static final int MOST_RANK = 2000;

  /** Multiplications that take about a second, in blocks and in twice the precision. */
  private static final double MOST_BLOCKED_WORK = 2e10;

  private static final double MOST_COMPENSATED_WORK = 2e8;

  /**
   * A vector of B, as high + low. It is the column {@code origin} minus {@code fit}, a combination
   * of the columns behind the earlier vectors; a column that joined as it is has neither array.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record BasisVector(
      int origin, Column high, double @Nullable [] low, double @Nullable [] fit, double square) {}

  private final int length;
  private final Execution execution;

  /** The given columns in the order in which they are taken, which all other indices follow. */
  private final int[] order;

  private final List<Column> columns = new ArrayList<>();
  private final double[] units;
  private final double[] norms;
  private final List<BasisVector> basis = new ArrayList<>();
  private final double[][] factor;

  private ColumnSpan(List<Column> given, int[] order, int length, Execution execution) {
    this.length = length;
    this.execution = execution;
    this.order = order;
    this.units = new double[given.size()];
    this.norms = new double[given.size()];
    this.factor = new double[Math.min(given.size(), length)][];
    for (int j = 0; j < units.length; j++) {
      Column column = given.get(order[j]);
      double norm = column.norm();
      boolean squarable = norm == 0 || (norm > 1e-100 && norm < 1e100);
      units[j] = squarable ? 1 : Math.scalb(1.0, -Math.getExponent(norm));
      norms[j] = units[j] * norm;
      columns.add(squarable ? column : column.times(units[j]));
    }
  }

  /**
   * Builds the basis. Where an earlier column turns out to be the dependent one, it starts again
   * from there if it may, and otherwise returns false.
   */
  private boolean build(boolean mayGoBack) {
    double[][] gram = Cholesky.triangle(columns.size() <= length ? columns.size() : 0);
    ColumnGram.extend(columns.subList(0, gram.length), length, 0, gram, execution);
    BitSet dropped = new BitSet();
    for (int j = 0; j < units.length && rank() < length; j = dropped.nextClearBit(j + 1)) {
      int dependent = append(j, columns.get(j), j < gram.length ? gram[j] : null);
      if (dependent >= 0 && dependent < j && !mayGoBack) {
        return false;
      } else if (dependent >= 0) {
        dropped.set(dependent);
        basis.removeIf(vector -> vector.origin >= dependent);
        j = dependent;
      }
    }
    return true;
  }

  /** Factors real columns of the given length. A complex column a stands for two, a and i·a. */
  public static ColumnSpan of(List<Column> columns, int length, Execution execution) {
    if (columns.size() <= length) {
      int[] given = Indices.all(columns.size());
      ColumnSpan span = new ColumnSpan(columns, given, length, execution);
      if (span.build(false)) {
        return span;
      }
    }
    ColumnSpan pivoted =
        new ColumnSpan(
            columns, ColumnPivoting.order(columns, length, execution), length, execution);
    pivoted.build(true);
    return pivoted;
  }

  /** Returns true if factoring so many columns of this length takes about a second or less. */
  public static boolean isAffordable(int count, int length) {
    double rank = Math.min(count, length);
    return rank <= MOST_RANK
        && count * rank * length <= (count <= length ? MOST_BLOCKED_WORK : MOST_COMPENSATED_WORK);
  }

  /** Returns the number of independent columns. */
  public int rank() {
    return basis.size();
  }

  /** Returns a new array with column k of Q. The columns are orthonormal to about 1e-8. */
  public double[] orthonormal(int k) {
    double[] shares = new double[k + 1];
    shares[k] = 1;
    Cholesky.backward(factor, k + 1, shares);
    double[] q = new double[length];
    for (int i = 0; i <= k; i++) {
      basis.get(i).high.addTo(shares[i], q);
    }
    return q;
  }

  /**
   * Subtracts from v its least-squares fit. What is left is right to an ulp of its own size,
   * however much larger v was.
   *
   * @return the coefficient of each column in the fit, which is 0 for a dependent one
   */
  public double[] removeFrom(double[] v) {
    return removeFrom(v, new double[length]);
  }

  /** The same for the vector high + low, in twice the precision. */
  public double[] removeFrom(double[] high, double[] low) {
    double floor = EXHAUSTED * Vectors.norm(high);
    double[] fit = inColumns(subtractFit(high, low, floor));
    if (rank() == length || Vectors.norm(high) <= floor) {
      Arrays.fill(high, 0);
      Arrays.fill(low, 0);
    }
    double[] coefficients = new double[units.length];
    for (int i = 0; i < fit.length; i++) {
      coefficients[order[basis.get(i).origin]] = fit[i] * units[basis.get(i).origin];
    }
    return coefficients;
  }

  /** Returns the well-conditioned basis, rounded to doubles. */
  public List<Column> basis() {
    return basis.stream().map(BasisVector::high).toList();
  }

  /** Adds a column and returns −1, or returns the column that it shows to be dependent. */
  private int append(int j, Column column, double @Nullable [] gramRow) {
    execution.checkCancelled();
    double square = norms[j] * norms[j];
    double[] row = factorRow(column, gramRow);
    double[] shares = Arrays.copyOf(row, rank());
    Cholesky.backward(factor, rank(), shares);
    double terms = square;
    for (int i = 0; i < shares.length; i++) {
      terms += shares[i] * shares[i] * basis.get(i).square;
    }
    if (square - Vectors.dot(row, row) > WEAK * terms) {
      add(new BasisVector(j, column, null, null, square), row);
      return -1;
    }
    double[] high = column.asDense(length).clone();
    double[] low = new double[length];
    double[] fit = inColumns(subtractFit(high, low, DEPENDENT * norms[j]));
    double left = Vectors.norm(high);
    // The column with the largest term in this near dependence is the closest to the others' span.
    int closest = j;
    double largest = norms[j];
    for (int i = 0; i < fit.length; i++) {
      int origin = basis.get(i).origin;
      if (Math.abs(fit[i]) * norms[origin] > largest) {
        closest = origin;
        largest = Math.abs(fit[i]) * norms[origin];
      }
    }
    if (left <= DEPENDENT * largest) {
      return left <= DEPENDENT * norms[j] ? j : closest;
    }
    Column rest = Column.dense(high);
    add(new BasisVector(j, rest, low, fit, left * left), factorRow(rest, null));
    return -1;
  }

  /** Returns R⁻ᵀBᵀa, with room for the diagonal. */
  private double[] factorRow(Column column, double @Nullable [] gramRow) {
    double[] row = new double[rank() + 1];
    for (int i = 0; i < rank(); i++) {
      BasisVector other = basis.get(i);
      row[i] =
          gramRow != null && other.low == null ? gramRow[other.origin] : other.high.dot(column);
    }
    Cholesky.forward(factor, rank(), row);
    return row;
  }

  private void add(BasisVector vector, double[] row) {
    row[rank()] = Math.sqrt(vector.square - Vectors.dot(row, row));
    factor[rank()] = row;
    basis.add(vector);
  }

  /** Refines until nothing of the span is left, and returns the fit's coefficients in B. */
  private double[] subtractFit(double[] high, double[] low, double floor) {
    double[] total = new double[rank()];
    double[] shares = new double[rank()];
    for (int pass = 0; pass < MOST_PASSES && Vectors.norm(high) > floor; pass++) {
      for (int i = 0; i < shares.length; i++) {
        BasisVector vector = basis.get(i);
        shares[i] = Compensated.dot(vector.high, high, low);
        shares[i] += vector.low == null ? 0 : Vectors.dot(vector.low, high);
      }
      Cholesky.forward(factor, rank(), shares);
      double removed = Vectors.norm(shares);
      Cholesky.backward(factor, rank(), shares);
      for (int i = 0; i < shares.length; i++) {
        BasisVector vector = basis.get(i);
        Compensated.addTo(-shares[i], vector.high, high, low);
        if (vector.low != null) {
          Vectors.axpy(-shares[i], vector.low, low);
        }
      }
      Compensated.normalise(high, low);
      Vectors.axpy(1, shares, total);
      if (removed <= SETTLED * Vectors.norm(high)) {
        break;
      }
    }
    return total;
  }

  /** Turns coefficients of the vectors of B into those of the columns behind them. */
  private double[] inColumns(double[] shares) {
    double[] coefficients = shares.clone();
    for (int i = 0; i < shares.length; i++) {
      double[] fit = basis.get(i).fit;
      for (int k = 0; fit != null && k < i; k++) {
        coefficients[k] -= shares[i] * fit[k];
      }
    }
    return coefficients;
  }
}
