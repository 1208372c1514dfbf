package dev.ell1.operators.internal.transform;

import dev.ell1.internal.kernel.TransformKernels;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import java.util.function.IntConsumer;

/**
 * The Walsh-Hadamard transform, which is its own adjoint. It works in the output, depth first
 * within blocks that fit the cache. Threads share the blocks, and then each pass across them.
 */
final class HadamardProducts implements Products, IntConsumer {
  /** A block of 512 KB stays in a second-level cache. */
  private static final int LARGEST_BLOCK = 1 << 16;

  /** A block of 32 KB stays in the first-level cache, so its passes go breadth first. */
  private static final int SMALL_BLOCK = 1 << 12;

  private final TransformKernels kernels;
  private final Execution execution;
  private final int length;
  private final int blocks;
  private final double scale;

  // The call in progress, kept here so that a task captures nothing and need not be allocated.
  private double[] in = {};
  private double[] out = {};
  private int done;

  HadamardProducts(int length, TransformKernels kernels, Execution execution) {
    this.kernels = ActiveKernels.fitting(length, kernels);
    this.execution = execution;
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
    this.in = x;
    this.out = out;
    done = 0;
    execution.forEach(blocks, this);
    for (done = length / blocks; done < length; done *= 8) {
      execution.forEach(blocks, this);
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    apply(y, out);
  }

  @Override
  public void accept(int task) {
    int size = length / blocks;
    if (done == 0) {
      descend(task * size, size);
    } else {
      join(done, task * size, size);
    }
  }

  private void descend(int start, int size) {
    if (size > SMALL_BLOCK) {
      for (int part = start; part < start + size; part += size / 8) {
        descend(part, size / 8);
      }
      join(size / 8, start, size);
      return;
    }
    kernels.hadamardLeaves(scale, in, out, start, start + size);
    int finished = kernels.leaf();
    for (; 8 * finished <= size; finished *= 8) {
      join(finished, start, size);
    }
    for (; finished < size; finished *= 2) {
      for (int part = start; part < start + size; part += 2 * finished) {
        kernels.radixTwo(out, part, part + finished, finished);
      }
    }
  }

  /** Joins finished blocks by eights, with the butterflies that fall to the given range. */
  private void join(int finished, int start, int size) {
    int shift = Integer.numberOfTrailingZeros(finished);
    kernels.hadamardEight(out, shift, start / 8, (start + size) / 8);
  }
}
