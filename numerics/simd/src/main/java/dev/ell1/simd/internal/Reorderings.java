package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Lanes.BIT_1;
import static dev.ell1.simd.internal.Lanes.BIT_2;
import static dev.ell1.simd.internal.Lanes.SPECIES;
import static dev.ell1.simd.internal.Lanes.SWAP_1;
import static dev.ell1.simd.internal.Lanes.SWAP_2;
import static dev.ell1.simd.internal.Width.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * Moves between interleaved and planar values. Blends transpose the 2×2 or 4×4 squares of as many
 * vectors, and one shuffle puts the lanes of each in order.
 */
final class Reorderings {
  private static final VectorShuffle<Double> TWOS = order(2, false, false);
  private static final VectorShuffle<Double> FOURS = order(4, false, false);
  private static final VectorShuffle<Double> FOURS_BACKWARD = order(4, true, false);
  private static final VectorShuffle<Double> UNDO_TWOS = order(2, false, true);
  private static final VectorShuffle<Double> UNDO_FOURS = order(4, false, true);
  private static final VectorShuffle<Double> UNDO_FOURS_BACKWARD = order(4, true, true);

  private Reorderings() {}

  static void split(
      double scale, double[] x, int at, double[] data, int re, int im, int from, int to) {
    DoubleVector factor = DoubleVector.broadcast(SPECIES, scale);
    for (int j = from; j < to; j += LANES) {
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, x, at + 2 * j).mul(factor);
      DoubleVector a1 = DoubleVector.fromArray(SPECIES, x, at + 2 * j + LANES).mul(factor);
      DoubleVector c0 = a0.blend(a1.rearrange(SWAP_1), BIT_1).rearrange(TWOS);
      DoubleVector c1 = a0.rearrange(SWAP_1).blend(a1, BIT_1).rearrange(TWOS);
      c0.intoArray(data, re + j);
      c1.intoArray(data, im + j);
    }
  }

  static void unsplit(
      double scale, double[] x, int at, double[] data, int re, int im, int from, int to) {
    DoubleVector factor = DoubleVector.broadcast(SPECIES, scale);
    for (int j = from; j < to; j += LANES) {
      DoubleVector a0 =
          DoubleVector.fromArray(SPECIES, data, re + j).mul(factor).rearrange(UNDO_TWOS);
      DoubleVector a1 =
          DoubleVector.fromArray(SPECIES, data, im + j).mul(factor).rearrange(UNDO_TWOS);
      DoubleVector c0 = a0.blend(a1.rearrange(SWAP_1), BIT_1);
      DoubleVector c1 = a0.rearrange(SWAP_1).blend(a1, BIT_1);
      c0.intoArray(x, at + 2 * j);
      c1.intoArray(x, at + 2 * j + LANES);
    }
  }

  static void fold(double[] x, int at, double[] data, int re, int im, int last, int from, int to) {
    for (int j = from; j < to; j += LANES) {
      int back = last - j - (LANES - 1);
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, x, at + 4 * j);
      DoubleVector a1 = DoubleVector.fromArray(SPECIES, x, at + 4 * j + LANES);
      DoubleVector a2 = DoubleVector.fromArray(SPECIES, x, at + 4 * j + 2 * LANES);
      DoubleVector a3 = DoubleVector.fromArray(SPECIES, x, at + 4 * j + 3 * LANES);
      DoubleVector b0 = a0.blend(a1.rearrange(SWAP_1), BIT_1);
      DoubleVector b1 = a0.rearrange(SWAP_1).blend(a1, BIT_1);
      DoubleVector b2 = a2.blend(a3.rearrange(SWAP_1), BIT_1);
      DoubleVector b3 = a2.rearrange(SWAP_1).blend(a3, BIT_1);
      DoubleVector c0 = b0.blend(b2.rearrange(SWAP_2), BIT_2).rearrange(FOURS);
      DoubleVector c1 = b1.blend(b3.rearrange(SWAP_2), BIT_2).rearrange(FOURS_BACKWARD);
      DoubleVector c2 = b0.rearrange(SWAP_2).blend(b2, BIT_2).rearrange(FOURS);
      DoubleVector c3 = b1.rearrange(SWAP_2).blend(b3, BIT_2).rearrange(FOURS_BACKWARD);
      c0.intoArray(data, re + j);
      c1.intoArray(data, im + back);
      c2.intoArray(data, im + j);
      c3.intoArray(data, re + back);
    }
  }

  static void unfold(
      double[] x, int at, double[] data, int re, int im, int last, int from, int to) {
    for (int j = from; j < to; j += LANES) {
      int back = last - j - (LANES - 1);
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, data, re + j).rearrange(UNDO_FOURS);
      DoubleVector a1 =
          DoubleVector.fromArray(SPECIES, data, im + back).rearrange(UNDO_FOURS_BACKWARD);
      DoubleVector a2 = DoubleVector.fromArray(SPECIES, data, im + j).rearrange(UNDO_FOURS);
      DoubleVector a3 =
          DoubleVector.fromArray(SPECIES, data, re + back).rearrange(UNDO_FOURS_BACKWARD);
      DoubleVector b0 = a0.blend(a1.rearrange(SWAP_1), BIT_1);
      DoubleVector b1 = a0.rearrange(SWAP_1).blend(a1, BIT_1);
      DoubleVector b2 = a2.blend(a3.rearrange(SWAP_1), BIT_1);
      DoubleVector b3 = a2.rearrange(SWAP_1).blend(a3, BIT_1);
      DoubleVector c0 = b0.blend(b2.rearrange(SWAP_2), BIT_2);
      DoubleVector c1 = b1.blend(b3.rearrange(SWAP_2), BIT_2);
      DoubleVector c2 = b0.rearrange(SWAP_2).blend(b2, BIT_2);
      DoubleVector c3 = b1.rearrange(SWAP_2).blend(b3, BIT_2);
      c0.intoArray(x, at + 4 * j);
      c1.intoArray(x, at + 4 * j + LANES);
      c2.intoArray(x, at + 4 * j + 2 * LANES);
      c3.intoArray(x, at + 4 * j + 3 * LANES);
    }
  }

  private static VectorShuffle<Double> order(int side, boolean backward, boolean undo) {
    int squares = LANES / side;
    int[] sources = new int[LANES];
    for (int j = 0; j < LANES; j++) {
      int transposed = j % squares * side + j / squares;
      int planar = backward ? LANES - 1 - j : j;
      sources[undo ? transposed : planar] = undo ? planar : transposed;
    }
    return VectorShuffle.fromArray(SPECIES, sources, 0);
  }
}
