package dev.ell1.activeset.internal.state;

import dev.ell1.linear.Execution;

/** Splits a range of indices among the threads, where the work is enough to pay for that. */
public final class Spans {
  /** Values to read below which another thread costs more than it gains. */
  private static final long VALUES_PER_THREAD = 1 << 16;

  /** Work on the indices from ≤ i &lt; to. */
  public interface Work {
    /** Does the part with the given number. */
    void run(int part, int from, int to);
  }

  private Spans() {}

  /** Runs at most one part for each thread. Each index stands for the given number of values. */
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
}
