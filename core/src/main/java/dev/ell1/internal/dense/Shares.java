package dev.ell1.internal.dense;

import dev.ell1.linear.Execution;
import java.util.function.IntConsumer;

/** Splits work between threads when there is enough of it. */
public final class Shares {
  /** Values that take about 20 µs to read, which pays for waking a helper. */
  private static final long VALUES_PER_THREAD = 1 << 16;

  /** Multiplications that take about 20 µs in tiles, which pays for waking a helper. */
  private static final long THREADED_WORK = 500_000;

  /** Work on the indices from ≤ i &lt; to. */
  public interface Work {
    /** Does the part with the given number, which is less than the number of threads. */
    void run(int part, int from, int to);
  }

  private Shares() {}

  /**
   * Runs work on the indices below a length, in at most one part for each thread. Parts begin at
   * multiples of 8.
   *
   * @param depth the number of values that are read for each index
   */
  public static void split(Execution execution, int length, int depth, Work work) {
    int parts = (int) Math.min(execution.threads(), (long) length * depth / VALUES_PER_THREAD);
    if (parts <= 1) {
      work.run(0, 0, length);
      return;
    }
    int chunk = (length / parts + 8) & -8;
    execution.forEach(
        parts, p -> work.run(p, Math.min(length, p * chunk), Math.min(length, (p + 1) * chunk)));
  }

  /** Returns how many shares of the given size cover a total. */
  static int count(int total, int size) {
    return (total + size - 1) / size;
  }

  /** Runs tasks that hold the given number of multiplications together. */
  static void run(Execution execution, long work, int tasks, IntConsumer task) {
    if (work >= THREADED_WORK) {
      execution.forEach(tasks, task);
      return;
    }
    for (int k = 0; k < tasks; k++) {
      task.accept(k);
    }
  }
}
