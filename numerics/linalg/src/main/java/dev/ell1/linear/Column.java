package dev.ell1.linear;

import dev.ell1.input.BadInputException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of one column, dense or sparse. It shares the arrays that it was made from.
 *
 * <p>Positions count {@code double}s in a vector of the operator's range. So row i of a complex
 * matrix has the positions 2i and 2i + 1, and a sparse complex column stores both or neither.
 */
public final class Column {
  private final double[] values;
  private final int @Nullable [] positions;
  private final int from;
  private final int to;

  private Column(double[] values, int @Nullable [] positions, int from, int to) {
    this.values = values;
    this.positions = positions;
    this.from = from;
    this.to = to;
  }

  /** Returns a view of a dense column. */
  public static Column dense(double[] values) {
    return new Column(values, null, 0, values.length);
  }

  /** Returns a view of the entries from ≤ k &lt; to, whose positions strictly increase. */
  public static Column sparse(int[] positions, double[] values, int from, int to) {
    if (from < 0 || from > to || to > Math.min(positions.length, values.length)) {
      throw new BadInputException("The entries " + from + " to " + to + " lie outside the arrays.");
    }
    return new Column(values, positions, from, to);
  }

  /** Returns true if every position is stored. */
  public boolean isDense() {
    return positions == null;
  }

  /** Returns the number of stored values. */
  public int size() {
    return to - from;
  }

  /** Returns the position of the k-th stored value. */
  public int position(int k) {
    return positions == null ? k : positions[from + k];
  }

  /** Returns the k-th stored value. */
  public double value(int k) {
    return values[from + k];
  }

  /** Returns the column with the given length, to be read only: a dense one is not copied. */
  public double[] asDense(int length) {
    if (positions == null) {
      checkSize(length);
      return values;
    }
    double[] dense = new double[length];
    addTo(1, dense);
    return dense;
  }

  /** Returns the real inner product with a vector of the operator's range. */
  public double dot(double[] vector) {
    if (positions == null) {
      return Vectors.dot(values, vector);
    }
    // Two sums, so that an addition need not wait for the one before.
    double even = 0;
    double odd = 0;
    int k = from;
    for (; k + 1 < to; k += 2) {
      even += values[k] * vector[positions[k]];
      odd += values[k + 1] * vector[positions[k + 1]];
    }
    return even + odd + (k < to ? values[k] * vector[positions[k]] : 0);
  }

  /** Returns the real inner product with another column. */
  public double dot(Column other) {
    if (other.positions == null) {
      return dot(other.values);
    }
    if (positions == null) {
      return other.dot(values);
    }
    double sum = 0;
    int j = other.from;
    for (int k = from; k < to; k++) {
      while (j < other.to && other.positions[j] < positions[k]) {
        j++;
      }
      if (j < other.to && other.positions[j] == positions[k]) {
        sum += values[k] * other.values[j];
      }
    }
    return sum;
  }

  /** Computes the inner products with four vectors whose values lie side by side in one array. */
  public void dotsOfFour(double[] interleaved, double[] out) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int k = from; k < to; k++) {
      int at = 4 * (positions == null ? k : positions[k]);
      d += values[k] * interleaved[at + 3];
      c += values[k] * interleaved[at + 2];
      b += values[k] * interleaved[at + 1];
      a += values[k] * interleaved[at];
    }
    out[0] = a;
    out[1] = b;
    out[2] = c;
    out[3] = d;
  }

  /** Returns Σ|aᵢvᵢ|, which sets the rounding of the inner product with a vector. */
  public double termsOfDot(double[] vector) {
    double even = 0;
    double odd = 0;
    int k = 0;
    for (int size = size(); k + 1 < size; k += 2) {
      even += Math.abs(value(k) * vector[position(k)]);
      odd += Math.abs(value(k + 1) * vector[position(k + 1)]);
    }
    return even + odd + (k < size() ? Math.abs(value(k) * vector[position(k)]) : 0);
  }

  /** Returns the sum of the squares of the values. */
  public double squaredNorm() {
    if (positions == null) {
      return Vectors.dot(values, values);
    }
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += values[k] * values[k];
    }
    return sum;
  }

  /** Returns the norm, also where its square would overflow or underflow. */
  public double norm() {
    double square = squaredNorm();
    return square > 1e-280 && square < 1e280 ? Math.sqrt(square) : Vectors.norm(values());
  }

  /** Adds the square of each value to its position in a vector. */
  public void addSquaresTo(double[] vector) {
    for (int k = from; k < to; k++) {
      vector[positions == null ? k : positions[k]] += values[k] * values[k];
    }
  }

  /** Computes vector ← vector + factor·column. */
  public void addTo(double factor, double[] vector) {
    if (positions == null) {
      Vectors.axpy(factor, values, vector);
      return;
    }
    for (int k = from; k < to; k++) {
      vector[positions[k]] += factor * values[k];
    }
  }

  /** Returns a copy of this column, multiplied by a factor. */
  public Column times(double factor) {
    double[] scaled = values();
    Vectors.scale(factor, scaled, scaled);
    return withValues(scaled);
  }

  /** Returns a copy of this column, with each value multiplied by the factor at its position. */
  public Column times(double[] factors) {
    double[] scaled = Vectors.of(size(), k -> value(k) * factors[position(k)]);
    return withValues(scaled);
  }

  /** Returns a copy of this complex column, multiplied by the imaginary unit. */
  public Column timesI() {
    double[] turned = new double[size()];
    for (int k = 0; k < turned.length; k += 2) {
      turned[k] = -value(k + 1);
      turned[k + 1] = value(k);
    }
    return withValues(turned);
  }

  /** Copies the positions and the stored values into two arrays, from an index on. */
  public void copyTo(int[] positionsOut, double[] valuesOut, int at) {
    System.arraycopy(values, from, valuesOut, at, size());
    for (int k = 0; k < size(); k++) {
      positionsOut[at + k] = position(k);
    }
  }

  /** Returns a new array with the stored values. */
  public double[] values() {
    return Arrays.copyOfRange(values, from, to);
  }

  /** Returns a column with these positions and other values, whose array it shares. */
  public Column withValues(double[] replaced) {
    checkSize(replaced.length);
    int[] kept = positions == null ? null : Arrays.copyOfRange(positions, from, to);
    return new Column(replaced, kept, 0, replaced.length);
  }

  private void checkSize(int expected) {
    if (expected != size()) {
      throw BadInputException.refusal("The column has %s values, not %s.", size(), expected);
    }
  }

  /** Returns this real column as a complex one. */
  Column toComplex() {
    double[] wide = Field.COMPLEX.fromReal(values());
    if (positions == null) {
      return dense(wide);
    }
    int[] spread = new int[wide.length];
    Arrays.setAll(spread, k -> 2 * position(k / 2) + k % 2);
    return sparse(spread, wide, 0, wide.length);
  }
}
