package dev.ell1.operators.internal.analysis;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A direct solver for AᵀGA + KᵀHK, where G and H have one block for each entry of Ax and each group
 * of Kx.
 */
public abstract class DirectSystem {
  /** A band is the more accurate, so a sparse factor must be this many times cheaper. */
  private static final double BAND_PREFERENCE = 10;

  /** A band of this cost takes about ten milliseconds, and no other factor is considered. */
  private static final double CHEAP_BAND = 1e7;

  /** The values that a band, or the rows of an operator within it, may take: 160 MB. */
  private static final long MOST_VALUES = 20_000_000;

  /** Beyond that, they may still take this many for each value of x. */
  private static final long VALUES_PER_COLUMN = 24;

  final OperatorPair pair;
  final GroupRows rows;
  final Supplier<double[]> squaredNorms;

  /** The blocks of G or H. Each is weight·CᵀC, where C is the identity unless it is overridden. */
  public interface Weights {
    /** Returns the weight of a group. */
    double weight(int group);

    /** Multiplies the rows of a group by C, in place. */
    default void mix(int group, double[][] rows) {}
  }

  DirectSystem(OperatorPair pair, GroupRows rows) {
    this.pair = pair;
    this.rows = rows;
    squaredNorms = Suppliers.memoize(rows::squaredNorms);
  }

  /** Returns the cheaper solver, or null if both would take too much memory. */
  public static @Nullable DirectSystem of(OperatorPair pair) {
    long limit = Math.min(1 << 29, Math.max(MOST_VALUES, VALUES_PER_COLUMN * pair.xLength));
    if (Stream.of(pair.columnsOfA(), pair.columnsOfK())
        .anyMatch(reader -> !reader.isLocal() && (long) reader.yLength() * pair.xLength > limit)) {
      return null;
    }
    GroupRows rows = new GroupRows(pair);
    DirectSystem banded = BandedSystem.of(pair, rows, limit);
    double cost = banded == null ? Double.POSITIVE_INFINITY : banded.cost();
    DirectSystem sparse =
        cost > CHEAP_BAND ? SparseSystem.of(pair, rows, cost / BAND_PREFERENCE) : null;
    return sparse == null ? banded : sparse;
  }

  /** Returns the cost of one factorisation, in pairs of values that it combines. */
  public abstract double cost();

  /** Returns the number of values that a product with A reads. */
  public double storedValues() {
    return rows.sum(0, rows.split, group -> rows.lengths[group]);
  }

  /** Returns the squared norms of A's rows, as they would be if its columns had like units. */
  public double[] squaredRowNorms() {
    return Arrays.copyOf(squaredNorms.get(), rows.split);
  }

  /** Factors the matrix with the given G and H, and perhaps a diagonal added to it. */
  public abstract void factor(Weights g, Weights h, double @Nullable [] diagonal);

  /** Solves with the last factor, in place. A common null space of A and K does no harm. */
  public abstract void solve(double[] v);

  /** Mixes the rows of a group of A or of K, and returns their weight. */
  final double weigh(Weights g, Weights h, int group, double[][] members) {
    Weights weights = group < rows.split ? g : h;
    int own = group < rows.split ? group : group - rows.split;
    if (rows.size(group) > 1) {
      weights.mix(own, members);
    }
    return weights.weight(own);
  }
}
