package dev.ell1.internal.kernel;

import static dev.ell1.internal.kernel.ScalarTransformKernels.ROOT_HALF;
import static dev.ell1.internal.kernel.TransformKernels.FINE_TWISTS;

/** A twist and a DFT of 4 or 8 values, by the very operations that one vector would undergo. */
public final class ScalarLeaves {
  private static final double[] EIGHTHS = eighths();

  private ScalarLeaves() {}

  /** Returns the factors after the first level of eight values: real parts, then imaginary ones. */
  public static double[] eighths() {
    return new double[] {
      1, 1, 1, 1, 1, ROOT_HALF, 0, -ROOT_HALF, 0, 0, 0, 0, 0, -ROOT_HALF, -1, -ROOT_HALF
    };
  }

  static void forward(int leaf, double[] data, int re, int im, double[] twists, int from, int to) {
    twist(leaf, data, re, im, twists, from, to, 1);
    if (leaf == 8) {
      level(4, data, re, im, from, to);
      turnByEighths(data, re, im, from, to, 1);
    }
    level(2, data, re, im, from, to);
    turnFourths(data, re, im, from, to, 1);
    level(1, data, re, im, from, to);
  }

  static void inverse(int leaf, double[] data, int re, int im, double[] twists, int from, int to) {
    level(1, data, re, im, from, to);
    turnFourths(data, re, im, from, to, -1);
    level(2, data, re, im, from, to);
    if (leaf == 8) {
      turnByEighths(data, re, im, from, to, -1);
      level(4, data, re, im, from, to);
    }
    twist(leaf, data, re, im, twists, from, to, -1);
  }

  /** Replaces each pair of values that lie h apart by their sum and their difference. */
  static void level(int h, double[] data, int from, int to) {
    for (int t = 0; t < (to - from) / 2; t++) {
      int i = from + t + (t & -h);
      double low = data[i];
      double high = data[i + h];
      data[i] = low + high;
      data[i + h] = low - high;
    }
  }

  private static void level(int h, double[] data, int re, int im, int from, int to) {
    level(h, data, re + from, re + to);
    level(h, data, im + from, im + to);
  }

  private static void twist(
      int leaf, double[] data, int re, int im, double[] twists, int from, int to, int sign) {
    int shift = Integer.numberOfTrailingZeros(leaf);
    for (int j = from; j < to; j++) {
      int lane = j & (leaf - 1);
      int fine = 2 * leaf * ((j >> shift) % FINE_TWISTS) + lane;
      int coarse = 2 * leaf * (FINE_TWISTS + (j >> shift) / FINE_TWISTS) + lane;
      double cos = twists[fine] * twists[coarse] - twists[fine + leaf] * twists[coarse + leaf];
      double sin = twists[fine] * twists[coarse + leaf] + twists[fine + leaf] * twists[coarse];
      turn(data, re + j, im + j, cos, sign * sin);
    }
  }

  private static void turnByEighths(double[] data, int re, int im, int from, int to, int sign) {
    for (int j = from; j < to; j++) {
      turn(data, re + j, im + j, EIGHTHS[j & 7], sign * EIGHTHS[8 + (j & 7)]);
    }
  }

  /** Multiplies every fourth value by −sign·i. */
  private static void turnFourths(double[] data, int re, int im, int from, int to, int sign) {
    for (int j = from + 3; j < to; j += 4) {
      double real = data[re + j];
      data[re + j] = sign * data[im + j];
      data[im + j] = -sign * real;
    }
  }

  private static void turn(double[] data, int re, int im, double cos, double sin) {
    double real = data[re];
    data[re] = real * cos - data[im] * sin;
    data[im] = real * sin + data[im] * cos;
  }
}
