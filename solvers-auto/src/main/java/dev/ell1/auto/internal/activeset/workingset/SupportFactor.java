package dev.ell1.auto.internal.activeset.workingset;

import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.internal.algebra.ColumnBlock;
import dev.ell1.internal.algebra.ColumnGram;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Cholesky factor L of the Gram matrix of a changing list of columns A.
 *
 * <p>A tiny ridge keeps it definite when columns are dependent. A Newton step is then very long
 * along the dependence, and the first entry to reach 0 leaves, as in a simplex pivot.
 *
 * <p>At first L comes from the Gram matrix, which is fast but squares the condition number. For
 * ill-conditioned columns it comes from Gram-Schmidt with reorthogonalisation against Q = AL⁻ᵀ, and
 * is then as accurate as the R of a QR factorisation. Q is never stored.
 *
 * <p>Å. Björck, "Stability analysis of the method of seminormal equations for linear least squares
 * problems", Linear Algebra and its Applications 88/89, 1987.
 */
final class SupportFactor {
  /** Relative to the diagonal: well above the rounding of a Gram matrix, and no more. */
  private static final double RIDGE = 2e-13;

  /** The ridge under Gram-Schmidt: without Q, it is accurate up to a condition number of 1e10. */
  private static final double FINE_RIDGE = 1e-20;

  /** A squared pivot within this factor of the ridge shows a dependent column. */
  private static final int NEAR_RIDGE = 20;

  /** Gram-Schmidt repeats until a pass removes only this share of what is left of the column. */
  private static final double ORTHOGONAL = 1e-3;

  /** With the fine ridge each pass gains three digits or more, so these are enough. */
  private static final int MOST_PASSES = 8;

  /** The variable of each column. */
  final List<WorkingVariable> members = new ArrayList<>();

  /** True if rows come from Gram-Schmidt. It may be set only while there is none. */
  boolean orthogonal;

  private final List<Column> columns = new ArrayList<>();

  private double[][] rows = new double[0][];
  private double[] cosines = {};
  private double[] sines = {};

  int order() {
    return columns.size();
  }

  void clear() {
    columns.clear();
    members.clear();
  }

  /** Returns true if, at this factor's accuracy, a column depends on those before it. */
  boolean isDependent(int i) {
    double ridge = orthogonal ? FINE_RIDGE : RIDGE;
    return rows[i][i] * rows[i][i] <= NEAR_RIDGE * ridge * members.get(i).square;
  }

  /** Appends columns, and returns false if the factor broke down. */
  boolean extend(SolveState state, List<WorkingVariable> added, int length) {
    Execution execution = state.context.execution();
    int first = order();
    int order = first + added.size();
    if (order > rows.length) {
      rows = Arrays.copyOf(rows, 2 * order);
      cosines = new double[rows.length];
      sines = new double[rows.length];
    }
    for (int i = first; i < order; i++) {
      columns.add(added.get(i - first).column);
      rows[i] = rows[i] != null && rows[i].length > i ? rows[i] : new double[i + 1];
    }
    members.addAll(added);
    if (orthogonal) {
      return IntStream.range(first, order).allMatch(i -> orthogonalise(state, i, length));
    }
    ColumnGram.extend(columns, length, first, rows, execution);
    for (int i = first; i < order; i++) {
      rows[i][i] *= 1 + RIDGE;
    }
    Cholesky.factor(rows, first, order, RIDGE / 100, execution);
    return IntStream.range(first, order).noneMatch(i -> Cholesky.isDropped(rows, i));
  }

  /** Computes row i from the columns themselves, each extended by its row of the ridge. */
  private boolean orthogonalise(SolveState state, int i, int length) {
    state.context.execution().checkCancelled();
    ColumnBlock earlier = state.block(columns.subList(0, i), length);
    double[] rest = columns.get(i).asDense(length).clone();
    double[] coefficients = new double[i];
    double[] step = new double[i];
    Arrays.fill(rows[i], 0);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      earlier.adjoint(rest, step);
      for (int j = 0; j < i; j++) {
        step[j] -= FINE_RIDGE * members.get(j).square * coefficients[j];
      }
      Cholesky.forward(rows, i, step);
      double removed = Vectors.norm(step);
      Kernels.active().axpy(1, step, rows[i], 0, i);
      Cholesky.backward(rows, i, step);
      earlier.accumulate(-1, step, rest);
      double ridged = members.get(i).square;
      for (int j = 0; j < i; j++) {
        coefficients[j] += step[j];
        ridged += members.get(j).square * coefficients[j] * coefficients[j];
      }
      rows[i][i] = Math.sqrt(Vectors.dot(rest, rest) + FINE_RIDGE * ridged);
      if (removed <= ORTHOGONAL * rows[i][i]) {
        return true;
      }
    }
    return false;
  }

  /** Removes a column by Givens rotations, which also keep h = L⁻¹g true without that entry. */
  void remove(int position, double[] h) {
    int order = order();
    double[] spare = rows[position];
    int i = position + 1;
    for (; i + 3 < order; i += 4) {
      rotateFour(i, position);
      for (int k = i; k < i + 4; k++) {
        finishRow(k, i - 1);
      }
    }
    for (; i < order; i++) {
      finishRow(i, position);
    }
    rotate(h, position, order - 1);
    rows[order - 1] = spare;
    columns.remove(position);
    members.remove(position);
  }

  /** Applies the rotations from the given one on, makes this row's own, and moves the row up. */
  private void finishRow(int i, int from) {
    double[] row = rows[i];
    rotate(row, from, i - 1);
    double length = Math.sqrt(row[i - 1] * row[i - 1] + row[i] * row[i]);
    cosines[i - 1] = row[i - 1] / length;
    sines[i - 1] = row[i] / length;
    row[i - 1] = length;
    rows[i - 1] = row;
  }

  private void rotate(double[] row, int from, int to) {
    double carried = row[from];
    for (int c = from; c < to; c++) {
      double next = row[c + 1];
      row[c] = cosines[c] * carried + sines[c] * next;
      carried = cosines[c] * next - sines[c] * carried;
    }
    row[to] = carried;
  }

  /** As {@link #rotate} on four rows, whose chains of dependent operations then overlap. */
  private void rotateFour(int first, int from) {
    double[] p = rows[first];
    double[] q = rows[first + 1];
    double[] r = rows[first + 2];
    double[] s = rows[first + 3];
    double carriedP = p[from];
    double carriedQ = q[from];
    double carriedR = r[from];
    double carriedS = s[from];
    int to = first - 1;
    for (int c = from; c < to; c++) {
      double cos = cosines[c];
      double sin = sines[c];
      p[c] = cos * carriedP + sin * p[c + 1];
      q[c] = cos * carriedQ + sin * q[c + 1];
      r[c] = cos * carriedR + sin * r[c + 1];
      s[c] = cos * carriedS + sin * s[c + 1];
      carriedP = cos * p[c + 1] - sin * carriedP;
      carriedQ = cos * q[c + 1] - sin * carriedQ;
      carriedR = cos * r[c + 1] - sin * carriedR;
      carriedS = cos * s[c + 1] - sin * carriedS;
    }
    p[to] = carriedP;
    q[to] = carriedQ;
    r[to] = carriedR;
    s[to] = carriedS;
  }

  /** Computes v ← L⁻¹v. */
  void forward(double[] v) {
    Cholesky.forward(rows, order(), v);
  }

  /** Computes the entries of L⁻ᵀh from the given one on. */
  void backward(double[] h, int from, double[] out) {
    System.arraycopy(h, from, out, from, order() - from);
    Cholesky.backward(rows, from, order(), out);
  }
}
