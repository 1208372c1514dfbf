package dev.ell1.internal.dense;

import static dev.ell1.internal.kernel.Kernels.PANEL_ROWS;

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

  /** The rows that are eliminated together, as a panel of {@link Kernels#outerProducts}. */
  public static final int WIDTH = KERNELS.panelWidth();

  /** Columns of an old factor that new rows pass between two checks for cancellation. */
  private static final int STRIDE = 256;

  /** New rows that the threads take through the earlier columns together. */
  private static final int BLOCK = 64;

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
    execution.checkCancelled();
    for (int old = first; old < order; old += BLOCK) {
      int limit = Math.min(old + BLOCK, order);
      // A single row is not shared out, so that it allocates nothing.
      int shared = limit - old > 1 ? old : 0;
      eliminate(rows, old, limit, 0, 0, shared, execution);
      for (int top = old; top < limit; top += WIDTH) {
        int end = Math.min(top + WIDTH, limit);
        eliminatePanel(rows, top, end, 0, shared, top);
        for (int i = top; i < end; i++) {
          double[] row = rows[i];
          substitute(rows, row, 0, top, i);
          row[i] = pivot(row[i] - KERNELS.dot(row, row, 0, i), tolerance * row[i]);
        }
      }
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
      substitute(rows, v, 0, top, Math.min(top + STEP, order));
    }
  }

  /** Does so in blocks from one value on, for vectors done before it, and 0 before an origin. */
  public static void forward(
      double[][] rows, int origin, int first, int order, double[][] vectors, Execution execution) {
    double[][] stacked = Arrays.copyOf(rows, order + vectors.length);
    System.arraycopy(vectors, 0, stacked, order, vectors.length);
    eliminate(stacked, order, stacked.length, origin, first, order, execution);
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

  /** Computes the values of L⁻ᵀv from the first on, which do not depend on the earlier ones. */
  public static void backward(double[][] rows, int first, int order, double[] v) {
    for (int end = order, top; end > first; end = top) {
      top = Math.max(first, (end - 1) & -STEP);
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

  /**
   * Turns the columns first ≤ j &lt; last of the rows top ≤ i &lt; end into L, for last ≤ top. The
   * rows are 0 before the origin.
   */
  private static void eliminate(
      double[][] rows, int top, int end, int origin, int first, int last, Execution execution) {
    for (int from = first; from < last; from += STRIDE) {
      execution.checkCancelled();
      int left = from;
      int right = Math.min(from + STRIDE, last);
      Shares.run(
          execution,
          (long) (end - top) * (right - left) * (left + right - 2 * origin) / 2,
          Shares.count(end - top, WIDTH),
          task -> {
            int start = top + task * WIDTH;
            eliminatePanel(rows, start, Math.min(start + WIDTH, end), origin, left, right);
          });
    }
  }

  /** Does so for up to a panel of rows. If they fill less than half of it, they go one by one. */
  private static void eliminatePanel(
      double[][] rows, int top, int end, int origin, int left, int right) {
    int packed = 2 * (end - top) < WIDTH ? left : right - (right - left) % PANEL_ROWS;
    if (packed > left) {
      eliminatePacked(rows, top, end, origin, left, packed);
    }
    for (int j = packed; j < right; j += STEP) {
      for (int i = top; i < end; i++) {
        substitute(rows, rows[i], origin, j, Math.min(j + STEP, right));
      }
    }
  }

  /** Takes four columns at a time, whose triangle stays in registers. */
  private static void eliminatePacked(
      double[][] rows, int top, int end, int origin, int left, int right) {
    double[] panel = new double[WIDTH * (right - origin)];
    double[] sums = new double[PANEL_ROWS * WIDTH];
    double[][] four = new double[PANEL_ROWS][];
    for (int i = top; i < end; i++) {
      for (int k = origin, at = i - top; k < left; k++, at += WIDTH) {
        panel[at] = rows[i][k];
      }
    }
    for (int j = left; j < right; j += PANEL_ROWS) {
      System.arraycopy(rows, j, four, 0, PANEL_ROWS);
      KERNELS.outerProducts(four, origin, panel, j - origin, sums);
      double[] second = four[1];
      double[] third = four[2];
      double[] fourth = four[3];
      double inverse0 = 1 / four[0][j];
      double inverse1 = 1 / second[j + 1];
      double inverse2 = 1 / third[j + 2];
      double inverse3 = 1 / fourth[j + 3];
      for (int k = 0, at = WIDTH * (j - origin); k < end - top; k++, at++) {
        double[] row = rows[top + k];
        double a = (row[j] - sums[k]) * inverse0;
        double b = (row[j + 1] - sums[WIDTH + k] - a * second[j]) * inverse1;
        double c = (row[j + 2] - sums[2 * WIDTH + k] - a * third[j] - b * third[j + 1]) * inverse2;
        double d = a * fourth[j] + b * fourth[j + 1] + c * fourth[j + 2];
        row[j] = panel[at] = a;
        row[j + 1] = panel[at + WIDTH] = b;
        row[j + 2] = panel[at + 2 * WIDTH] = c;
        row[j + 3] = panel[at + 3 * WIDTH] = (row[j + 3] - sums[3 * WIDTH + k] - d) * inverse3;
      }
    }
  }

  /** Finishes the values left ≤ j &lt; right of L⁻¹v, given those from an origin up to them. */
  private static void substitute(double[][] rows, double[] v, int origin, int left, int right) {
    KERNELS.addDots(-1, rows, v, origin, left, v, left, right);
    for (int i = left; i < right; i++) {
      double[] row = rows[i];
      double value = v[i];
      for (int j = left; j < i; j++) {
        value -= row[j] * v[j];
      }
      // The reciprocal does not wait for the value, as a division would.
      v[i] = value * (1 / row[i]);
    }
  }

  private static double pivot(double square, double floor) {
    return square > floor ? Math.sqrt(square) : Double.POSITIVE_INFINITY;
  }
}
