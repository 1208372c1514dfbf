package dev.ell1.auto.internal.progress;

/** Tells when an error has stopped falling. */
public final class StallDetector {
  private final long least;
  private final int multiple;
  private double best = Double.POSITIVE_INFINITY;
  private long improvedAt;

  /** Allows the error the given time to halve, plus all the time before it last halved. */
  public StallDetector(long least) {
    this(least, 1);
  }

  /** Does the same with a multiple of all the time before. */
  public StallDetector(long least, int multiple) {
    this.least = least;
    this.multiple = multiple;
  }

  /** Notes the error at a time, and returns true if that allowance is used up. */
  public boolean hasStalled(long time, double error) {
    if (error < best / 2) {
      best = error;
      improvedAt = time;
    }
    return time - improvedAt > least + multiple * improvedAt;
  }
}
