package dev.ell1.simd.internal;

import static dev.ell1.internal.kernel.TransformKernels.FINE_TWISTS;
import static dev.ell1.simd.internal.Lanes.SPECIES;
import static dev.ell1.simd.internal.Lanes.SWAP_1;
import static dev.ell1.simd.internal.Lanes.SWAP_2;
import static dev.ell1.simd.internal.Lanes.SWAP_4;
import static dev.ell1.simd.internal.Width.LANES;

import dev.ell1.internal.kernel.ScalarLeaves;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/**
 * The levels of a transform that lie within one vector. The butterflies between lanes l and l xor h
 * are v.fma(sign, v.rearrange(SWAP_h)), where the sign is −1 in the upper lane of each pair.
 */
final class LeafPasses {
  private static final int COARSE_SHIFT = Integer.numberOfTrailingZeros(FINE_TWISTS * LANES);

  /** The signs for h = 1, 2 and 4, a vector each. */
  private static final double[] SIGNS =
      IntStream.range(0, 3 * LANES)
          .mapToDouble(k -> ((k % LANES) & (1 << (k / LANES))) == 0 ? 1 : -1)
          .toArray();

  private static final double[] EIGHTHS = ScalarLeaves.eighths();

  /** The lanes that are multiplied by −i after the level h = 2. */
  private static final VectorMask<Double> FOURTH = Lanes.withBits(3);

  private LeafPasses() {}

  static void leaves(double[] data, int re, int im, double[] twists, int from, int to) {
    DoubleVector sign1 = DoubleVector.fromArray(SPECIES, SIGNS, 0);
    DoubleVector sign2 = DoubleVector.fromArray(SPECIES, SIGNS, LANES);
    DoubleVector sign4 = DoubleVector.fromArray(SPECIES, SIGNS, 2 * LANES);
    DoubleVector eighthRe = DoubleVector.fromArray(SPECIES, EIGHTHS, 0);
    DoubleVector eighthIm = DoubleVector.fromArray(SPECIES, EIGHTHS, 8);
    for (int j = from; j < to; j += LANES) {
      int fine = 2 * (j & (FINE_TWISTS * LANES - 1));
      int coarse = 2 * LANES * (FINE_TWISTS + (j >> COARSE_SHIFT));
      DoubleVector fineRe = DoubleVector.fromArray(SPECIES, twists, fine);
      DoubleVector fineIm = DoubleVector.fromArray(SPECIES, twists, fine + LANES);
      DoubleVector coarseRe = DoubleVector.fromArray(SPECIES, twists, coarse);
      DoubleVector coarseIm = DoubleVector.fromArray(SPECIES, twists, coarse + LANES);
      DoubleVector twistRe = fineRe.mul(coarseRe).sub(fineIm.mul(coarseIm));
      DoubleVector twistIm = fineRe.mul(coarseIm).add(fineIm.mul(coarseRe));
      DoubleVector inRe = DoubleVector.fromArray(SPECIES, data, re + j);
      DoubleVector inIm = DoubleVector.fromArray(SPECIES, data, im + j);
      DoubleVector xRe = inRe.mul(twistRe).sub(inIm.mul(twistIm));
      DoubleVector xIm = inRe.mul(twistIm).add(inIm.mul(twistRe));
      if (LANES == 8) {
        xRe = xRe.fma(sign4, xRe.rearrange(SWAP_4));
        xIm = xIm.fma(sign4, xIm.rearrange(SWAP_4));
        DoubleVector turned = xRe.mul(eighthRe).sub(xIm.mul(eighthIm));
        xIm = xRe.mul(eighthIm).add(xIm.mul(eighthRe));
        xRe = turned;
      }
      xRe = xRe.fma(sign2, xRe.rearrange(SWAP_2));
      xIm = xIm.fma(sign2, xIm.rearrange(SWAP_2));
      DoubleVector yRe = xRe.blend(xIm, FOURTH);
      DoubleVector yIm = xIm.blend(xRe.neg(), FOURTH);
      xRe = yRe.fma(sign1, yRe.rearrange(SWAP_1));
      xIm = yIm.fma(sign1, yIm.rearrange(SWAP_1));
      xRe.intoArray(data, re + j);
      xIm.intoArray(data, im + j);
    }
  }

