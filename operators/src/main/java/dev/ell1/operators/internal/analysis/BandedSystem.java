package dev.ell1.operators.internal.analysis;

import com.google.common.base.Suppliers;
import dev.ell1.linear.Column;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A QR factor in a band. Its time and memory are linear in n if the rows of A and K are banded. */
final class BandedSystem extends DirectSystem {
  /** A column is dependent if others leave less than the root of this share of it. */
  private static final double DEPENDENT = 1e-23;

  /** The pairs of values between two looks at the clock. */
  private static final int WORK_PER_POLL = 1 << 16;

  private final int bandwidth;
  private final Supplier<BandedQr> factor = Suppliers.memoize(this::findDependentColumns);

  /** The groups that are not 0, sorted by their last column. */
  private int[] order = {};

  private BandedSystem(OperatorPair pair, GroupRows rows, int bandwidth) {
    super(pair, rows);
    this.bandwidth = bandwidth;
  }

  /** Returns null if the band of A, of K or of the factor would take more than so many values. */
  static @Nullable BandedSystem of(OperatorPair pair, GroupRows rows, long limit) {
    int bandwidth = Math.max(1, IntStream.range(0, rows.count).map(rows::span).max().orElseThrow());
    double spans =
        Math.max(rows.sum(0, rows.split, rows::span), rows.sum(rows.split, rows.count, rows::span));
    return Math.max(spans, (double) bandwidth * pair.xLength) > limit
        ? null
        : new BandedSystem(pair, rows, bandwidth);
  }

  @Override
  public double cost() {
    return rows.sum(0, rows.count, group -> rows.span(group) * (rows.span(group) + 1.0) / 2);
  }

  @Override
  public void factor(Weights g, Weights h, double @Nullable [] diagonal) {
    factor.get().clear(diagonal);
    addAll(factor.get(), g, h, new double[pair.xLength]);
  }

  /**
   * If A and K have a common null space, enough entries of the solution are 0 to make it unique.
   */
  @Override
  public void solve(double[] v) {
    factor.get().solve(v);
  }

  private void addAll(BandedQr qr, Weights g, Weights h, double[] noise) {
    int stride = 1 + WORK_PER_POLL / bandwidth / bandwidth;
    double[][] members = new double[Math.max(rows.size(0), rows.size(rows.split))][bandwidth];
    for (int k = 0; k < order.length; k++) {
      if (k % stride == 0) {
        pair.execution.checkCancelled();
      }
      int group = order[k];
      int base = rows.first[group] - rows.first[group] % bandwidth;
      for (int member = 0; member < rows.size(group); member++) {
        Column row = rows.row(group, member);
        for (int p = 0; p < row.size(); p++) {
          int slot = row.position(p) - base;
          members[member][slot < bandwidth ? slot : slot - bandwidth] = row.value(p);
        }
      }
      double weight = weigh(g, h, group, members);
      for (int member = 0; member < rows.size(group); member++) {
        qr.add(members[member], rows.first[group], rows.last[group], weight, noise);
      }
    }
  }

  /** Factors rows of equal norms, and drops the columns of which only rounding is left. */
  private BandedQr findDependentColumns() {
    double[] weights =
        Arrays.stream(squaredNorms.get()).map(square -> square > 0 ? 1 / square : 0).toArray();
    order =
        IntStream.range(0, rows.count)
            .filter(group -> rows.span(group) > 0)
            .mapToLong(group -> (long) rows.last[group] << Integer.SIZE | group)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    double[] noise = rows.weightedSquares(rows.count, group -> DEPENDENT * weights[group]);
    BandedQr qr = new BandedQr(pair.xLength, bandwidth);
    addAll(qr, row -> weights[row], group -> weights[rows.split + group], noise);
    qr.dropEmptyColumns();
    return qr;
  }
}
