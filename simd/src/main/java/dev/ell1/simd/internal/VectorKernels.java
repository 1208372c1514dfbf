package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Lanes.LANES;
import static dev.ell1.simd.internal.Lanes.SPECIES;
import static dev.ell1.simd.internal.Lanes.SWAP_1;
import static dev.ell1.simd.internal.Lanes.SWAP_2;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.internal.kernel.ScalarKernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The twin of {@link ScalarKernels}, which also finishes what is left after the last vector. */
public final class VectorKernels implements Kernels {
  private static final ScalarKernels SCALAR = new ScalarKernels();

  /** The vectors that one call takes. Short calls reach C2 sooner than a long loop. */
  private static final int CHUNK = 16;

  @Override
  public String name() {
    return "simd";
  }

  @Override
  public double dot(double[] a, double[] b, int from, int to) {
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
    return (LANES == 8 ? sums.lane(0) + sums.lane(4) : sums.lane(0)) + SCALAR.dot(a, b, i, to);
  }

  @Override
  public double squaredDistance(double[] a, double[] b, int from, int to) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    int end = end(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector difference =
          DoubleVector.fromArray(SPECIES, a, i).sub(DoubleVector.fromArray(SPECIES, b, i));
      sums = sums.add(difference.mul(difference));
    }
    sums = sums.add(sums.rearrange(SWAP_1));
    sums = sums.add(sums.rearrange(SWAP_2));
    return (LANES == 8 ? sums.lane(0) + sums.lane(4) : sums.lane(0))
        + SCALAR.squaredDistance(a, b, end, to);
  }

  @Override
  public double sumAbs(double[] a, int from, int to) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    int end = end(from, to);
    for (int i = from; i < end; i += LANES) {
      sums = sums.add(DoubleVector.fromArray(SPECIES, a, i).abs());
    }
    sums = sums.add(sums.rearrange(SWAP_1));
    sums = sums.add(sums.rearrange(SWAP_2));
    return (LANES == 8 ? sums.lane(0) + sums.lane(4) : sums.lane(0)) + SCALAR.sumAbs(a, end, to);
  }

  @Override
  public double maxAbs(double[] a, int from, int to) {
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
    double largest = m0.max(m1).max(m2.max(m3)).reduceLanes(VectorOperators.MAX);
    return Math.max(largest, SCALAR.maxAbs(a, i, to));
  }

  @Override
  public void axpy(double alpha, double[] x, double[] y, int from, int to) {
    DoubleVector factor = DoubleVector.broadcast(SPECIES, alpha);
    int end = end(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector.fromArray(SPECIES, x, i)
          .mul(factor)
          .add(DoubleVector.fromArray(SPECIES, y, i))
          .intoArray(y, i);
    }
    SCALAR.axpy(alpha, x, y, end, to);
  }

  /** C2 vectorises this loop and the next two by itself, and they are fast before it has. */
  @Override
  public void combine(
      double alpha, double[] a, double beta, double[] b, double[] out, int from, int to) {
    SCALAR.combine(alpha, a, beta, b, out, from, to);
  }

  @Override
  public void scale(double alpha, double[] a, double[] out, int from, int to) {
    SCALAR.scale(alpha, a, out, from, to);
  }

  @Override
  public void multiply(double[] a, double[] b, double[] out, int from, int to) {
    SCALAR.multiply(a, b, out, from, to);
  }

  @Override
  public void shrink(double[] z, double low, double high, double[] out, int from, int to) {
    DoubleVector lows = DoubleVector.broadcast(SPECIES, low);
    DoubleVector highs = DoubleVector.broadcast(SPECIES, high);
    int end = end(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, z, i);
      value.sub(value.blend(highs, highs.lt(value)).blend(lows, value.lt(lows))).intoArray(out, i);
    }
    SCALAR.shrink(z, low, high, out, end, to);
  }

  @Override
  public void addDots(
      double alpha, double[][] vectors, double[] y, int length, double[] out, int from, int to) {
    if (length < LANES) {
      SCALAR.addDots(alpha, vectors, y, length, out, from, to);
      return;
    }
    int end = from + ((to - from) & -4);
    for (int j = from; j < end; j += CHUNK) {
      BlockKernels.addDots(alpha, vectors, y, length, out, j, Math.min(j + CHUNK, end));
    }
    for (int j = end; j < to; j++) {
      out[j] += alpha * dot(vectors[j], y, 0, length);
    }
  }

  @Override
  public void accumulate(
      double alpha,
      double[][] vectors,
      double[] factors,
      int first,
      int end,
      double[] out,
      int from,
      int to) {
    int a = nextNonzero(factors, first, end);
    while (to - from >= LANES) {
      int b = nextNonzero(factors, a + 1, end);
      int c = nextNonzero(factors, b + 1, end);
      int d = nextNonzero(factors, c + 1, end);
      if (d >= end) {
        break;
      }
      BlockKernels.addFour(alpha, vectors, factors, a, b, c, d, out, from, to);
      a = nextNonzero(factors, d + 1, end);
    }
    for (; a < end; a = nextNonzero(factors, a + 1, end)) {
      axpy(alpha * factors[a], vectors[a], out, from, to);
    }
  }

  @Override
  public void tile(double[][] vectors, int i, int j, int last, int from, int to, double[] sums) {
    if (to - from < LANES) {
      SCALAR.tile(vectors, i, j, last, from, to, sums);
    } else {
      BlockKernels.tileLanes(vectors, i, j, last, from, to, sums);
      BlockKernels.sumLanes(sums);
    }
  }

  /** Returns where the whole vectors of a range end. */
  private static int end(int from, int to) {
    return from + ((to - from) & -LANES);
  }

  private static int nextNonzero(double[] factors, int from, int end) {
    int j = from;
    while (j < end && factors[j] == 0) {
      j++;
    }
    return j;
  }
}
