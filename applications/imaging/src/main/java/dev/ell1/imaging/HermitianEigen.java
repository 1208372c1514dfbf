package dev.ell1.imaging;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The eigenvalues and eigenvectors of a complex Hermitian matrix, the largest first. Householder
 * reflections make it tridiagonal, and a diagonal of phases makes that real.
 */
final class HermitianEigen {
  /** Unit vectors u of the reflections I − 2uuᴴ. The k-th acts on the entries after k. */
  private final double[][] reflections;

  private final double[] phases;
  private final EigenDecomposition tridiagonal;

  /** It is added to the diagonal, since the library's iteration does not converge on zeros. */
  private final double shift;

  /** Takes the rows, with real and imaginary parts interleaved, and overwrites them. */
  HermitianEigen(double[][] rows) {
    int n = rows.length;
    reflections = new double[n - 1][2 * n];
    phases = new double[2 * n];
    phases[0] = 1;
    double[] beside = new double[n - 1];
    for (int k = 0; k + 1 < n; k++) {
      double[] u = reflections[k];
      int next = 2 * k + 2;
      double squares = 0;
      for (int p = next; p < u.length; p++) {
        u[p] = p % 2 == 0 ? rows[k][p] : -rows[k][p];
        squares += u[p] * u[p];
      }
      beside[k] = Math.sqrt(squares);
      double size = Math.sqrt(u[next] * u[next] + u[next + 1] * u[next + 1]);
      double re = size == 0 ? 1 : u[next] / size;
      double im = size == 0 ? 0 : u[next + 1] / size;
      phases[next] = im * phases[next - 1] - re * phases[next - 2];
      phases[next + 1] = -re * phases[next - 1] - im * phases[next - 2];
      u[next] += re * beside[k];
      u[next + 1] += im * beside[k];
      double scale = squares == 0 ? 0 : 1 / Math.sqrt(2 * beside[k] * (beside[k] + size));
      for (int p = next; p < u.length; p++) {
        u[p] *= scale;
      }
      reflect(rows, u, k + 1);
    }
    double[] diagonal = new double[n];
    Arrays.setAll(diagonal, k -> rows[k][2 * k]);
    shift = 2 * Math.max(Vectors.normInf(diagonal, Field.REAL), Double.MIN_NORMAL);
    Arrays.setAll(diagonal, k -> diagonal[k] + shift);
    tridiagonal = new EigenDecomposition(diagonal, beside);
  }

  /** Computes A ← A − 2(uqᴴ + quᴴ) from the given row on, where q = Au − (uᴴAu)u. */
  private static void reflect(double[][] rows, double[] u, int first) {
    double[] q = new double[u.length];
    for (int i = first; i < rows.length; i++) {
      addConjugate(u[2 * i], u[2 * i + 1], rows[i], q, first);
    }
    double form = 0;
    for (int p = 2 * first; p < u.length; p++) {
      form += u[p] * q[p];
    }
    for (int p = 2 * first; p < u.length; p++) {
      q[p] -= form * u[p];
    }
    for (int i = first; i < rows.length; i++) {
      addConjugate(-2 * u[2 * i], -2 * u[2 * i + 1], q, rows[i], first);
      addConjugate(-2 * q[2 * i], -2 * q[2 * i + 1], u, rows[i], first);
    }
  }

  /** Adds (re + i·im) times the conjugate of x, from the given entry on. */
  private static void addConjugate(double re, double im, double[] x, double[] sum, int first) {
    for (int p = 2 * first; p < x.length; p += 2) {
      sum[p] += re * x[p] + im * x[p + 1];
      sum[p + 1] += im * x[p] - re * x[p + 1];
    }
  }

  /** Returns the rows of Σ vvᴴ over complex vectors of the given number of entries. */
  static double[][] outerSum(int n, List<double[]> vectors) {
    double[][] rows = new double[n][2 * n];
    for (int i = 0; i < n; i++) {
      for (double[] v : vectors) {
        addConjugate(v[2 * i], v[2 * i + 1], v, rows[i], i);
      }
      for (int j = 0; j < i; j++) {
        rows[i][2 * j] = rows[j][2 * i];
        rows[i][2 * j + 1] = -rows[j][2 * i + 1];
      }
    }
    return rows;
  }

  double value(int index) {
    return tridiagonal.getRealEigenvalue(index) - shift;
  }

  /** Returns a unit eigenvector. */
  double[] vector(int index) {
    double[] real = tridiagonal.getEigenvector(index).toArray();
    double[] v = new double[phases.length];
    Arrays.setAll(v, p -> phases[p] * real[p / 2]);
    for (int k = reflections.length - 1; k >= 0; k--) {
      double[] overlap = Coils.overlap(reflections[k], v);
      Coils.add(-2 * overlap[0], -2 * overlap[1], reflections[k], v);
    }
    return v;
  }
}
