package dev.ell1.operators.internal.transform;

import static dev.ell1.internal.kernel.TransformKernels.FINE_TWISTS;

import dev.ell1.internal.kernel.TransformKernels;

/**
 * The radix-4 FFT of {@link TransformKernels}, depth first. Frequencies end in bit-reversed order.
 */
final class PowerOfTwoFft extends Fft {
  /** A block of 512 KB stays in a second-level cache. */
  private static final int LARGEST_BLOCK = 1 << 15;

  /** A block of 32 KB stays in the first-level cache, so its passes go breadth first. */
  private static final int SMALL_BLOCK = 1 << 11;

  private final TransformKernels kernels;
  private final int leaf;
  private final int bits;

  /** Whether a radix-2 pass comes first, to leave a leaf times a power of four. */
  private final boolean halved;

  private final double[] roots;
  private final double[] twists;

  PowerOfTwoFft(int length, TransformKernels kernels) {
    super(length, length, blockCount(length, kernels.leaf()));
    this.kernels = kernels;
    leaf = kernels.leaf();
    bits = Integer.numberOfTrailingZeros(length);
    halved = Integer.numberOfTrailingZeros(length / leaf) % 2 == 1;
    UnitRoots unit = new UnitRoots(length);
    roots = new double[6 * (length / leaf / 4)];
    for (int at = 0; at < roots.length; at += 2) {
      unit.put((long) position(at / 6 * 4) * (at % 6 / 2 + 1), 1, roots, at, at + 1);
    }
    twists = twists(unit);
  }

  private static int blockCount(int length, int leaf) {
    int block = leaf;
    while (4 * block <= LARGEST_BLOCK) {
      block *= 4;
    }
    return length <= LARGEST_BLOCK ? 1 : length / block;
  }

  private double[] twists(UnitRoots unit) {
    int count = FINE_TWISTS + Math.max(1, length / leaf / FINE_TWISTS);
    double[] table = new double[2 * leaf * count];
    for (int k = 0; k < count; k++) {
      int start = leaf * (k < FINE_TWISTS ? k : (k - FINE_TWISTS) * FINE_TWISTS);
      for (int lane = 0, at = 2 * leaf * k; lane < leaf && start < length; lane++, at++) {
        unit.put((long) position(start) * lane, 1, table, at, at + leaf);
      }
    }
    return table;
  }

  @Override
  int position(int frequency) {
    return Integer.reverse(frequency) >>> (Integer.SIZE - bits);
  }

  @Override
  int tiles(int parts) {
    return Math.max(1, length / blocks / parts / TILE_RUN);
  }

  @Override
  int topPasses() {
    return (Integer.numberOfTrailingZeros(blocks) + 1) / 2;
  }

  @Override
  void topPass(double[] data, boolean inverse, int pass, int task, int tasks) {
    if (halved && pass == 0) {
      int share = length / 2 / tasks;
      halve(data, task * share, share);
    } else {
      int share = length / 4 / tasks;
      pass(data, inverse, length >> (halved ? 2 * pass - 1 : 2 * pass), task * share, share);
    }
  }

  @Override
  void block(double[] data, boolean inverse, int block) {
    int size = length / blocks;
    if (!halved || blocks > 1) {
      descend(data, inverse, block * size, size);
      return;
    }
    if (!inverse) {
      halve(data, 0, size / 2);
    }
    descend(data, inverse, 0, size / 2);
    descend(data, inverse, size / 2, size / 2);
    if (inverse) {
      halve(data, 0, size / 2);
    }
  }

  private void descend(double[] data, boolean inverse, int start, int size) {
    if (size <= SMALL_BLOCK) {
      finish(data, inverse, start, size);
      return;
    }
    int quarter = size / 4;
    if (!inverse) {
      pass(data, false, size, start / 4, quarter);
    }
    for (int part = start; part < start + size; part += quarter) {
      descend(data, inverse, part, quarter);
    }
    if (inverse) {
      pass(data, true, size, start / 4, quarter);
    }
  }

  private void finish(double[] data, boolean inverse, int start, int size) {
    if (inverse) {
      kernels.inverseLeaves(data, 0, im, twists, start, start + size);
      for (int block = 4 * leaf; block <= size; block *= 4) {
        pass(data, true, block, start / 4, size / 4);
      }
    } else {
      for (int block = size; block > leaf; block /= 4) {
        pass(data, false, block, start / 4, size / 4);
      }
      kernels.leaves(data, 0, im, twists, start, start + size);
    }
  }

  /** Runs some butterflies of the radix-4 pass that splits blocks of the given size. */
  private void pass(double[] data, boolean inverse, int size, int first, int count) {
    int shift = Integer.numberOfTrailingZeros(size / 4);
    if (inverse) {
      kernels.inverseRadixFour(data, 0, im, roots, shift, first, first + count);
    } else {
      kernels.radixFour(data, 0, im, roots, shift, first, first + count);
    }
  }

  private void halve(double[] data, int first, int count) {
    kernels.radixTwo(data, first, first + length / 2, count);
    kernels.radixTwo(data, im + first, im + first + length / 2, count);
  }
}
