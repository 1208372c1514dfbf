package dev.ell1.operators.internal.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A QR factor in a band. Its time and memory are linear in n if the rows of A and K are banded. */
final class BandedSystem implements DirectSystem {
  /** The values that the factor, or the rows of an operator, may take: 160 MB. */
  private static final long MOST_VALUES = 20_000_000;

  /** Beyond that, they may still take this many for each value of x. */
  private static final long VALUES_PER_COLUMN = 24;

  /** A column is dependent if others leave less than the root of this share of it. */
  private static final double DEPENDENT = 1e-23;

  /** The pairs of values between two looks at the clock. */
  private static final int WORK_PER_POLL = 1 << 16;

  private final OperatorPair pair;
  private final BandedRows top;
  private final BandedRows bottom;
  private final int bandwidth;
  private final double[][] rows;
  private @Nullable BandedQr factor;
  private double[] noise = {};
  private double[] rowNorms = {};

  /** The groups of A, then those of K, numbered in that order and sorted by their last column. */
  private int[] order = {};

  private BandedSystem(OperatorPair pair, BandedRows top, BandedRows bottom, int bandwidth) {
    this.pair = pair;
    this.top = top;
    this.bottom = bottom;
    this.bandwidth = bandwidth;
    rows = new double[Math.max(top.groups.size(), bottom.groups.size())][bandwidth];
  }

  /** Returns the solver, or null if it would take too much memory. No entry is stored yet. */
  static @Nullable BandedSystem of(OperatorPair pair) {
    long limit = Math.min(1 << 30, Math.max(MOST_VALUES, VALUES_PER_COLUMN * pair.xLength));
    BandedRows top = BandedRows.measure(pair.columnsOfA(), pair.entries(), limit);
    if (top == null) {
      return null;
    }
    Regularizer penalty = pair.regularizer;
    BandedRows bottom = BandedRows.measure(pair.columnsOfK(), penalty.groups, limit);
    if (bottom == null) {
      return null;
    }
    int bandwidth = Math.max(1, Math.max(top.widestSpan(), bottom.widestSpan()));
    return (long) bandwidth * pair.xLength > limit
        ? null
        : new BandedSystem(pair, top, bottom, bandwidth);
  }

  @Override
  public double cost() {
    return top.rotations() + bottom.rotations();
  }

  @Override
  public double storedValues() {
    return top.size();
  }

  @Override
  public double[] squaredRowNorms() {
    prepared();
    return rowNorms;
  }

  @Override
  public void factor(Weights g, Weights h, double @Nullable [] diagonal) {
    prepared().clear(diagonal);
    addAll(prepared(), g, h);
  }

  /**
   * If A and K have a common null space, enough entries of the solution are 0 to make it unique.
   */
  @Override
  public void solve(double[] v) {
    prepared().solve(v);
  }

  private void addAll(BandedQr qr, Weights g, Weights h) {

    int stride = 1 + WORK_PER_POLL / bandwidth / bandwidth;
    for (int k = 0; k < order.length; k++) {
      if (k % stride == 0) {
        pair.execution.checkCancelled();
      }
      boolean upper = order[k] < top.groups.count();
      BandedRows source = upper ? top : bottom;
      Weights weights = upper ? g : h;
      int group = upper ? order[k] : order[k] - top.groups.count();
      for (int member = 0; member < source.groups.size(); member++) {
        source.copy(group, member, rows[member]);
      }
      weights.mix(group, rows);
      for (int member = 0; member < source.groups.size(); member++) {
        qr.add(rows[member], source.first[group], source.last[group], weights.weight(group), noise);
      }
    }
  }

  /** Loads the rows, and finds the dependent columns from a factor of rows with equal norms. */
  private BandedQr prepared() {
    if (factor == null) {
      top.load();
      bottom.load();
      order = sortedGroups();
      noise = new double[pair.xLength];
      BandedQr qr = new BandedQr(pair.xLength, bandwidth);
      rowNorms = RowUnits.squaredNorms(top.groups.count(), pair.xLength, top::forEachValue);
      addAll(
          qr, equilibrated(top, row -> rowNorms[row]), equilibrated(bottom, bottom::squaredNorm));
      qr.dropEmptyColumns();
      Arrays.fill(noise, 0);
      factor = qr;
    }
    return factor;
  }

  /** Returns weights that give the groups one norm, and adds their rounding to the noise. */
  private Weights equilibrated(BandedRows source, Weights squares) {
    Weights weights = group -> squares.weight(group) > 0 ? 1 / squares.weight(group) : 0;
    for (int group = 0; group < source.groups.count(); group++) {
      source.addSquares(group, DEPENDENT * weights.weight(group), noise);
    }
    return weights;
  }

  private int[] sortedGroups() {
    int split = top.groups.count();
    long[] keys =
        IntStream.range(0, split + bottom.groups.count())
            .filter(k -> k < split ? top.span(k) > 0 : bottom.span(k - split) > 0)
            .mapToLong(k -> (long) (k < split ? top.last[k] : bottom.last[k - split]) << 32 | k)
            .sorted()
            .toArray();
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }
}
