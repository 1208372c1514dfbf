package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Lanes.LANES;
import static dev.ell1.simd.internal.Lanes.SPECIES;

import dev.ell1.internal.kernel.ScalarTransformKernels;
import dev.ell1.internal.kernel.TransformKernels;
import jdk.incubator.vector.DoubleVector;

/** The twin of {@link ScalarTransformKernels}. A leaf is one vector. */
public final class VectorTransformKernels implements TransformKernels {
  private static final ScalarTransformKernels SCALAR = new ScalarTransformKernels();

  /**
   * The values that one call of a pass takes. Short calls reach C2 after a third of the slow steps
   * that a long loop needs, and are compiled once instead of twice.
   */
  private static final int CHUNK = 32 * LANES;

  @Override
  public int leaf() {
    return LANES;
  }

  @Override
  public void radixTwo(double[] data, int a, int b, int count) {
    int end = count & -LANES;
    for (int j = 0; j < end; j += LANES) {
      DoubleVector low = DoubleVector.fromArray(SPECIES, data, a + j);
      DoubleVector high = DoubleVector.fromArray(SPECIES, data, b + j);
      low.add(high).intoArray(data, a + j);
      low.sub(high).intoArray(data, b + j);
    }
    SCALAR.radixTwo(data, a + end, b + end, count - end);
  }

  @Override
  public void radixFour(
      double[] data, int re, int im, double[] roots, int shift, int from, int to) {
    for (int j = from; j < to; j += CHUNK) {
      Butterflies.radixFour(data, re, im, roots, shift, j, Math.min(j + CHUNK, to));
    }
  }

  @Override
  public void inverseRadixFour(
      double[] data, int re, int im, double[] roots, int shift, int from, int to) {
    for (int j = from; j < to; j += CHUNK) {
      Butterflies.inverseRadixFour(data, re, im, roots, shift, j, Math.min(j + CHUNK, to));
    }
  }

  @Override
  public void leaves(double[] data, int re, int im, double[] twists, int from, int to) {
    for (int j = from; j < to; j += CHUNK) {
      LeafPasses.leaves(data, re, im, twists, j, Math.min(j + CHUNK, to));
    }
  }

  @Override
  public void inverseLeaves(double[] data, int re, int im, double[] twists, int from, int to) {
    for (int j = from; j < to; j += CHUNK) {
      LeafPasses.inverseLeaves(data, re, im, twists, j, Math.min(j + CHUNK, to));
    }
  }

  @Override
  public void multiply(double[] data, int re, int im, double[] factors, int count, double sign) {
    DoubleVector signs = DoubleVector.broadcast(SPECIES, sign);
    int end = count & -LANES;
    for (int j = 0; j < end; j += LANES) {
      DoubleVector xRe = DoubleVector.fromArray(SPECIES, data, re + j);
      DoubleVector xIm = DoubleVector.fromArray(SPECIES, data, im + j);
      DoubleVector cos = DoubleVector.fromArray(SPECIES, factors, j);
      DoubleVector sin = DoubleVector.fromArray(SPECIES, factors, count + j).mul(signs);
      xRe.mul(cos).sub(xIm.mul(sin)).intoArray(data, re + j);
      xRe.fma(sin, xIm.mul(cos)).intoArray(data, im + j);
    }
    ScalarTransformKernels.multiplyFrom(end, data, re, im, factors, count, sign);
  }

  @Override
  public void split(
      double scale, double[] x, int at, double[] data, int re, int im, int from, int to) {
    int end = from + ((to - from) & -LANES);
    for (int j = from; j < end; j += CHUNK) {
      Reorderings.split(scale, x, at, data, re, im, j, Math.min(j + CHUNK, end));
    }
    SCALAR.split(scale, x, at, data, re, im, end, to);
  }

  @Override
  public void unsplit(
      double scale, double[] x, int at, double[] data, int re, int im, int from, int to) {
    int end = from + ((to - from) & -LANES);
    for (int j = from; j < end; j += CHUNK) {
      Reorderings.unsplit(scale, x, at, data, re, im, j, Math.min(j + CHUNK, end));
    }
    SCALAR.unsplit(scale, x, at, data, re, im, end, to);
  }

  @Override
  public void fold(double[] x, int at, double[] data, int re, int im, int last, int from, int to) {
    int end = from + ((to - from) & -LANES);
    for (int j = from; j < end; j += CHUNK) {
      Reorderings.fold(x, at, data, re, im, last, j, Math.min(j + CHUNK, end));
    }
    SCALAR.fold(x, at, data, re, im, last, end, to);
  }

  @Override
  public void unfold(
      double[] x, int at, double[] data, int re, int im, int last, int from, int to) {
    int end = from + ((to - from) & -LANES);
    for (int j = from; j < end; j += CHUNK) {
      Reorderings.unfold(x, at, data, re, im, last, j, Math.min(j + CHUNK, end));
    }
    SCALAR.unfold(x, at, data, re, im, last, end, to);
  }

  @Override
  public void mirror(
      double[] data, int re, int im, int p, int q, int count, double[] table, int t) {
    int end = count & -LANES;
    for (int j = 0; j < end; j += CHUNK) {
      Mirrors.mirror(data, re, im, p + j, q - j, Math.min(CHUNK, end - j), table, t + j);
    }
    SCALAR.mirror(data, re, im, p + end, q - end, count - end, table, t + end);
  }

  @Override
  public void unmirror(
      double[] data, int re, int im, int p, int q, int count, double[] table, int t) {
    int end = count & -LANES;
    for (int j = 0; j < end; j += CHUNK) {
      Mirrors.unmirror(data, re, im, p + j, q - j, Math.min(CHUNK, end - j), table, t + j);
    }
    SCALAR.unmirror(data, re, im, p + end, q - end, count - end, table, t + end);
  }

  @Override
  public void hadamardLeaves(double scale, double[] x, double[] out, int from, int to) {
    for (int j = from; j < to; j += CHUNK) {
      LeafPasses.hadamardLeaves(scale, x, out, j, Math.min(j + CHUNK, to));
    }
  }

  @Override
  public void hadamardEight(double[] data, int shift, int from, int to) {
    for (int j = from; j < to; j += CHUNK) {
      Butterflies.hadamardEight(data, shift, j, Math.min(j + CHUNK, to));
    }
  }
}
