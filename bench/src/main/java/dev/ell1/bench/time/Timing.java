package dev.ell1.bench.time;

import dev.ell1.Solution;
import java.util.Arrays;

/** The times of repeated solves of one problem. */
public final class Timing {
  private final Solution solution;
  private final double[] sorted;
  private final long warmUps;

  Timing(Solution solution, double[] seconds, long warmUps) {
    this.solution = solution;
    this.sorted = seconds.clone();
    this.warmUps = warmUps;
    Arrays.sort(sorted);
  }

  /** Returns the result of the last solve. */
  public Solution solution() {
    return solution;
  }

  /** Returns the time of the fastest timed solve. */
  public double minSeconds() {
    return sorted[0];
  }

  /** Returns the median time. */
  public double medianSeconds() {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** Returns the time of the slowest timed solve. */
  public double maxSeconds() {
    return sorted[sorted.length - 1];
  }

  /** Returns the number of timed solves. */
  public int repeats() {
    return sorted.length;
  }

  /** Returns the number of solves before those, which were not timed. */
  public long warmUps() {
    return warmUps;
  }
}
