package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Lanes.SPECIES;
import static dev.ell1.simd.internal.Width.LANES;

import dev.ell1.internal.kernel.Kernels;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link Kernels#outerProducts}. With more than 10 sums, C2 runs out of the registers of AVX2, and
 * so it does if the loop steps its two offsets instead of k.
 */
final class OuterProducts {
  private OuterProducts() {}

  static void sum(double[] rows, double[] panels, int at, int depth, double[] sums) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector s00 = zero;
    DoubleVector s01 = zero;
    DoubleVector s10 = zero;
    DoubleVector s11 = zero;
    DoubleVector s20 = zero;
    DoubleVector s21 = zero;
    DoubleVector s30 = zero;
    DoubleVector s31 = zero;
    DoubleVector s40 = zero;
    DoubleVector s41 = zero;
    for (int k = 0; k < depth; k++) {
      DoubleVector left = DoubleVector.fromArray(SPECIES, panels, at + 2 * LANES * k);
      DoubleVector right = DoubleVector.fromArray(SPECIES, panels, at + 2 * LANES * k + LANES);
      DoubleVector value = DoubleVector.broadcast(SPECIES, rows[Kernels.PANEL_ROWS * k]);
      s00 = value.fma(left, s00);
      s01 = value.fma(right, s01);
      value = DoubleVector.broadcast(SPECIES, rows[Kernels.PANEL_ROWS * k + 1]);
      s10 = value.fma(left, s10);
      s11 = value.fma(right, s11);
      value = DoubleVector.broadcast(SPECIES, rows[Kernels.PANEL_ROWS * k + 2]);
      s20 = value.fma(left, s20);
      s21 = value.fma(right, s21);
      value = DoubleVector.broadcast(SPECIES, rows[Kernels.PANEL_ROWS * k + 3]);
      s30 = value.fma(left, s30);
      s31 = value.fma(right, s31);
      value = DoubleVector.broadcast(SPECIES, rows[Kernels.PANEL_ROWS * k + 4]);
      s40 = value.fma(left, s40);
      s41 = value.fma(right, s41);
    }
    s00.intoArray(sums, 0);
    s01.intoArray(sums, LANES);
    s10.intoArray(sums, 2 * LANES);
    s11.intoArray(sums, 3 * LANES);
    s20.intoArray(sums, 4 * LANES);
    s21.intoArray(sums, 5 * LANES);
    s30.intoArray(sums, 6 * LANES);
    s31.intoArray(sums, 7 * LANES);
    s40.intoArray(sums, 8 * LANES);
    s41.intoArray(sums, 9 * LANES);
  }
}
