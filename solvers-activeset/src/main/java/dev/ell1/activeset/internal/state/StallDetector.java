package dev.ell1.activeset.internal.state;

/** Tells when an error has stopped falling. */
public final class StallDetector {
  private final long least;
  private double best = Double.POSITIVE_INFINITY;
  private long improvedAt;

  /** Waits for the error to halve for the given time, plus all the time that was spent before. */
  public StallDetector(long least) {
    this.least = least;
  }

  /** Notes the error at a time, and returns true if the wait is over. */
  public boolean hasStalled(long time, double error) {
    if (error < best / 2) {
      best = error;
      improvedAt = time;
    }
    return time - improvedAt > least + improvedAt;
  }
}