  static void inverseLeaves(double[] data, int re, int im, double[] twists, int from, int to) {
    DoubleVector sign1 = DoubleVector.fromArray(SPECIES, SIGNS, 0);
    DoubleVector sign2 = DoubleVector.fromArray(SPECIES, SIGNS, LANES);
    DoubleVector sign4 = DoubleVector.fromArray(SPECIES, SIGNS, 2 * LANES);
    DoubleVector eighthRe = DoubleVector.fromArray(SPECIES, EIGHTHS, 0);
    DoubleVector eighthIm = DoubleVector.fromArray(SPECIES, EIGHTHS, 8);
    for (int j = from; j < to; j += LANES) {
      int fine = 2 * (j & (FINE_TWISTS * LANES - 1));
      int coarse = 2 * LANES * (FINE_TWISTS + (j >> COARSE_SHIFT));
      DoubleVector fineRe = DoubleVector.fromArray(SPECIES, twists, fine);
      DoubleVector fineIm = DoubleVector.fromArray(SPECIES, twists, fine + LANES);
      DoubleVector coarseRe = DoubleVector.fromArray(SPECIES, twists, coarse);
      DoubleVector coarseIm = DoubleVector.fromArray(SPECIES, twists, coarse + LANES);
      DoubleVector twistRe = fineRe.mul(coarseRe).sub(fineIm.mul(coarseIm));
      DoubleVector twistIm = fineRe.mul(coarseIm).add(fineIm.mul(coarseRe));
      DoubleVector yRe = DoubleVector.fromArray(SPECIES, data, re + j);
      DoubleVector yIm = DoubleVector.fromArray(SPECIES, data, im + j);
      yRe = yRe.fma(sign1, yRe.rearrange(SWAP_1));
      yIm = yIm.fma(sign1, yIm.rearrange(SWAP_1));
      DoubleVector xRe = yRe.blend(yIm.neg(), FOURTH);
      DoubleVector xIm = yIm.blend(yRe, FOURTH);
      xRe = xRe.fma(sign2, xRe.rearrange(SWAP_2));
      xIm = xIm.fma(sign2, xIm.rearrange(SWAP_2));
      if (LANES == 8) {
        DoubleVector turned = xRe.mul(eighthRe).add(xIm.mul(eighthIm));
        xIm = xIm.mul(eighthRe).sub(xRe.mul(eighthIm));
        xRe = turned;
        xRe = xRe.fma(sign4, xRe.rearrange(SWAP_4));
        xIm = xIm.fma(sign4, xIm.rearrange(SWAP_4));
      }
      xRe.mul(twistRe).add(xIm.mul(twistIm)).intoArray(data, re + j);
      xIm.mul(twistRe).sub(xRe.mul(twistIm)).intoArray(data, im + j);
    }
  }

  /** Takes four leaves at a time, which share the checks of their shuffles. */
  static void hadamardLeaves(double scale, double[] x, double[] out, int from, int to) {
    DoubleVector sign1 = DoubleVector.fromArray(SPECIES, SIGNS, 0);
    DoubleVector sign2 = DoubleVector.fromArray(SPECIES, SIGNS, LANES);
    DoubleVector sign4 = DoubleVector.fromArray(SPECIES, SIGNS, 2 * LANES);
    DoubleVector factor = DoubleVector.broadcast(SPECIES, scale);
    for (int j = from; j < to; j += 4 * LANES) {
      DoubleVector a = DoubleVector.fromArray(SPECIES, x, j).mul(factor);
      DoubleVector b = DoubleVector.fromArray(SPECIES, x, j + LANES).mul(factor);
      DoubleVector c = DoubleVector.fromArray(SPECIES, x, j + 2 * LANES).mul(factor);
      DoubleVector d = DoubleVector.fromArray(SPECIES, x, j + 3 * LANES).mul(factor);
      a = a.fma(sign1, a.rearrange(SWAP_1));
      b = b.fma(sign1, b.rearrange(SWAP_1));
      c = c.fma(sign1, c.rearrange(SWAP_1));
      d = d.fma(sign1, d.rearrange(SWAP_1));
      a = a.fma(sign2, a.rearrange(SWAP_2));
      b = b.fma(sign2, b.rearrange(SWAP_2));
      c = c.fma(sign2, c.rearrange(SWAP_2));
      d = d.fma(sign2, d.rearrange(SWAP_2));
      if (LANES == 8) {
        a = a.fma(sign4, a.rearrange(SWAP_4));
        b = b.fma(sign4, b.rearrange(SWAP_4));
        c = c.fma(sign4, c.rearrange(SWAP_4));
        d = d.fma(sign4, d.rearrange(SWAP_4));
      }
      a.intoArray(out, j);
      b.intoArray(out, j + LANES);
      c.intoArray(out, j + 2 * LANES);
      d.intoArray(out, j + 3 * LANES);
    }
  }
}
