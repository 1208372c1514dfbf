package dev.ell1.operators.internal.transform;

import dev.ell1.internal.kernel.ScalarTransformKernels;
import dev.ell1.internal.kernel.TransformKernels;

/**
 * An unscaled complex FFT in place, on the planes that start at {@link #re} and {@link #im} of a
 * scratch array. Its top passes cut the data into blocks that fit the cache, and each block is then
 * finished alone. Frequencies end in any order; the inverse is the adjoint, and takes that order.
 *
 * <p>Blocks form groups of one or two, so that the frequencies k and −k are in the same group.
 */
abstract class Fft {
  /** The neighbouring positions in a tile: one cache line. */
  static final int TILE_RUN = 8;

  /** Keeps the two planes out of each other's cache sets. */
  private static final int PADDING = 8 * 21;

  final int length;

  /** The real plane comes first. */
  final int re = 0;

  final int im;
  final int blocks;

  Fft(int length, int capacity, int blocks) {
    this.length = length;
    this.im = re + capacity + PADDING;
    this.blocks = blocks;
  }

  static Fft of(int length, TransformKernels kernels) {
    return Integer.bitCount(length) == 1
        ? new PowerOfTwoFft(length, kernels)
        : new ChirpFft(length, kernels);
  }

  /** Returns the given kernels, or the scalar ones for a length that does not fill their leaf. */
  static TransformKernels fitting(int length, TransformKernels kernels) {
    return length >= kernels.leaf() ? kernels : new ScalarTransformKernels(1);
  }

  /** Returns where a frequency ends up. It is its own inverse. */
  abstract int position(int frequency);

  /**
   * Returns the number of tiles in a group, a power of two. A tile takes one run of positions from
   * each of the given number of parts of a block.
   */
  int tiles(int parts) {
    return 1;
  }

  int topPasses() {
    return 0;
  }

  /** Runs one of the tasks that share a top pass. */
  void topPass(double[] data, boolean inverse, int pass, int task, int tasks) {
    throw new IndexOutOfBoundsException(pass);
  }

  abstract void block(double[] data, boolean inverse, int block);

  final double[] newScratch() {
    return new double[2 * im - re - PADDING];
  }

  /** Runs the whole transform on the calling thread. */
  final void run(double[] data, boolean inverse) {
    for (int pass = 0; !inverse && pass < topPasses(); pass++) {
      topPass(data, false, pass, 0, 1);
    }
    for (int block = 0; block < blocks; block++) {
      block(data, inverse, block);
    }
    for (int pass = topPasses() - 1; inverse && pass >= 0; pass--) {
      topPass(data, true, pass, 0, 1);
    }
  }

  /** Returns the block with the opposite frequencies: each octave of blocks is its own mirror. */
  static int partner(int block) {
    return block == 0 ? 0 : block ^ (Integer.highestOneBit(block) - 1);
  }

  /** Returns the group of a position, which is named by its lower block. */
  final int group(int position) {
    int block = blocks == 1 ? 0 : position >> Integer.numberOfTrailingZeros(length / blocks);
    return Math.min(block, partner(block));
  }
}
