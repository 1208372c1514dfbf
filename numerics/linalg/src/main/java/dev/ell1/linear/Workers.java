package dev.ell1.linear;

import com.google.common.base.Throwables;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's helper threads. A product lasts microseconds, which is less than an executor takes to
 * wake a thread, so a helper spins briefly between jobs before it parks.
 */
final class Workers {
  /** About the time between two products of a large solve. */
  private static final long SPIN_NANOS = 300_000;

  private static final Job BUSY = new Job();
  private static volatile Worker[] pool = new Worker[0];

  private Workers() {}

  private static Worker[] atLeast(int count) {
    return pool.length >= count ? pool : grow(count);
  }

  private static synchronized Worker[] grow(int count) {
    Worker[] grown = Arrays.copyOf(pool, Math.max(count, pool.length));
    for (int i = pool.length; i < count; i++) {
      grown[i] = new Worker();
      grown[i].thread.start();
    }
    pool = grown;
    return grown;
  }

  /** A batch of tasks that its owner and any idle helpers take from, reused from call to call. */
  static final class Job {
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger helping = new AtomicInteger();
    private volatile @Nullable IntConsumer task;
    private volatile @Nullable Throwable failure;
    private int count;

    boolean isRunning() {
      return task != null;
    }

    void run(int count, IntConsumer task, int helpers) {
      this.count = count;
      this.failure = null;
      this.task = task;
      next.set(0);
      Worker[] workers = atLeast(helpers);
      for (int i = 0, asked = 0; i < workers.length && asked < helpers; i++) {
        helping.incrementAndGet();
        if (workers[i].slot.compareAndSet(null, this)) {
          LockSupport.unpark(workers[i].thread);
          asked++;
        } else {
          helping.decrementAndGet();
        }
      }
      work();
      // A helper that has not started is not waited for, so a busy machine costs nothing.
      for (Worker worker : workers) {
        if (worker.slot.compareAndSet(this, null)) {
          helping.decrementAndGet();
        }
      }
      for (int spins = 0; helping.get() > 0; spins++) {
        if (spins < 20_000) {
          Thread.onSpinWait();
        } else {
          LockSupport.parkNanos(20_000);
        }
      }
      this.task = null;
      Throwable thrown = failure;
      if (thrown != null) {
        Throwables.throwIfUnchecked(thrown);
        throw new IllegalStateException(thrown);
      }
    }

    private void work() {
      IntConsumer body = Objects.requireNonNull(task);
      try {
        for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
          body.accept(i);
        }
      } catch (Throwable thrown) {
        failure = thrown;
        next.set(count);
      }
    }
  }

  private static final class Worker {
    /** Null when idle, then the job on offer, then BUSY while working on it. */
    final AtomicReference<@Nullable Job> slot = new AtomicReference<>();

    final Thread thread = new Thread(this::serve, "ell1-worker");

    Worker() {
      thread.setDaemon(true);
    }

    private void serve() {
      long idleSince = System.nanoTime();
      while (true) {
        Job job = slot.get();
        if (job != null && slot.compareAndSet(job, BUSY)) {
          job.work();
          slot.set(null);
          job.helping.decrementAndGet();
          idleSince = System.nanoTime();
        } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          Thread.interrupted();
          LockSupport.park();
          idleSince = System.nanoTime();
        }
      }
    }
  }
}
