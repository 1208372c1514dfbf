package dev.ell1.imaging;

import java.util.Arrays;

/** Combines the complex pictures of several coils into one. */
final class CoilCombination {
  /** So that a few bright pixels do not darken all the rest. */
  private static final int SATURATED_ONE_IN = 1000;

  private CoilCombination() {}

  /** Returns the root sum of squares, with its brightest thousandth white. */
  static Image image(int height, int width, double[][] coils) {
    double[] pixels = rootSumOfSquares(coils);
    double[] sorted = pixels.clone();
    Arrays.sort(sorted);
    int last = sorted.length - 1;
    double white = Math.max(sorted[last - last / SATURATED_ONE_IN], sorted[last] / 2);
    Arrays.setAll(pixels, p -> white == 0 ? 0 : pixels[p] / white);
    return Image.clipped(height, width, pixels);
  }

  /** Returns the root of the sum of the squared moduli of complex pictures, pixel by pixel. */
  static double[] rootSumOfSquares(double[][] coils) {
    double[] squares = new double[coils[0].length / 2];
    for (double[] coil : coils) {
      for (int p = 0; p < coil.length; p++) {
        squares[p / 2] += coil[p] * coil[p];
      }
    }
    Arrays.setAll(squares, p -> Math.sqrt(squares[p]));
    return squares;
  }
}
