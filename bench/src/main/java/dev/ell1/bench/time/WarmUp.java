package dev.ell1.bench.time;

/** Decides from the times so far whether the JIT compiler has done its work. */
final class WarmUp {
  /** Kernels stay scalar until C2 has compiled the vector ones, so times fall only later. */
  private static final double LEAST_SECONDS = 3;

  /** The warm-up has a limit, because on a noisy machine the best time keeps falling. */
  private static final double MOST_SECONDS = 20;

  /** A gain smaller than this is noise. */
  private static final double GAIN = 0.97;

  /** The last share of the warm-up must bring no gain. Later compilations are further apart. */
  private static final double QUIET_SHARE = 0.4;

  private static final int QUIET_SOLVES = 2;

  private double elapsed;
  private double best = Double.POSITIVE_INFINITY;
  private double gainedAt;
  private int solvesSinceGain;

  void record(double seconds) {
    elapsed += seconds;
    solvesSinceGain++;
    if (seconds < GAIN * best) {
      best = seconds;
      gainedAt = elapsed;
      solvesSinceGain = 0;
    }
  }

  double elapsed() {
    return elapsed;
  }

  /** While a vector kernel is being compiled, times are still going to fall. */
  boolean hasSettled(boolean compiling) {
    boolean quiet = solvesSinceGain >= QUIET_SOLVES && elapsed - gainedAt >= QUIET_SHARE * elapsed;
    return elapsed >= MOST_SECONDS || (elapsed >= LEAST_SECONDS && quiet && !compiling);
  }
}
