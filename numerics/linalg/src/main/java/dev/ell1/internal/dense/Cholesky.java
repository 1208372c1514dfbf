package dev.ell1.internal.dense;

import static dev.ell1.internal.kernel.Kernels.TILE;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;
import java.util.Arrays;

/**
 * The factor L of a positive semidefinite G = LLᵀ. Row i is an array of at least i + 1 values.
 *
 * <p>A row that depends on the earlier ones is dropped: its diagonal is +∞, so its column of L and
 * its entry of every solution are 0. The bits do not depend on the number of threads.
 */
public final class Cholesky {
  private static final Kernels KERNELS = Kernels.active();

  /** Columns finished between two meetings of the threads, and the most rows in a task. */
  private static final int PANEL = 32;

  /** Columns of an old factor that new rows pass between two checks for cancellation. */
  private static final int STRIDE = 8 * PANEL;

  /** Columns that are subtracted from the later ones at once, by the faster packed kernel. */
  private static final int BLOCK = 96;

  /** Rows that a triangular solve takes at a time. */
  private static final int STEP = 8;

  private Cholesky() {}

  /** Returns a lower triangle of zeros. */
  public static double[][] triangle(int order) {
    double[][] rows = new double[order][];
    Arrays.setAll(rows, i -> new double[i + 1]);
    return rows;
  }

  /**
   * Turns the rows first ≤ i &lt; order from G into L, in place; earlier rows already hold L. A row
   * is dropped if its squared pivot is at most tolerance·Gᵢᵢ.
   */
  public static void factor(
      double[][] rows, int first, int order, double tolerance, Execution execution) {
    if (order - first == 1) {
      execution.checkCancelled();
      double[] row = rows[first];
      forward(rows, first, row);
      row[first] = pivot(row[first] - KERNELS.dot(row, row, 0, first), tolerance * row[first]);
      return;
    }
    double[] floors = new double[order];
    for (int i = first; i < order; i++) {
      floors[i] = tolerance * rows[i][i];
    }
    int width = order - first >= InnerProducts.LEAST_ROWS && order > 2 * BLOCK ? BLOCK : order;
    for (int origin = 0; origin < order; origin += width) {
      int limit = Math.min(origin + width, order);
      factorBlock(rows, first, order, origin, limit, floors, execution);
      if (limit < order) {
        InnerProducts.subtractBlock(rows, Math.max(first, limit), order, origin, limit, execution);
      }
    }
  }

  /**
   * Finishes the columns origin ≤ j &lt; limit, from which the earlier ones have been subtracted.
   */
  private static void factorBlock(
      double[][] rows,
      int first,
      int order,
      int origin,
      int limit,
      double[] floors,
      Execution execution) {
    int old = Math.min(first, limit);
    for (int left = origin; left < old; left += STRIDE) {
      eliminateInParallel(
          rows, first, order, origin, left, Math.min(left + STRIDE, old), execution);
    }
    double[] sums = new double[Kernels.TILE_SPACE];
    for (int left = Math.max(first, origin); left < limit; left += PANEL) {
      int right = Math.min(left + PANEL, limit);
      for (int top = left; top < right; top += TILE) {
        int end = Math.min(top + TILE, right);
        eliminate(rows, top, end, origin, left, top, sums);
        finishDiagonal(rows, top, end, origin, floors, sums);
      }
      eliminateInParallel(rows, right, order, origin, left, right, execution);
    }
  }

  /** Returns true if row i of the factor was dropped. */
  public static boolean isDropped(double[][] rows, int i) {
    return rows[i][i] == Double.POSITIVE_INFINITY;
  }

  /** Returns a new array of the given order with column i of a V for which VᵀV = G. */
  public static double[] rootColumn(double[][] rows, int i, int order) {
    double[] column = Arrays.copyOf(rows[i], order);
    column[i] = isDropped(rows, i) ? 0 : column[i];
    return column;
  }

  /** Computes v ← G⁻¹v on the first order values. */
  public static void solve(double[][] rows, int order, double[] v) {
    forward(rows, order, v);
    backward(rows, order, v);
  }

  /** Computes v ← L⁻¹v on the first order values. */
  public static void forward(double[][] rows, int order, double[] v) {
    for (int top = 0; top < order; top += STEP) {
      int end = Math.min(top + STEP, order);
      KERNELS.addDots(-1, rows, v, 0, top, v, top, end);
      for (int i = top; i < end; i++) {
        double[] row = rows[i];
        double value = v[i];
        for (int j = top; j < i; j++) {
          value -= row[j] * v[j];
        }
        // The reciprocal does not wait for the value, as a division would.
        v[i] = value * (1 / row[i]);
      }
    }
  }

  /** Does so in blocks from one value on, for vectors done before it, and 0 before an origin. */
  public static void forward(
      double[][] rows, int origin, int first, int order, double[][] vectors, Execution execution) {
    double[][] stacked = Arrays.copyOf(rows, order + vectors.length);
    System.arraycopy(vectors, 0, stacked, order, vectors.length);
    for (int left = first; left < order; left += STRIDE) {
      eliminateInParallel(
          stacked, order, stacked.length, origin, left, Math.min(left + STRIDE, order), execution);
    }
  }

