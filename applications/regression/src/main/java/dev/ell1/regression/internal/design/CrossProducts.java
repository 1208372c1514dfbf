package dev.ell1.regression.internal.design;

import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.dense.Gram;
import dev.ell1.internal.standard.Spread;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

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

  /** The roundings of one entry apart from its sums: centring, weighting and taking off a fold. */
  private static final int OTHER_ROUNDINGS = 64;

  /** The features and then the response, with what is taken off each and what divides it. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Frame(Column[] columns, Fills fills, double[] centres, double[] units) {}

  /** Returns the matrix of a design's rows, in its centres and units. */
  public static CrossProducts of(Design design, double[] response, Execution execution) {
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
    double[][] lower = sum(frame, design.rows(), execution);
    return new CrossProducts(
        frame, lower, IntStream.range(0, n + 2).mapToDouble(j -> lower[j][j]).toArray());
  }

  /** Reads each row once. */
  private static double[][] sum(Frame frame, RowSubset rows, Execution execution) {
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
    return sum;
  }

  /** Returns the matrix of these rows without some of them. */
  public CrossProducts without(RowSubset rows, Execution execution) {
    double[][] rest = sum(frame, rows, execution);
    for (int i = 0; i < rest.length; i++) {
      Vectors.subtract(lower[i], rest[i], rest[i]);
    }
    return new CrossProducts(frame, rest, magnitudes);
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
