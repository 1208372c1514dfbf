package dev.ell1.imaging;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.operators.Operator;
import java.util.BitSet;

/**
 * Estimates coil maps from the fully sampled centre of k-space: each coil's picture from that
 * centre alone, over the root sum of their squares (C. A. McKenzie, E. N. Yeh, M. A. Ohliger, M. D.
 * Price and D. K. Sodickson, "Self-calibrating parallel imaging with automatic coil sensitivity
 * extraction", Magnetic Resonance in Medicine 47, 2002).
 */
final class Sensitivities {
  /** Coils are smooth, so a larger centre would only add the object's detail and noise. */
  private static final int LARGEST_REACH = 11;

  /** Fewer frequencies on each side of 0 do not resolve the coils. */
  private static final int LEAST_REACH = 3;

  private final int height;
  private final int width;
  private final int[] frequencies;

  /** The centre holds the frequencies up to these on both sides of 0. */
  private int down = -1;

  private int across = -1;

  /** Finds the centred, fully sampled rectangle with the longest shorter side. */
  Sensitivities(int height, int width, int[] frequencies) {
    this.height = height;
    this.width = width;
    this.frequencies = frequencies;
    BitSet measured = new BitSet();
    for (int frequency : frequencies) {
      measured.set(frequency);
    }
    for (int reach = 0; reach <= LARGEST_REACH; reach++) {
      down = isFull(measured, reach, Math.max(0, across)) ? reach : down;
      across = isFull(measured, Math.max(0, down), reach) ? reach : across;
    }
  }

  private boolean isFull(BitSet measured, int rows, int columns) {
    for (int i = -rows; i <= rows; i++) {
      for (int j = -columns; j <= columns; j++) {
        if (!measured.get(Math.floorMod(i, height) * width + Math.floorMod(j, width))) {
          return false;
        }
      }
    }
    return true;
  }

  boolean canBeEstimated() {
    return Math.min(down, across) >= LEAST_REACH;
  }

  /** Returns the maps, from each coil's data and the operator that measured them. */
  double[][] estimate(Operator encoding, double[][] data) {
    double[] window = new double[frequencies.length];
    for (int k = 0; k < window.length; k++) {
      window[k] =
          hann(frequencies[k] / width, height, down) * hann(frequencies[k] % width, width, across);
    }
    double[][] maps = new double[data.length][2 * height * width];
    double[] windowed = new double[2 * window.length];
    try (Products products = encoding.open(Execution.serial())) {
      for (int coil = 0; coil < data.length; coil++) {
        for (int p = 0; p < windowed.length; p++) {
          windowed[p] = window[p / 2] * data[coil][p];
        }
        products.adjoint(windowed, maps[coil]);
      }
    }
    double[] sizes = CoilCombination.rootSumOfSquares(maps);
    for (double[] map : maps) {
      for (int p = 0; p < map.length; p++) {
        map[p] = sizes[p / 2] > 0 ? map[p] / sizes[p / 2] : 0;
      }
    }
    return maps;
  }

  private static double hann(int index, int length, int reach) {
    int distance = Math.min(index, length - index);
    return distance > reach ? 0 : (1 + StrictMath.cos(Math.PI * distance / (reach + 1))) / 2;
  }
}