  /** Computes v ← L⁻ᵀv on the first order values. */
  public static void backward(double[][] rows, int order, double[] v) {
    backward(rows, 0, order, v);
  }

  /** Does the same, with the threads sharing all but the triangles on the diagonal. */
  public static void backward(double[][] rows, int order, double[] v, Execution execution) {
    for (int top = (order - 1) & -STRIDE; top >= 0; top -= STRIDE) {
      int first = top;
      int end = Math.min(top + STRIDE, order);
      backward(rows, first, end, v);
      Shares.split(
          execution,
          first,
          end - first,
          (part, from, to) -> KERNELS.accumulate(-1, rows, v, first, end, v, from, to));
    }
  }

  private static void backward(double[][] rows, int first, int order, double[] v) {
    for (int top = (order - 1) & -STEP; top >= first; top -= STEP) {
      int end = Math.min(top + STEP, order);
      for (int i = end - 1; i >= top; i--) {
        double[] row = rows[i];
        double value = v[i] * (1 / row[i]);
        v[i] = value;
        for (int j = top; j < i; j++) {
          v[j] -= row[j] * value;
        }
      }
      KERNELS.accumulate(-1, rows, v, top, end, v, first, top);
    }
  }

  private static void eliminateInParallel(
      double[][] rows, int top, int end, int origin, int left, int right, Execution execution) {
    execution.checkCancelled();
    int tiles = Shares.count(end - top, TILE);
    int height = TILE * Math.max(1, Math.min(PANEL / TILE, tiles / execution.threads()));
    Shares.run(
        execution,
        (long) (end - top) * (right - left) * (left + right - 2 * origin) / 2,
        Shares.count(end - top, height),
        task -> {
          int start = top + task * height;
          double[] sums = new double[Kernels.TILE_SPACE];
          eliminate(rows, start, Math.min(start + height, end), origin, left, right, sums);
        });
  }

  /** Turns the columns left ≤ j &lt; right of the rows top ≤ i &lt; end into L, for right ≤ top. */
  private static void eliminate(
      double[][] rows, int top, int end, int origin, int left, int right, double[] sums) {
    for (int j = left; j < right; j += TILE) {
      for (int i = top; i < end; i += TILE) {
        KERNELS.tile(rows, i, j, end - 1, origin, j, sums);
        int height = Math.min(TILE, end - i);
        if (j + TILE <= right) {
          substituteTile(rows, i, height, j, sums);
        } else {
          for (int r = 0; r < height; r++) {
            substitute(rows, rows[i + r], j, right, sums, TILE * r);
          }
        }
      }
    }
  }

  /** {@link #substitute} for the rows of a whole tile, with its triangle held in registers. */
  private static void substituteTile(double[][] rows, int i, int height, int j, double[] sums) {
    double[] second = rows[j + 1];
    double[] third = rows[j + 2];
    double[] fourth = rows[j + 3];
    double inverse0 = 1 / rows[j][j];
    double inverse1 = 1 / second[j + 1];
    double inverse2 = 1 / third[j + 2];
    double inverse3 = 1 / fourth[j + 3];
    for (int r = 0; r < height; r++) {
      double[] row = rows[i + r];
      int at = TILE * r;
      double a = (row[j] - sums[at]) * inverse0;
      double b = (row[j + 1] - sums[at + 1] - a * second[j]) * inverse1;
      double c = (row[j + 2] - sums[at + 2] - a * third[j] - b * third[j + 1]) * inverse2;
      double d = row[j + 3] - sums[at + 3] - a * fourth[j] - b * fourth[j + 1] - c * fourth[j + 2];
      row[j] = a;
      row[j + 1] = b;
      row[j + 2] = c;
      row[j + 3] = d * inverse3;
    }
  }

  /** Finishes row[left … right − 1], given the inner products over the columns before left. */
  private static void substitute(
      double[][] rows, double[] row, int left, int right, double[] sums, int at) {
    for (int j = left; j < right; j++) {
      double value = row[j] - sums[at + j - left];
      for (int k = left; k < j; k++) {
        value -= row[k] * rows[j][k];
      }
      row[j] = value / rows[j][j];
    }
  }

  private static void finishDiagonal(
      double[][] rows, int top, int end, int origin, double[] floors, double[] sums) {
    KERNELS.tile(rows, top, top, end - 1, origin, top, sums);
    for (int i = top; i < end; i++) {
      double[] row = rows[i];
      int at = TILE * (i - top);
      substitute(rows, row, top, i, sums, at);
      double explained = sums[at + i - top];
      for (int k = top; k < i; k++) {
        explained += row[k] * row[k];
      }
      row[i] = pivot(row[i] - explained, floors[i]);
    }
  }

  private static double pivot(double square, double floor) {
    return square > floor ? Math.sqrt(square) : Double.POSITIVE_INFINITY;
  }
}
