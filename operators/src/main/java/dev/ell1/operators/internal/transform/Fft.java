package dev.ell1.operators.internal.transform;

import dev.ell1.internal.kernel.TransformKernels;
import java.util.Arrays;

/**
 * An unscaled complex FFT in place, on the planes that start at 0 and at {@link #im} of a scratch
 * array. Its top passes cut the data into blocks that fit the cache, and each block is then
 * finished alone. Frequencies end in any order; the inverse is the adjoint, and takes that order.
 *
 * <p>Blocks form groups of one or two, so that the frequencies k and −k are in the same group.
 */
abstract class Fft {
  /** The neighbouring positions in a tile: one cache line. */
  static final int TILE_RUN = 8;

  /** Keeps the two planes out of each other's cache sets. */
  private static final int PADDING = 8 * 21;

  /**
   * From this rough part on, Bluestein's convolution on the vector kernels mostly measures faster
   * than JTransforms, whose pass for a prime p above 5 takes O(p) steps a value.
   */
  private static final int CHIRP_ROUGH_PART = 29;

  final int length;
  final int im;
  final int blocks;

  Fft(int length, int capacity, int blocks) {
    this.length = length;
    this.im = capacity + PADDING;
    this.blocks = blocks;
  }

  /** Chooses the fastest FFT. Ours need the vector kernels, and a length that fills their leaf. */
  static Fft of(int length, TransformKernels kernels) {
    boolean vector = kernels.leaf() > 1 && length >= kernels.leaf();
    if (vector && Integer.bitCount(length) == 1) {
      return new PowerOfTwoFft(length, kernels);
    }
    return vector && roughPart(length) >= CHIRP_ROUGH_PART
        ? new ChirpFft(length, kernels)
        : new LibraryFft(length, kernels);
  }

  /** Returns the product of n's prime factors above 5. */
  static int roughPart(int n) {
    return BatchFft.primeFactors(n).filter(p -> p > 5).reduce(1, Math::multiplyExact);
  }

  /** Returns where a frequency ends up. It is its own inverse. */
  int position(int frequency) {
    return frequency;
  }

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

  double[] newScratch() {
    return new double[2 * im - PADDING];
  }

  /** Sets the blocks of a group to 0. */
  final void clear(double[] data, int group) {
    int size = length / blocks;
    for (int plane = 0; plane <= im; plane += im) {
      Arrays.fill(data, plane + group * size, plane + (group + 1) * size, 0);
      Arrays.fill(data, plane + partner(group) * size, plane + (partner(group) + 1) * size, 0);
    }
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
