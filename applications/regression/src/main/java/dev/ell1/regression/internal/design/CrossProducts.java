package dev.ell1.regression.internal.design;

import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.dense.Gram;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.internal.standard.Spread;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The weighted Gram matrix of the features, the response and a column of ones, over some rows.
 * Column j enters as (column − centre)/unit, with the centres and units of all the data. So the
 * matrix of a training set is that of all rows less that of the held-out rows.
 *
 * @param magnitudes the diagonal of the largest matrix that went into this one, which sets its
 *     rounding
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record CrossProducts(Frame frame, double[][] lower, double[] magnitudes) {

  /** The rows that are gathered at a time. For a few hundred features they fit in the cache. */
  private static final int BLOCK = 512;

  /** The roundings of one entry apart from its sums: centring, weighting and adding folds. */
  private static final int OTHER_ROUNDINGS = 64;

  /** The relative accuracy that a sum of squared errors must have. */
  private static final double ERROR_ACCURACY = 1e-7;

  /** A variance is taken from the matrix only if cancellation has left this share of it. */
  static final double TRUSTED = 1.0 / 16;

  /** The features and then the response, with what is taken off each and what divides it. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Frame(Column[] columns, Fills fills, double[] centres, double[] units) {}

  /** Returns the matrix of no row, in the centres and units of a design. */
  public static CrossProducts empty(Design design, double[] response) {
    Features features = design.features();
    int n = features.count();
    Column[] columns = Arrays.copyOf(features.columns(), n + 1);
    Spread[] spreads = Arrays.copyOf(features.spreads(), n + 1);
    columns[n] = Column.dense(response);
    spreads[n] = design.rows().spread(columns[n], new double[design.rows().count()]);
    Frame frame = new Frame(columns, features.fills(), new double[n + 1], new double[n + 1]);
    for (int j = 0; j <= n; j++) {
      frame.centres[j] = design.intercept() ? spreads[j].mean() : 0;
      double size =
          Math.max(spreads[j].deviation(), Math.abs(spreads[j].mean() - frame.centres[j]));
      frame.units[j] = size < Double.MIN_NORMAL ? 1 : size;
    }
    return of(frame, Cholesky.triangle(n + 2));
  }

  private static CrossProducts of(Frame frame, double[][] lower) {
    return new CrossProducts(
        frame, lower, IntStream.range(0, lower.length).mapToDouble(j -> lower[j][j]).toArray());
  }

  /** Returns the matrix of other rows, in the same centres and units. It reads each row once. */
  public CrossProducts over(RowSubset rows, Execution execution) {
    int order = frame.columns.length + 1;
    double[][] sum = Cholesky.triangle(order);
    double[][] part = Cholesky.triangle(order);
    double[][] block = new double[order][Math.min(BLOCK, rows.count())];
    for (int from = 0; from < rows.count(); from += BLOCK) {
      int length = Math.min(BLOCK, rows.count() - from);
      double[] roots = block[order - 1];
      System.arraycopy(rows.roots(), from, roots, 0, length);
      for (int j = 0; j < order - 1; j++) {
        rows.gather(frame.columns[j], from, from + length, block[j]);
        frame.fills.addToBlock(j, rows, from, from + length, block[j]);
        standardize(block[j], frame.centres[j], 1 / frame.units[j], roots, length);
      }
      Gram.lower(block, length, 0, order, part, execution);
      for (int i = 0; i < order; i++) {
        Vectors.axpy(1, part[i], sum[i]);
      }
    }
    return of(frame, sum);
  }

  /** Returns the matrix of these rows and others. */
  public CrossProducts plus(CrossProducts other) {
    return of(frame, combined(1, other));
  }

  /** Returns the matrix of these rows without some of them. */
  public CrossProducts minus(CrossProducts part) {
    return new CrossProducts(frame, combined(-1, part), magnitudes);
  }

  private double[][] combined(double sign, CrossProducts other) {
    double[][] sum = Cholesky.triangle(lower.length);
    for (int i = 0; i < sum.length; i++) {
      Vectors.combine(1, lower[i], sign, other.lower[i], sum[i]);
    }
    return sum;
  }

  /** Returns the spread of a feature on these rows, or null if rounding has hidden it. */
  public @Nullable Spread spread(int j) {
    double squares = entry(j, j, true);
    double deviation = Math.sqrt(squares / lower[lower.length - 1][lower.length - 1]);
    return squares > TRUSTED * magnitude(j, true) * magnitude(j, true)
        ? new Spread(frame.centres[j] + mean(j) * unit(j), deviation * unit(j))
        : null;
  }

  /**
   * Returns the weighted sum of the squared errors on these rows, or NaN if rounding hides it.
   *
   * @param training the rows on which the intercept is fitted, or null if there is none
   */
  public double squaredError(Column coefficients, @Nullable CrossProducts training) {
    int n = lower.length - 2;
    double[] u = new double[n + 2];
    coefficients.addTo(-1, u);
    Arrays.setAll(u, j -> j < n ? u[j] * unit(j) / unit(n) : j == n ? 1 : 0);
    if (training != null) {
      u[n + 1] = -Vectors.dot(u, training.lower[n + 1]) / training.lower[n + 1][n + 1];
    }
    double sum = 0;
    double size = 0;
    for (int i = 0; i < u.length; i++) {
      if (u[i] != 0) {
        size += Math.abs(u[i]) * Math.sqrt(magnitudes[i]);
        sum += u[i] * (2 * Kernels.active().dot(lower[i], u, 0, i) + lower[i][i] * u[i]);
      }
    }
    return rounding() * size * size <= ERROR_ACCURACY * sum ? sum * unit(n) * unit(n) : Double.NaN;
  }

  /** Returns the inner product of two columns, for j ≤ i, perhaps about their means here. */
  double entry(int i, int j, boolean centred) {
    return centred ? lower[i][j] - mean(i) * lower[lower.length - 1][j] : lower[i][j];
  }

  /** Returns dⱼ such that the error of {@link #entry} is at most {@link #rounding()}·dᵢdⱼ. */
  double magnitude(int j, boolean centred) {
    double shift = centred ? Math.abs(mean(j)) * Math.sqrt(magnitudes[lower.length - 1]) : 0;
    return Math.sqrt(magnitudes[j]) + shift;
  }

  /**
   * Returns the worst relative error of a sum over the rows, and of a difference of two such sums.
   * Each has a unit of rounding for each term of a block, and for each block.
   */
  double rounding() {
    int rowCount = frame.columns[frame.columns.length - 1].size();
    return Math.ulp(1.0) * (BLOCK + (double) rowCount / BLOCK + OTHER_ROUNDINGS);
  }

  double unit(int j) {
    return frame.units[j];
  }

  private double mean(int j) {
    return lower[lower.length - 1][j] / lower[lower.length - 1][lower.length - 1];
  }

  private static void standardize(
      double[] values, double centre, double factor, double[] roots, int length) {
    for (int i = 0; i < length; i++) {
      values[i] = (values[i] - centre) * factor * roots[i];
    }
  }
}
