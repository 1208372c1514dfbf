package dev.ell1;

import dev.ell1.problem.Problem;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Counts the work and the time of a solve, and knows when it must end. */
final class Meter {
  /** How long the last certificate may go on projecting, once a solve has been cut short. */
  private static final long GRACE_NANOS = 200_000_000;

  /** How long its products may take: those of a cluster that has gone away would never return. */
  private static final long CLOSING_NANOS = 2_000_000_000;

  private static final Duration CENTURY = Duration.ofDays(36_500);

  long iterations;

  /** The products with all of A. Work on some columns adds to them. */
  long wholeProducts;

  private final BooleanSupplier cancelled;
  private long began;
  private long allowedNanos;
  private long closingSince;
  private boolean closing;
  private long columns;
  private int columnCount = 1;

  /** Takes a condition that cancels the solve, besides an interrupt of the solving thread. */
  Meter(BooleanSupplier cancelled) {
    this.cancelled = cancelled;
  }

  void restart(Problem problem, Settings settings) {
    began = System.nanoTime();
    Duration limit = settings.timeLimit().orElse(CENTURY);
    allowedNanos = limit.compareTo(CENTURY) < 0 ? limit.toNanos() : Long.MAX_VALUE;
    closing = false;
    iterations = 0;
    wholeProducts = 0;
    columns = 0;
    columnCount = problem.operator().columnCount();
  }

  /** Returns true if work should end now. The last certificate has an allowance of its own. */
  boolean isCancelled() {
    if (closing) {
      return System.nanoTime() - closingSince > CLOSING_NANOS;
    }
    return isInterrupted()
        || (allowedNanos != Long.MAX_VALUE && System.nanoTime() - began >= allowedNanos);
  }

  boolean isInterrupted() {
    // The condition is asked first, so that it sees an interrupt before the driver clears it.
    return cancelled.getAsBoolean() || Thread.currentThread().isInterrupted();
  }

  /** Lets the products of a last certificate run, though the solve was cut short. */
  void beginClosing() {
    closing = true;
    closingSince = System.nanoTime();
  }

  boolean isPastGrace() {
    return closing && System.nanoTime() - closingSince > GRACE_NANOS;
  }

  /** Several threads of one solve may count at once. */
  synchronized void countColumns(long count) {
    columns += count;
  }

  long products() {
    return wholeProducts + (columns + columnCount - 1) / columnCount;
  }

  double seconds() {
    return (System.nanoTime() - began) * 1e-9;
  }
}
