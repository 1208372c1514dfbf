package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Width.LANES;

import dev.ell1.internal.kernel.ScalarTransformKernels;
import dev.ell1.internal.kernel.TransformKernels;

/**
 * The twin of {@link ScalarTransformKernels}, with a leaf of one vector. The twins give the same
 * bits, since no product that rounds is fused. So the scalar one takes not only the end of a range,
 * but all of it until {@link JitWarmUp} has made the vector pass fast.
 */
public final class VectorTransformKernels implements TransformKernels {
  /**
   * The values that one call of a pass takes. Short calls reach C2 after a third of the slow steps
   * that a long loop needs, and are compiled once instead of twice.
   */
  private static final int CHUNK = 32 * LANES;

  private static final ScalarTransformKernels SCALAR = new ScalarTransformKernels(LANES);

  private final Dispatch dispatch;

  /** Makes kernels that use each vector pass once it is fast. */
  public VectorTransformKernels() {
    this(Dispatch.VECTOR_ONCE_COMPILED);
  }

  VectorTransformKernels(Dispatch dispatch) {
    this.dispatch = dispatch;
  }

  /** Returns kernels that use the vector passes from the first call. */
  public static TransformKernels alwaysVector() {
    return new VectorTransformKernels(Dispatch.VECTOR);
  }

  @Override
  public int leaf() {
    return LANES;
  }

  @Override
  public void radixTwo(double[] data, int a, int b, int count) {
    int end = dispatch.end(Kernel.RADIX_TWO, 0, count);
    for (int j = 0; j < end; j += CHUNK) {
      Butterflies.radixTwo(data, a + j, b + j, Math.min(CHUNK, end - j));
    }
    SCALAR.radixTwo(data, a + end, b + end, count - end);
  }

  @Override
  public void radixFour(
      double[] data, int re, int im, double[] roots, int shift, int from, int to) {
    int end = dispatch.end(Kernel.RADIX_FOUR, from, to);
    for (int j = from; j < end; j += CHUNK) {
      Butterflies.radixFour(data, re, im, roots, shift, j, Math.min(j + CHUNK, end));
    }
    SCALAR.radixFour(data, re, im, roots, shift, end, to);
  }

  @Override
  public void inverseRadixFour(
      double[] data, int re, int im, double[] roots, int shift, int from, int to) {
    int end = dispatch.end(Kernel.INVERSE_RADIX_FOUR, from, to);
    for (int j = from; j < end; j += CHUNK) {
      Butterflies.inverseRadixFour(data, re, im, roots, shift, j, Math.min(j + CHUNK, end));
    }
    SCALAR.inverseRadixFour(data, re, im, roots, shift, end, to);
  }

  @Override
  public void leaves(double[] data, int re, int im, double[] twists, int from, int to) {
    int end = dispatch.end(Kernel.LEAVES, from, to);
    for (int j = from; j < end; j += CHUNK) {
      LeafPasses.leaves(data, re, im, twists, j, Math.min(j + CHUNK, end));
    }
    SCALAR.leaves(data, re, im, twists, end, to);
  }

  @Override
  public void inverseLeaves(double[] data, int re, int im, double[] twists, int from, int to) {
    int end = dispatch.end(Kernel.INVERSE_LEAVES, from, to);
    for (int j = from; j < end; j += CHUNK) {
      LeafPasses.inverseLeaves(data, re, im, twists, j, Math.min(j + CHUNK, end));
    }
    SCALAR.inverseLeaves(data, re, im, twists, end, to);
  }

  @Override
  public void multiply(double[] data, int re, int im, double[] factors, int count, double sign) {
    int end = dispatch.end(Kernel.MULTIPLY, 0, count);
    if (end > 0) {
      Butterflies.multiply(data, re, im, factors, count, sign, end);
    }
    ScalarTransformKernels.multiplyFrom(end, data, re, im, factors, count, sign);
  }

  @Override
  public void split(
      double scale, double[] x, int at, double[] data, int re, int im, int from, int to) {
    int end = dispatch.end(Kernel.SPLIT, from, to);
    for (int j = from; j < end; j += CHUNK) {
      Reorderings.split(scale, x, at, data, re, im, j, Math.min(j + CHUNK, end));
    }
    SCALAR.split(scale, x, at, data, re, im, end, to);
  }

  @Override
  public void unsplit(
      double scale, double[] x, int at, double[] data, int re, int im, int from, int to) {
    int end = dispatch.end(Kernel.UNSPLIT, from, to);
    for (int j = from; j < end; j += CHUNK) {
      Reorderings.unsplit(scale, x, at, data, re, im, j, Math.min(j + CHUNK, end));
    }
    SCALAR.unsplit(scale, x, at, data, re, im, end, to);
  }

  @Override
  public void fold(double[] x, int at, double[] data, int re, int im, int last, int from, int to) {
    int end = dispatch.end(Kernel.FOLD, from, to);
    for (int j = from; j < end; j += CHUNK) {
      Reorderings.fold(x, at, data, re, im, last, j, Math.min(j + CHUNK, end));
    }
    SCALAR.fold(x, at, data, re, im, last, end, to);
  }

  @Override
  public void unfold(
      double[] x, int at, double[] data, int re, int im, int last, int from, int to) {
    int end = dispatch.end(Kernel.UNFOLD, from, to);
    for (int j = from; j < end; j += CHUNK) {
      Reorderings.unfold(x, at, data, re, im, last, j, Math.min(j + CHUNK, end));
    }
    SCALAR.unfold(x, at, data, re, im, last, end, to);
  }

  @Override
  public void mirror(
      double[] data, int re, int im, int p, int q, int count, double[] table, int t) {
    int end = dispatch.end(Kernel.MIRROR, 0, count);
    for (int j = 0; j < end; j += CHUNK) {
      Mirrors.mirror(data, re, im, p + j, q - j, Math.min(CHUNK, end - j), table, t + j);
    }
    SCALAR.mirror(data, re, im, p + end, q - end, count - end, table, t + end);
  }

  @Override
  public void unmirror(
      double[] data, int re, int im, int p, int q, int count, double[] table, int t) {
    int end = dispatch.end(Kernel.UNMIRROR, 0, count);
    for (int j = 0; j < end; j += CHUNK) {
      Mirrors.unmirror(data, re, im, p + j, q - j, Math.min(CHUNK, end - j), table, t + j);
    }
    SCALAR.unmirror(data, re, im, p + end, q - end, count - end, table, t + end);
  }

  @Override
  public void hadamardLeaves(double scale, double[] x, double[] out, int from, int to) {
    int end = dispatch.end(Kernel.HADAMARD_LEAVES, from, to - (to - from) % (4 * LANES));
    for (int j = from; j < end; j += CHUNK) {
      LeafPasses.hadamardLeaves(scale, x, out, j, Math.min(j + CHUNK, end));
    }
    SCALAR.hadamardLeaves(scale, x, out, end, to);
  }

  @Override
  public void hadamardEight(double[] data, int shift, int from, int to) {
    int end = dispatch.end(Kernel.HADAMARD_EIGHT, from, to);
    for (int j = from; j < end; j += CHUNK) {
      Butterflies.hadamardEight(data, shift, j, Math.min(j + CHUNK, end));
    }
    SCALAR.hadamardEight(data, shift, end, to);
  }
}
