package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Vectors;

/** The orthonormal Walsh-Hadamard transform of some columns, which is its own inverse. */
final class HadamardStrip extends Strip {
  private final double[][] rows;

  HadamardStrip(int length, int lanes) {
    super(length, lanes);
    rows = new double[length][lanes];
  }

  @Override
  void transform(boolean inverse, double[] in, int columns, int first, int count, double[] out) {
    for (int i = 0; i < length; i++) {
      load(in, i * columns + first, count, rows[i]);
      Vectors.scale(1 / Math.sqrt(length), rows[i], rows[i]);
      // Every block that this row completes is joined at once, while it is in the cache.
      for (int half = 1; (i & half) != 0; half *= 2) {
        for (int row = i + 1 - half; row <= i; row++) {
          BatchFft.sumAndDifference(rows[row - half], rows[row]);
        }
      }
    }
    transpose(rows, count, out, first * length);
  }
}
