package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Width.LANES;

import dev.ell1.internal.kernel.Kernels;
import java.util.Arrays;

/** Short calls of each vector kernel on scratch arrays, which take every branch that it has. */
final class SampleCalls {
  /**
   * The steps of one call. HotSpot looks at a method every 1,024 calls, and queues it for C2 once
   * calls and steps reach 15,000.
   */
  static final int STEPS = 16;

  private static final int LENGTH = STEPS * LANES;

  private final Kernels plain = new VectorKernels(Dispatch.VECTOR);
  private final double[] data = new double[8 * LENGTH];
  private final double[] table = new double[16 * LENGTH];
  private final double[] sums = new double[8];
  private final double[] factors = {1, 1, 1, 1};
  private final double[][] vectors = new double[sums.length][];

  SampleCalls() {
    Arrays.fill(vectors, table);
  }

  /** Makes the call with the given number. Most are of full length, and some are shorter. */
  void make(Kernel kernel, int call) {
    int length = call % 4 == 0 ? LANES + call % (4 * LANES + 1) : LENGTH + call % (2 * LANES);
    switch (kernel) {
      case DOT -> sums[0] = plain.dot(data, table, 0, length);
      case SQUARED_DISTANCE -> sums[0] = plain.squaredDistance(data, table, 0, length);
      case SUM_ABS -> sums[0] = plain.sumAbs(data, 0, length);
      case MAX_ABS -> sums[0] = plain.maxAbs(data, 0, 4 * length);
      case SHRINK -> plain.shrink(table, -1, 1, data, 0, length);
      case DOTS -> plain.addDots(1, vectors, data, 0, length, sums, 0, 4 + 4 * (call % 2));
      case ADD_FOUR -> plain.accumulate(vectors, factors, factors.length, data, 0, length);
      case OUTER_PRODUCTS -> plain.outerProducts(vectors, call % 4, table, length / LANES, data);
    }
  }
}
