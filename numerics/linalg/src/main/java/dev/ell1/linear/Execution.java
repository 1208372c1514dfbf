package dev.ell1.linear;

import static dev.ell1.input.BadInputException.check;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/** The threads that one solve may use, and its cancellation. It is for one thread at a time. */
public final class Execution {
  private final int threads;
  private final BooleanSupplier cancelled;
  private final Workers.Job job = new Workers.Job();

  private Execution(int threads, BooleanSupplier cancelled) {
    check(threads >= 1, "The number of threads is %s; it must be at least 1.", threads);
    this.threads = threads;
    this.cancelled = cancelled;
  }

  /** Returns an execution on the calling thread alone, which is never cancelled. */
  public static Execution serial() {
    return of(1);
  }

  /** Returns an execution on at most the given number of threads, which is never cancelled. */
  public static Execution of(int threads) {
    return new Execution(threads, () -> false);
  }

  /** Returns an execution that is cancelled once the given condition is true. */
  public static Execution of(int threads, BooleanSupplier cancelled) {
    return new Execution(threads, cancelled);
  }

  /** Returns the most threads that may work at once, the caller's included. */
  public int threads() {
    return threads;
  }

  /**
   * Returns at once, unless the work should end. Poll it in any loop that can run for long, from
   * the thread that owns this execution, and let the exception pass.
   *
   * @throws CancellationException if the solve was interrupted or has run out of time
   */
  public void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("The solve was cancelled or ran out of time.");
    }
  }

  /**
   * Runs task(0), …, task(count − 1) in any order, on the caller and on shared daemon threads, and
   * returns when all are done. It allocates nothing. Results are reproducible if each task writes
   * its own output. An exception of a task is thrown here; a nested call runs serially.
   */
  public void forEach(int count, IntConsumer task) {
    if (threads == 1 || count <= 1 || job.isRunning()) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
    } else {
      job.run(count, task, Math.min(threads, count) - 1);
    }
  }
}
