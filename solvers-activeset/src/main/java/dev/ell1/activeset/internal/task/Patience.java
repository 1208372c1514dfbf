package dev.ell1.activeset.internal.task;

/** Tells when an error has stopped falling. */
public final class Patience {
  private final long least;
  private double best = Double.POSITIVE_INFINITY;
  private long improvedAt;

  /** Waits for the error to halve for the given time, plus all the time that was spent before. */
  public Patience(long least) {
    this.least = least;
  }

  /** Notes the error at a time, and returns true if the wait is over. */
  public boolean isExhausted(long time, double error) {
    if (error < best / 2) {
      best = error;
      improvedAt = time;
    }
    return time - improvedAt > least + improvedAt;
  }
}
