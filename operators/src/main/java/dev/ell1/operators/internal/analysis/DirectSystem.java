package dev.ell1.operators.internal.analysis;

import org.jspecify.annotations.Nullable;

/**
 * A direct solver for AᵀGA + KᵀHK, where G and H have one block for each entry of Ax and each group
 * of Kx.
 */
public interface DirectSystem {
  /** A band is the more accurate, so a sparse factor must be this many times cheaper. */
  double BAND_PREFERENCE = 10;

  /** A band of this cost takes about ten milliseconds, and no other factor is considered. */
  double CHEAP_BAND = 1e7;

  /** The blocks of G or H. Each is weight·CᵀC, where C is the identity unless it is overridden. */
  interface Weights {
    /** Returns the weight of a group. */
    double weight(int group);

    /** Multiplies the rows of a group by C, in place. */
    default void mix(int group, double[][] rows) {}
  }

  /** Returns the cheaper solver, or null if both would take too much memory. */
  static @Nullable DirectSystem of(OperatorPair pair) {
    DirectSystem banded = BandedSystem.of(pair);
    double cost = banded == null ? Double.POSITIVE_INFINITY : banded.cost();
    DirectSystem sparse = cost > CHEAP_BAND ? SparseSystem.of(pair, cost / BAND_PREFERENCE) : null;
    return sparse == null ? banded : sparse;
  }

  /** Returns the cost of one factorisation, in pairs of values that it combines. */
  double cost();

  /** Returns the number of values that a product with A reads. */
  double storedValues();

  /** Returns the {@link RowUnits} of A, to be read only. */
  double[] squaredRowNorms();

  /** Factors the matrix with the given G and H. */
  default void factor(Weights g, Weights h) {
    factor(g, h, null);
  }

  /** Does the same, with a diagonal added to the matrix. */
  void factor(Weights g, Weights h, double @Nullable [] diagonal);

  /** Solves with the last factor, in place. A common null space of A and K does no harm. */
  void solve(double[] v);
}
