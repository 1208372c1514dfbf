package dev.ell1.internal.dense;

import dev.ell1.linear.Execution;
import java.util.function.IntConsumer;

/** Splits blocked work between threads when there is enough of it. */
final class Shares {
  /** Multiplications that take about 20 µs in tiles, which pays for waking a helper. */
  private static final long THREADED_WORK = 500_000;

  private Shares() {}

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
