package dev.ell1.operators.internal.analysis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The factor UᵀDU of Σ wᵢrᵢrᵢᵀ, for rows rᵢ whose nonzeros span a limited range of columns. It
 * takes the rows one at a time by plane rotations without square roots (W. M. Gentleman, "Least
 * squares computations by Givens transformations without square roots", J. Inst. Maths Applics 12,
 * 1973). Unlike a Cholesky factor of the sum, it keeps what light rows say beside very heavy ones.
 *
 * <p>A row holds column j at the index j mod bandwidth, so that two rows are combined by a loop
 * with one index, which the JIT compiler vectorises. With the bandwidth n the factor is dense.
 */
final class BandedQr {
  private final int order;
  private final int bandwidth;
  private final double[] pivots;

  /** The rows of U without their unit diagonal. */
  private final double[][] upper;

  /** The columns that depend on earlier ones. A solution is 0 there. */
  private final boolean[] dropped;

  BandedQr(int order, int bandwidth) {
    this.order = order;
    this.bandwidth = bandwidth;
    pivots = new double[order];
    upper = new double[order][bandwidth];
    dropped = new boolean[order];
  }

  /**
   * Starts again from a diagonal matrix, or from 0. A column with a diagonal entry is not dropped.
   */
  void clear(double @Nullable [] diagonal) {
    Arrays.setAll(pivots, j -> diagonal == null ? 0 : diagonal[j]);
    for (double[] row : upper) {
      Arrays.fill(row, 0);
    }
  }

  /** Drops, from now on, each column that has no pivot yet. */
  void dropEmptyColumns() {
    for (int j = 0; j < order; j++) {
      dropped[j] = pivots[j] == 0;
    }
  }

  /**
   * Adds a row that spans the columns first to last, and leaves zeros in its array. No earlier row
   * may end after it.
   *
   * @param noise for each column, the weighted square below which an entry is taken for rounding
   */
  void add(double[] row, int first, int last, double weight, double[] noise) {
    int slot = first % bandwidth;
    for (int j = first; j <= last; j++) {
      double entry = row[slot];
      row[slot] = 0;
      slot = slot + 1 < bandwidth ? slot + 1 : 0;
      double square = weight * entry * entry;
      if (square == 0 || (pivots[j] == 0 && (dropped[j] || square <= noise[j]))) {
        continue;
      }
      double pivot = pivots[j] + square;
      double inverse = 1 / pivot;
      double keep = pivots[j] * inverse;
      double take = weight * entry * inverse;
      int end = slot + last - j;
      rotate(keep, take, entry, upper[j], row, slot, Math.min(end, bandwidth));
      rotate(keep, take, entry, upper[j], row, 0, end - bandwidth);
      pivots[j] = pivot;
      weight *= keep;
    }
  }

  private static void rotate(
      double keep, double take, double entry, double[] upper, double[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      double u = upper[i];
      double r = row[i];
      upper[i] = keep * u + take * r;
      row[i] = r - entry * u;
    }
  }

  /** Solves UᵀDU·u = v in place. */
  void solve(double[] v) {
    for (int j = 0, slot = 0; j < order; j++, slot = slot + 1 < bandwidth ? slot + 1 : 0) {
      double[] row = upper[j];
      double value = v[j];
      int end = Math.min(order, j + bandwidth);
      for (int c = j + 1, i = slot + 1; c < end; c++, i++) {
        v[c] -= value * row[i < bandwidth ? i : i - bandwidth];
      }
      v[j] = pivots[j] > 0 ? value / pivots[j] : 0;
    }
    for (int j = order - 1, slot = j % bandwidth;
        j >= 0;
        j--, slot = (slot > 0 ? slot : bandwidth) - 1) {
      double[] row = upper[j];
      double value = v[j];
      int end = Math.min(order, j + bandwidth);
      for (int c = j + 1, i = slot + 1; c < end; c++, i++) {
        value -= v[c] * row[i < bandwidth ? i : i - bandwidth];
      }
      v[j] = value;
    }
  }
}
