package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Lanes.BIT_1;
import static dev.ell1.simd.internal.Lanes.BIT_2;
import static dev.ell1.simd.internal.Lanes.SPECIES;
import static dev.ell1.simd.internal.Lanes.SWAP_1;
import static dev.ell1.simd.internal.Lanes.SWAP_2;
import static dev.ell1.simd.internal.Lanes.SWAP_4;
import static dev.ell1.simd.internal.Width.LANES;

import dev.ell1.internal.kernel.Kernels;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * Kernels on several arrays at once, which reuse each load from registers. A range is at least one
 * vector long, and its last vector overlaps the one before, so no scalar loop is needed.
 *
 * <p>Lanes are summed for several vectors together: a.blend(b, BIT).add(b.blend(a, BIT)
 * .rearrange(SWAP)) has the pair sums of a in the lanes without that bit, and those of b in the
 * others.
 */
final class BlockKernels {
  /** The vector at index k has ones in its last k lanes, which cancels the overlap in a sum. */
  private static final double[] RAMP = new double[2 * LANES];

  static {
    Arrays.fill(RAMP, LANES, 2 * LANES, 1);
  }

  private BlockKernels() {}

  /** {@link Kernels#addDots} for a multiple of four vectors. */
  static void addDots(
      double alpha,
      double[][] vectors,
      double[] y,
      int start,
      int length,
      double[] out,
      int from,
      int to) {
    int tail = length - LANES;
    DoubleVector fresh =
        DoubleVector.fromArray(SPECIES, RAMP, ((length - start - 1) & (LANES - 1)) + 1);
    DoubleVector last = DoubleVector.fromArray(SPECIES, y, tail).mul(fresh);
    for (int j = from; j < to; j += 4) {
      double[] a = vectors[j];
      double[] b = vectors[j + 1];
      double[] c = vectors[j + 2];
      double[] d = vectors[j + 3];
      DoubleVector s0 = DoubleVector.fromArray(SPECIES, a, tail).mul(last);
      DoubleVector s1 = DoubleVector.fromArray(SPECIES, b, tail).mul(last);
      DoubleVector s2 = DoubleVector.fromArray(SPECIES, c, tail).mul(last);
      DoubleVector s3 = DoubleVector.fromArray(SPECIES, d, tail).mul(last);
      for (int i = start; i < tail; i += LANES) {
        DoubleVector shared = DoubleVector.fromArray(SPECIES, y, i);
        s0 = DoubleVector.fromArray(SPECIES, a, i).fma(shared, s0);
        s1 = DoubleVector.fromArray(SPECIES, b, i).fma(shared, s1);
        s2 = DoubleVector.fromArray(SPECIES, c, i).fma(shared, s2);
        s3 = DoubleVector.fromArray(SPECIES, d, i).fma(shared, s3);
      }
      s0 = s0.blend(s1, BIT_1).add(s1.blend(s0, BIT_1).rearrange(SWAP_1));
      s2 = s2.blend(s3, BIT_1).add(s3.blend(s2, BIT_1).rearrange(SWAP_1));
      s0 = s0.blend(s2, BIT_2).add(s2.blend(s0, BIT_2).rearrange(SWAP_2));
      if (LANES == 8) {
        s0 = s0.add(s0.rearrange(SWAP_4));
      }
      out[j] += alpha * s0.lane(0);
      out[j + 1] += alpha * s0.lane(1);
      out[j + 2] += alpha * s0.lane(2);
      out[j + 3] += alpha * s0.lane(3);
    }
  }

  /** Adds α·factors[j]·vectors[j] to out, for j = a, b, c and d. */
  static void addFour(
      double alpha,
      double[][] vectors,
      double[] factors,
      int a,
      int b,
      int c,
      int d,
      double[] out,
      int from,
      int to) {
    double[] v0 = vectors[a];
    double[] v1 = vectors[b];
    double[] v2 = vectors[c];
    double[] v3 = vectors[d];
    DoubleVector f0 = DoubleVector.broadcast(SPECIES, alpha * factors[a]);
    DoubleVector f1 = DoubleVector.broadcast(SPECIES, alpha * factors[b]);
    DoubleVector f2 = DoubleVector.broadcast(SPECIES, alpha * factors[c]);
    DoubleVector f3 = DoubleVector.broadcast(SPECIES, alpha * factors[d]);
    int tail = to - LANES;
    // Read before the loop changes the overlap, and written after it with the same values there.
    DoubleVector last = DoubleVector.fromArray(SPECIES, out, tail);
    for (int i = from; i < tail; i += LANES) {
      DoubleVector sum =
          DoubleVector.fromArray(SPECIES, v0, i).fma(f0, DoubleVector.fromArray(SPECIES, out, i));
      sum = DoubleVector.fromArray(SPECIES, v1, i).fma(f1, sum);
      sum = DoubleVector.fromArray(SPECIES, v2, i).fma(f2, sum);
      DoubleVector.fromArray(SPECIES, v3, i).fma(f3, sum).intoArray(out, i);
    }
    last = DoubleVector.fromArray(SPECIES, v0, tail).fma(f0, last);
    last = DoubleVector.fromArray(SPECIES, v1, tail).fma(f1, last);
    last = DoubleVector.fromArray(SPECIES, v2, tail).fma(f2, last);
    DoubleVector.fromArray(SPECIES, v3, tail).fma(f3, last).intoArray(out, tail);
  }
}
