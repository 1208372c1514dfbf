package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Lanes.SPECIES;
import static dev.ell1.simd.internal.Lanes.SWAP_1;
import static dev.ell1.simd.internal.Lanes.SWAP_2;
import static dev.ell1.simd.internal.Width.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Kernels that pass once over a range, which holds a whole number of vectors: for {@link #maxAbs},
 * a multiple of four.
 */
final class LinearPasses {
  private LinearPasses() {}

  static double dot(double[] a, double[] b, int from, int to) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    int i = from;
    for (; i <= to - 2 * LANES; i += 2 * LANES) {
      even = DoubleVector.fromArray(SPECIES, a, i).fma(DoubleVector.fromArray(SPECIES, b, i), even);
      odd =
          DoubleVector.fromArray(SPECIES, a, i + LANES)
              .fma(DoubleVector.fromArray(SPECIES, b, i + LANES), odd);
    }
    if (i <= to - LANES) {
      even = DoubleVector.fromArray(SPECIES, a, i).fma(DoubleVector.fromArray(SPECIES, b, i), even);
      i += LANES;
    }
    DoubleVector sums = even.add(odd);
    sums = sums.add(sums.rearrange(SWAP_1));
    sums = sums.add(sums.rearrange(SWAP_2));
    return LANES == 8 ? sums.lane(0) + sums.lane(4) : sums.lane(0);
  }

  static double squaredDistance(double[] a, double[] b, int from, int to) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    for (int i = from; i < to; i += LANES) {
      DoubleVector difference =
          DoubleVector.fromArray(SPECIES, a, i).sub(DoubleVector.fromArray(SPECIES, b, i));
      sums = sums.add(difference.mul(difference));
    }
    sums = sums.add(sums.rearrange(SWAP_1));
    sums = sums.add(sums.rearrange(SWAP_2));
    return LANES == 8 ? sums.lane(0) + sums.lane(4) : sums.lane(0);
  }

  static double sumAbs(double[] a, int from, int to) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    for (int i = from; i < to; i += LANES) {
      sums = sums.add(DoubleVector.fromArray(SPECIES, a, i).abs());
    }
    sums = sums.add(sums.rearrange(SWAP_1));
    sums = sums.add(sums.rearrange(SWAP_2));
    return LANES == 8 ? sums.lane(0) + sums.lane(4) : sums.lane(0);
  }

  static double maxAbs(double[] a, int from, int to) {
    DoubleVector m0 = DoubleVector.zero(SPECIES);
    DoubleVector m1 = m0;
    DoubleVector m2 = m0;
    DoubleVector m3 = m0;
    int i = from;
    for (; i <= to - 4 * LANES; i += 4 * LANES) {
      DoubleVector v0 = DoubleVector.fromArray(SPECIES, a, i).abs();
      DoubleVector v1 = DoubleVector.fromArray(SPECIES, a, i + LANES).abs();
      DoubleVector v2 = DoubleVector.fromArray(SPECIES, a, i + 2 * LANES).abs();
      DoubleVector v3 = DoubleVector.fromArray(SPECIES, a, i + 3 * LANES).abs();
      // A comparison is faster than max, which must order NaN and the two zeros.
      m0 = m0.blend(v0, m0.lt(v0));
      m1 = m1.blend(v1, m1.lt(v1));
      m2 = m2.blend(v2, m2.lt(v2));
      m3 = m3.blend(v3, m3.lt(v3));
    }
    return m0.max(m1).max(m2.max(m3)).reduceLanes(VectorOperators.MAX);
  }

  static void shrink(double[] z, double low, double high, double[] out, int from, int to) {
    DoubleVector lows = DoubleVector.broadcast(SPECIES, low);
    DoubleVector highs = DoubleVector.broadcast(SPECIES, high);
    for (int i = from; i < to; i += LANES) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, z, i);
      value.sub(value.blend(highs, highs.lt(value)).blend(lows, value.lt(lows))).intoArray(out, i);
    }
  }
}
