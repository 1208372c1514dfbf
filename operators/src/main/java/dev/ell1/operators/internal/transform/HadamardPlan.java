package dev.ell1.operators.internal.transform;

import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;

/**
 * The orthonormal Walsh-Hadamard transform of a power of two, which is its own inverse. It works in
 * place and depth first, and joins eight blocks in one pass.
 */
record HadamardPlan(int length) implements Plan {
  /** Values that take about 100 µs, which pays for another thread. */
  private static final int VALUES_PER_TASK = 1 << 15;

  @Override
  public Runner open(Execution execution) {
    int tasks = Math.min(execution.threads(), length / VALUES_PER_TASK);
    int gap = length / 8;
    Shares.Product blocks =
        new Shares.Product(
            execution,
            (unused, x, task, count) -> {
              for (int block = task; block < 8; block += count) {
                transform(x, block * gap, gap);
              }
            });
    Shares.Product join =
        new Shares.Product(
            execution,
            (unused, x, task, count) ->
                join(x, Shares.bound(gap, task, count), Shares.bound(gap, task + 1, count), gap));
    return (adjoint, in, out) -> {
      Vectors.scale(1 / Math.sqrt(length), in, out);
      if (tasks > 1) {
        blocks.run(out, out, tasks);
        join.run(out, out, tasks);
      } else {
        transform(out, 0, length);
      }
    };
  }

  private static void transform(double[] x, int start, int size) {
    if (size > 512) {
      for (int block = 0; block < 8; block++) {
        transform(x, start + block * (size / 8), size / 8);
      }
      join(x, start, start + size / 8, size / 8);
      return;
    }
    int gap = 1;
    for (; 8 * gap <= size; gap *= 8) {
      for (int first = start; first < start + size; first += 8 * gap) {
        join(x, first, first + gap, gap);
      }
    }
    for (; gap < size; gap *= 2) {
      for (int first = start; first < start + size; first += 2 * gap) {
        for (int i = first; i < first + gap; i++) {
          double other = x[i + gap];
          x[i + gap] = x[i] - other;
          x[i] += other;
        }
      }
    }
  }

  /** Transforms the eight values that lie a gap apart from each index of a range. */
  private static void join(double[] x, int from, int to, int gap) {
    for (int i = from; i < to; i++) {
      double a = x[i] + x[i + gap];
      double b = x[i] - x[i + gap];
      double c = x[i + 2 * gap] + x[i + 3 * gap];
      double d = x[i + 2 * gap] - x[i + 3 * gap];
      double e = x[i + 4 * gap] + x[i + 5 * gap];
      double f = x[i + 4 * gap] - x[i + 5 * gap];
      double g = x[i + 6 * gap] + x[i + 7 * gap];
      double h = x[i + 6 * gap] - x[i + 7 * gap];
      x[i] = (a + c) + (e + g);
      x[i + gap] = (b + d) + (f + h);
      x[i + 2 * gap] = (a - c) + (e - g);
      x[i + 3 * gap] = (b - d) + (f - h);
      x[i + 4 * gap] = (a + c) - (e + g);
      x[i + 5 * gap] = (b + d) - (f + h);
      x[i + 6 * gap] = (a - c) - (e - g);
      x[i + 7 * gap] = (b - d) - (f - h);
    }
  }
}
