package dev.ell1.operators.internal.transform;

import dev.ell1.internal.dense.Shares;
import dev.ell1.internal.kernel.ScalarTransformKernels;
import dev.ell1.internal.kernel.TransformKernels;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;

/**
 * The Walsh-Hadamard transform, which is its own adjoint. It works in the output, depth first
 * within blocks that fit the cache. Threads share the blocks, and then each pass across them.
 */
final class HadamardProducts implements Products {
  /** A block of 512 KB stays in a second-level cache. */
  private static final int LARGEST_BLOCK = 1 << 16;

  /** A block of 32 KB stays in the first-level cache, so its passes go breadth first. */
  private static final int SMALL_BLOCK = 1 << 12;

  private final TransformKernels kernels;
  private final Shares.Product shared;
  private final int length;
  private final int blocks;
  private final double scale;

  /** The length of the blocks that are finished, in the call in progress. */
  private int done;

  HadamardProducts(int length, TransformKernels kernels, Execution execution) {
    this.kernels = length >= kernels.leaf() ? kernels : new ScalarTransformKernels(1);
    shared = new Shares.Product(execution, this::transform);
    this.length = length;
    int count = 1;
    while (length / count > LARGEST_BLOCK) {
      count *= 8;
    }
    blocks = count;
    scale = 1 / Math.sqrt(length);
  }

  @Override
  public void apply(double[] x, double[] out) {

    done = 0;
    shared.run(x, out, blocks);
    for (done = length / blocks; done < length; done *= 8) {
      shared.run(x, out, blocks);
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    apply(y, out);
  }

  private void transform(double[] in, double[] out, int task, int tasks) {
    int size = length / tasks;
    if (done == 0) {
      descend(in, out, task * size, size);
    } else {
      join(out, done, task * size, size);
    }
  }

  private void descend(double[] in, double[] out, int start, int size) {
    if (size > SMALL_BLOCK) {
      for (int part = start; part < start + size; part += size / 8) {
        descend(in, out, part, size / 8);
      }
      join(out, size / 8, start, size);
      return;
    }
    kernels.hadamardLeaves(scale, in, out, start, start + size);
    int finished = kernels.leaf();
    for (; 8 * finished <= size; finished *= 8) {
      join(out, finished, start, size);
    }
    for (; finished < size; finished *= 2) {
      for (int part = start; part < start + size; part += 2 * finished) {
        kernels.radixTwo(out, part, part + finished, finished);
      }
    }
  }

  /** Joins finished blocks by eights, with the butterflies that fall to the given range. */
  private void join(double[] out, int finished, int start, int size) {
    int shift = Integer.numberOfTrailingZeros(finished);
    kernels.hadamardEight(out, shift, start / 8, (start + size) / 8);
  }
}
