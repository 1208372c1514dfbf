package dev.ell1.testkit.internal.law;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs trials on a thread of their own, so that a solver that hangs is reported and left behind.
 */
public final class Watchdog implements AutoCloseable {
  private final ExecutorService executor = Executors.newSingleThreadExecutor(Watchdog::daemon);
  private final Duration timeout;

  public Watchdog(Duration timeout) {
    this.timeout = timeout;
  }

  public static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "ell1-laws");
    thread.setDaemon(true);
    return thread;
  }

  /** Returns the processor time of this thread, or a constant if the JVM does not measure it. */
  static double processorSeconds() {
    var threads = ManagementFactory.getThreadMXBean();
    return threads.isCurrentThreadCpuTimeSupported() ? 1e-9 * threads.getCurrentThreadCpuTime() : 0;
  }

  /** Returns what the task threw, or a {@link TimeoutException} if it is still running. */
  public Optional<Throwable> run(Runnable task) {
    try {
      executor.submit(task).get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      return Optional.empty();
    } catch (ExecutionException thrown) {
      return Optional.of(Objects.requireNonNullElse(thrown.getCause(), thrown));
    } catch (TimeoutException hung) {
      return Optional.of(hung);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while checking a law.");
    }
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
