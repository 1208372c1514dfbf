package dev.ell1.imaging;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on the complex arrays of several coils. */
final class Coils {
  private Coils() {}

  /** Returns the root of the sum of the squared moduli of complex pictures, pixel by pixel. */
  static double[] rootSumOfSquares(double[]... coils) {
    double[] squares = new double[coils[0].length / 2];
    for (double[] coil : coils) {
      for (int p = 0; p < coil.length; p++) {
        squares[p / 2] += coil[p] * coil[p];
      }
    }
    Arrays.setAll(squares, p -> Math.sqrt(squares[p]));
    return squares;
  }

  /** Returns every coil's value at one place. */
  static double[] at(double[][] coils, int place) {
    double[] values = new double[2 * coils.length];
    Arrays.setAll(values, k -> coils[k / 2][2 * place + k % 2]);
    return values;
  }

  /** Returns the eigenvalues and eigenvectors of the coils' covariance at some places. */
  static HermitianEigen covariance(double[][] coils, IntStream places) {
    return new HermitianEigen(
        HermitianEigen.outerSum(coils.length, places.mapToObj(p -> at(coils, p)).toList()));
  }

  /** Returns the virtual coil vᴴ(coils) for each vector v. */
  static double[][] mixed(double[][] coils, double[][] vectors) {
    double[][] mixed = new double[vectors.length][coils[0].length];
    for (int k = 0; k < mixed.length; k++) {
      for (int c = 0; c < coils.length; c++) {
        add(vectors[k][2 * c], -vectors[k][2 * c + 1], coils[c], mixed[k]);
      }
    }
    return mixed;
  }

  /** Adds (re + i·im)x to a sum. */
  static void add(double re, double im, double[] x, double[] sum) {
    for (int p = 0; p < x.length; p += 2) {
      sum[p] += re * x[p] - im * x[p + 1];
      sum[p + 1] += re * x[p + 1] + im * x[p];
    }
  }

  /** Returns the two parts of aᴴb. */
  static double[] overlap(double[] a, double[] b) {
    double re = 0;
    double im = 0;
    for (int p = 0; p < a.length; p += 2) {
      re += a[p] * b[p] + a[p + 1] * b[p + 1];
      im += a[p] * b[p + 1] - a[p + 1] * b[p];
    }
    return new double[] {re, im};
  }

  /** Multiplies each place of every coil by exp(2πi·turns). */
  static void turn(IntToDoubleFunction turns, double[]... coils) {
    for (int p = 0; p < coils[0].length; p += 2) {
      double angle = 2 * Math.PI * turns.applyAsDouble(p / 2);
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      for (double[] coil : coils) {
        double re = coil[p];
        coil[p] = cos * re - sin * coil[p + 1];
        coil[p + 1] = sin * re + cos * coil[p + 1];
      }
    }
  }
}
