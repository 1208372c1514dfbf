package dev.ell1.spark.internal.operator;

import dev.ell1.internal.dense.Gram;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.spark.internal.block.Block;
import dev.ell1.spark.internal.block.SparseBlock;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One partition's term of the Gram matrix of some columns: the rows from {@code first} on of its
 * lower triangle, packed one after another.
 */
final class GramSum {
  /**
   * Dense rows are turned into pieces of columns this long, so that a few hundred stay in cache.
   */
  private static final int TILE = 256;

  /** The values in one cache line. */
  private static final int CACHE_LINE = 8;

  private final int[] columns;
  private final int first;
  private final int rowLength;
  private final double[] sum;
  private final double[][] waiting = new double[TILE][];
  private int waitingCount;

  // Each is made for the first block that needs it.
  private double[][] tile = {};
  private double[][] tileGram = {};
  private int[] places = {};

  GramSum(int[] columns, int first, int rowLength) {
    this.columns = columns;
    this.first = first;
    this.rowLength = rowLength;
    this.sum = new double[(int) size(first, columns.length)];
  }

  /** Returns the number of values in the rows first ≤ i &lt; end of a lower triangle. */
  static long size(int first, int end) {
    return (end * (end + 1L) - first * (first + 1L)) / 2;
  }

  void add(Block block) {
    if (block instanceof SparseBlock) {
      addSparse(block);
      return;
    }
    for (int i = 0; i < block.count(); i++) {
      waiting[waitingCount++] = block.vector(i).asDense(rowLength);
      if (waitingCount == TILE) {
        addWaiting();
      }
    }
  }

  double[] finish() {
    if (waitingCount > 0) {
      addWaiting();
    }
    return sum;
  }

  private void addWaiting() {
    int count = columns.length;
    if (tile.length == 0) {
      tile = new double[count][TILE];
      tileGram = new double[count][];
      Arrays.setAll(tileGram, i -> new double[i < first ? 0 : i + 1]);
    }
    for (int from = 0; from < waitingCount; from += CACHE_LINE) {
      transpose(from, Math.min(waitingCount, from + CACHE_LINE));
    }
    Gram.lower(tile, waitingCount, first, count, tileGram, Execution.serial());
    for (int i = first, at = 0; i < count; at += ++i) {
      double[] row = tileGram[i];
      for (int j = 0; j <= i; j++) {
        sum[at + j] += row[j];
      }
    }
    waitingCount = 0;
  }

  /** Copies a few rows at a time, which fills one cache line of each column. */
  private void transpose(int from, int to) {
    for (int c = 0; c < columns.length; c++) {
      double[] piece = tile[c];
      int column = columns[c];
      for (int r = from; r < to; r++) {
        piece[r] = waiting[r][column];
      }
    }
  }

  private void addSparse(Block block) {
    if (places.length == 0) {
      places = new int[rowLength];
      Arrays.fill(places, -1);
      IntStream.range(0, columns.length).forEach(c -> places[columns[c]] = c);
    }
    int[] present = new int[columns.length];
    double[] values = new double[columns.length];
    for (int i = 0; i < block.count(); i++) {
      Column row = block.vector(i);
      int count = 0;
      for (int k = 0; k < row.size(); k++) {
        if (places[row.position(k)] >= 0) {
          present[count] = places[row.position(k)];
          values[count++] = row.value(k);
        }
      }
      addOuterProduct(present, values, count);
    }
  }

  private void addOuterProduct(int[] present, double[] values, int count) {
    for (int a = 0; a < count; a++) {
      if (present[a] >= first) {
        int at = (int) size(first, present[a]);
        for (int b = 0; b < count; b++) {
          if (present[b] <= present[a]) {
            sum[at + present[b]] += values[a] * values[b];
          }
        }
      }
    }
  }
}
