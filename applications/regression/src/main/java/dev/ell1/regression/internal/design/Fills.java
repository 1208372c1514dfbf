package dev.ell1.regression.internal.design;

import com.google.common.collect.Maps;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What the features of categories hold in their gaps. A gap has the share of every level, so a
 * category adds the product of its gaps and its shares to its 0/1 columns. Only the two factors are
 * stored.
 */
public final class Fills {
  /** The fills of features that have no gaps. */
  public static final Fills NONE = new Fills(Map.of());

  /** One category: 1 in the rows of its gaps, and the value there of each of its features. */
  public record Fill(Column gaps, Column shares) {}

  private final NavigableMap<Integer, Fill> fills;

  /** Takes each category under the index of its first feature. */
  public Fills(Map<Integer, Fill> byFirstFeature) {
    this.fills = new TreeMap<>(byFirstFeature);
  }

  /** Returns the fills of some rows. */
  public Fills on(RowSubset rows) {
    return new Fills(
        Maps.transformValues(fills, fill -> new Fill(rows.select(fill.gaps, false), fill.shares)));
  }

  /** Adds what the gaps give to Xβ. */
  public void addTo(double[] beta, double[] image) {
    fills.forEach(
        (first, fill) -> {
          double sum = 0;
          for (int k = 0; k < fill.shares.size(); k++) {
            sum += fill.shares.value(k) * beta[first + k];
          }
          fill.gaps.addTo(sum, image);
        });
  }

  /** Adds what the gaps give to Xᵀy. */
  void addToAdjoint(double[] y, double[] out) {
    fills.forEach(
        (first, fill) -> {
          double sum = fill.gaps.dot(y);
          for (int k = 0; k < fill.shares.size(); k++) {
            out[first + k] += fill.shares.value(k) * sum;
          }
        });
  }

  /** Returns feature j, given its stored column. If it has gaps, that is a new column. */
  Column filled(int j, Column stored) {
    double share = share(j);
    if (share == 0) {
      return stored;
    }
    Column gaps = gaps(j);
    int[] rows = new int[stored.size() + gaps.size()];
    double[] values = new double[rows.length];
    int size = 0;
    for (int s = 0, g = 0; s < stored.size() || g < gaps.size(); size++) {
      int own = s < stored.size() ? stored.position(s) : Integer.MAX_VALUE;
      int gap = g < gaps.size() ? gaps.position(g) : Integer.MAX_VALUE;
      rows[size] = Math.min(own, gap);
      values[size] = own <= gap ? stored.value(s++) : 0;
      values[size] += gap <= own ? share * gaps.value(g++) : 0;
    }
    return Column.sparse(rows, values, 0, size);
  }

  /** Adds the gaps of feature j to the rows from ≤ i &lt; to that were gathered from its column. */
  void addToBlock(int j, RowSubset rows, int from, int to, double[] block) {
    double share = share(j);
    if (share != 0) {
      double[] gathered = new double[block.length];
      rows.gather(gaps(j), from, to, gathered);
      Vectors.axpy(share, gathered, block);
    }
  }

  /** Returns the value of feature j in a gap, which is 0 if it has none. */
  public double share(int j) {
    Map.Entry<Integer, Fill> entry = fills.floorEntry(j);
    return entry == null || j - entry.getKey() >= entry.getValue().shares.size()
        ? 0
        : entry.getValue().shares.value(j - entry.getKey());
  }

  /** Returns the gaps of a feature whose {@link #share} is not 0. */
  public Column gaps(int j) {
    return fills.floorEntry(j).getValue().gaps;
  }

  /** Returns the number of entries that the gaps stand for. */
  public long entryCount() {
    return fills.values().stream()
        .mapToLong(fill -> (long) fill.gaps.size() * fill.shares.size())
        .sum();
  }
}
