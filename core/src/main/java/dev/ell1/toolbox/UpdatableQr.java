package dev.ell1.toolbox;

import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The thin factorisation C = QR of a list of real columns that grows and shrinks. With k columns of
 * length m it holds mk + k²/2 values, and each method takes O(mk) operations. For a complex unknown
 * append two columns: a and i·a.
 *
 * <p>Columns are appended by Gram-Schmidt with one reorthogonalisation, and removed by Givens
 * rotations (Daniel, Gragg, Kaufman and Stewart, "Reorthogonalization and stable algorithms for
 * updating the Gram-Schmidt QR factorization", Mathematics of Computation 30, 1976).
 */
public final class UpdatableQr {
  private final List<double[]> q = new ArrayList<>();

  /** The columns of R: column j has j + 1 values. */
  private final List<double[]> r = new ArrayList<>();

  /** Starts with no column. */
  public UpdatableQr() {}

  /** Returns the number of columns. */
  public int size() {
    return q.size();
  }

  /**
   * Appends a copy of a column, unless its distance from the span of the others is at most
   * tolerance times its norm. A zero column is never appended.
   *
   * @return false if the column was left out
   */
  public boolean append(double[] column, double tolerance) {
    int k = size();
    double[] rest = column.clone();
    double[] coordinates = new double[k + 1];
    project(rest, coordinates);
    project(rest, coordinates);
    coordinates[k] = Vectors.norm(rest);
    if (k == column.length || !(coordinates[k] > tolerance * Vectors.norm(column))) {
      return false;
    }
    Vectors.scale(1 / coordinates[k], rest, rest);
    q.add(rest);
    r.add(coordinates);
    return true;
  }

  /** Removes the column at a position. Later columns move down by one. */
  public void remove(int position) {
    r.remove(position);
    for (int j = position; j < r.size(); j++) {
      double[] pivot = r.get(j);
      double length = Math.hypot(pivot[j], pivot[j + 1]);
      double cos = pivot[j] / length;
      double sin = pivot[j + 1] / length;
      for (double[] later : r.subList(j, r.size())) {
        rotate(later, j, later, j + 1, cos, sin);
      }
      double[] left = q.get(j);
      double[] right = q.get(j + 1);
      for (int i = 0; i < left.length; i++) {
        rotate(left, i, right, i, cos, sin);
      }
      r.set(j, Arrays.copyOf(pivot, j + 1));
    }
    q.remove(r.size());
  }

  /**
   * Solves the least-squares problem for b: the first {@link #size} values of u become the
   * minimiser of ‖b − Cu‖, and b becomes the residual b − Cu. It allocates nothing.
   */
  public void fit(double[] b, double[] u) {
    Arrays.fill(u, 0, size(), 0);
    project(b, u);
    project(b, u);
    for (int j = size() - 1; j >= 0; j--) {
      double[] column = r.get(j);
      u[j] /= column[j];
      for (int i = 0; i < j; i++) {
        u[i] -= u[j] * column[i];
      }
    }
  }

  /**
   * Computes the y of least norm with Cᵀy = s. The first {@link #size} values of s are read, and
   * overwritten. It allocates nothing.
   */
  public void solveTransposed(double[] s, double[] y) {
    Arrays.fill(y, 0);
    for (int j = 0; j < size(); j++) {
      double[] column = r.get(j);
      for (int i = 0; i < j; i++) {
        s[j] -= column[i] * s[i];
      }
      s[j] /= column[j];
      Vectors.axpy(s[j], q.get(j), y);
    }
  }

  /** Takes from v its part in the span of Q, and adds that part's coordinates to the sums. */
  private void project(double[] v, double[] sums) {
    for (int j = 0; j < size(); j++) {
      double coordinate = Vectors.dot(q.get(j), v);
      Vectors.axpy(-coordinate, q.get(j), v);
      sums[j] += coordinate;
    }
  }

  private static void rotate(double[] a, int i, double[] b, int j, double cos, double sin) {
    double first = a[i];
    a[i] = cos * first + sin * b[j];
    b[j] = cos * b[j] - sin * first;
  }
}
