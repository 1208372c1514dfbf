package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Lanes.SPECIES;
import static dev.ell1.simd.internal.Width.LANES;
import static dev.ell1.simd.internal.Width.PANEL;

import dev.ell1.internal.kernel.Kernels;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link Kernels#outerProducts}. Its sums stay in registers: 8 with AVX2, and 16 with AVX-512,
 * which has twice as many. With a fifth row, C2 spills some sums in about half of all JVMs under
 * AVX2, and the loop takes twice as long. It also spills if the loop steps its offsets instead of
 * k.
 */
final class OuterProducts {
  private static final boolean WIDE = PANEL == 4 * LANES;

  private OuterProducts() {}

  static void sum(double[][] rows, int from, double[] panel, int depth, double[] sums) {
    double[] row0 = rows[0];
    double[] row1 = rows[1];
    double[] row2 = rows[2];
    double[] row3 = rows[3];
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector s00 = zero;
    DoubleVector s01 = zero;
    DoubleVector s02 = zero;
    DoubleVector s03 = zero;
    DoubleVector s10 = zero;
    DoubleVector s11 = zero;
    DoubleVector s12 = zero;
    DoubleVector s13 = zero;
    DoubleVector s20 = zero;
    DoubleVector s21 = zero;
    DoubleVector s22 = zero;
    DoubleVector s23 = zero;
    DoubleVector s30 = zero;
    DoubleVector s31 = zero;
    DoubleVector s32 = zero;
    DoubleVector s33 = zero;
    for (int k = 0; k < depth; k++) {
      DoubleVector p0 = DoubleVector.fromArray(SPECIES, panel, PANEL * k);
      DoubleVector p1 = DoubleVector.fromArray(SPECIES, panel, PANEL * k + LANES);
      DoubleVector p2 = WIDE ? DoubleVector.fromArray(SPECIES, panel, PANEL * k + 2 * LANES) : zero;
      DoubleVector p3 = WIDE ? DoubleVector.fromArray(SPECIES, panel, PANEL * k + 3 * LANES) : zero;
      DoubleVector value = DoubleVector.broadcast(SPECIES, row0[from + k]);
      s00 = value.fma(p0, s00);
      s01 = value.fma(p1, s01);
      s02 = WIDE ? value.fma(p2, s02) : zero;
      s03 = WIDE ? value.fma(p3, s03) : zero;
      value = DoubleVector.broadcast(SPECIES, row1[from + k]);
      s10 = value.fma(p0, s10);
      s11 = value.fma(p1, s11);
      s12 = WIDE ? value.fma(p2, s12) : zero;
      s13 = WIDE ? value.fma(p3, s13) : zero;
      value = DoubleVector.broadcast(SPECIES, row2[from + k]);
      s20 = value.fma(p0, s20);
      s21 = value.fma(p1, s21);
      s22 = WIDE ? value.fma(p2, s22) : zero;
      s23 = WIDE ? value.fma(p3, s23) : zero;
      value = DoubleVector.broadcast(SPECIES, row3[from + k]);
      s30 = value.fma(p0, s30);
      s31 = value.fma(p1, s31);
      s32 = WIDE ? value.fma(p2, s32) : zero;
      s33 = WIDE ? value.fma(p3, s33) : zero;
    }
    s00.intoArray(sums, 0);
    s01.intoArray(sums, LANES);
    s10.intoArray(sums, PANEL);
    s11.intoArray(sums, PANEL + LANES);
    s20.intoArray(sums, 2 * PANEL);
    s21.intoArray(sums, 2 * PANEL + LANES);
    s30.intoArray(sums, 3 * PANEL);
    s31.intoArray(sums, 3 * PANEL + LANES);
    if (WIDE) {
      s02.intoArray(sums, 2 * LANES);
      s03.intoArray(sums, 3 * LANES);
      s12.intoArray(sums, PANEL + 2 * LANES);
      s13.intoArray(sums, PANEL + 3 * LANES);
      s22.intoArray(sums, 2 * PANEL + 2 * LANES);
      s23.intoArray(sums, 2 * PANEL + 3 * LANES);
      s32.intoArray(sums, 3 * PANEL + 2 * LANES);
      s33.intoArray(sums, 3 * PANEL + 3 * LANES);
    }
  }
}
