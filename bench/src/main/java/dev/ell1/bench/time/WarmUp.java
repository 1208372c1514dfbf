package dev.ell1.bench.time;

/** Decides from the times so far whether the JIT compiler has done its work. */
final class WarmUp {
  /** Transforms stay scalar until C2 has the vector passes, so times rest before they fall. */
  private static final double LEAST_SECONDS = 3;

  /** On a noisy machine the best time keeps creeping down, so there is an end. */
  private static final double MOST_SECONDS = 20;

  /** A gain smaller than this is noise. */
  private static final double GAIN = 0.97;

  /** The quiet spell is this share of the warm-up, since later compilations come further apart. */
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

  boolean hasSettled() {
    boolean quiet = solvesSinceGain >= QUIET_SOLVES && elapsed - gainedAt >= QUIET_SHARE * elapsed;
    return elapsed >= MOST_SECONDS || (elapsed >= LEAST_SECONDS && quiet);
  }
}
