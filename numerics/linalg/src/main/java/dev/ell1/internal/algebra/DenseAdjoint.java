package dev.ell1.internal.algebra;

import static dev.ell1.internal.kernel.Kernels.TILE;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes AᵀY for a dense matrix in one pass over it, since memory is what limits a product. */
final class DenseAdjoint {
  /** A thread takes this many columns at a time. */
  private static final int SHARE = 256;

  private final int width;
  private final Execution execution;

  /** The columns of Y, and then those of A. */
  private final double[][] vectors;

  private final double[][] sums;
  private final IntConsumer task = this::multiply;
  private double[] out = {};

  private DenseAdjoint(List<Column> columns, int rows, int width, Execution execution) {
    this.width = width;
    this.execution = execution;
    this.vectors = new double[width + columns.size()][];
    Arrays.setAll(
        vectors, k -> k < width ? new double[rows] : columns.get(k - width).asDense(rows));
    this.sums = new double[(columns.size() + SHARE - 1) / SHARE][Kernels.TILE_SPACE];
  }

  /** Returns the product if A is real and dense, and lends its columns without copying them. */
  static @Nullable DenseAdjoint ifSuited(
      LinearOperator a, Products products, int width, Execution execution) {
    if (a.range() != Field.REAL
        || !a.hasColumns()
        || products.columns().access() != Columns.Access.LOCAL) {
      return null;
    }
    int rows = a.rowCount();
    int last = a.columnCount() - 1;
    int[] probes = {0, last / 2, last};
    List<Column> once = products.columns().fetch(probes);
    List<Column> again = products.columns().fetch(probes);
    for (int k = 0; k < probes.length; k++) {
      if (once.get(k).asDense(rows) != again.get(k).asDense(rows)) {
        return null;
      }
    }
    List<Column> all = products.columns().fetch(IntStream.rangeClosed(0, last).toArray());
    boolean dense = all.stream().allMatch(Column::isDense);
    return dense ? new DenseAdjoint(all, rows, width, execution) : null;
  }

  /** Computes AᵀY. Both matrices are stored row by row. */
  void compute(double[] y, double[] product) {
    for (int c = 0; c < width; c++) {
      for (int i = 0; i < vectors[c].length; i++) {
        vectors[c][i] = y[i * width + c];
      }
    }
    out = product;
    execution.forEach(sums.length, task);
  }

  private void multiply(int share) {
    int last = vectors.length - 1;
    int end = Math.min((share + 1) * SHARE, vectors.length - width);
    for (int j = share * SHARE; j < end; j += TILE) {
      for (int c = 0; c < width; c += TILE) {
        Kernels.active().tile(vectors, width + j, c, last, 0, vectors[0].length, sums[share]);
        for (int k = 0; k < Math.min(TILE, end - j); k++) {
          System.arraycopy(
              sums[share], TILE * k, out, (j + k) * width + c, Math.min(TILE, width - c));
        }
      }
    }
  }
}
