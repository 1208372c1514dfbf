package dev.ell1.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.linear.Execution;
import dev.ell1.problem.Problem;
import dev.ell1.spark.internal.store.BlockStore;
import dev.ell1.spark.internal.store.Records;
import dev.ell1.stop.Progress;
import dev.ell1.stop.StoppingRule;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The tasks here never end by themselves. They share this JVM, and so its static fields. */
class CancellationTest {
  private static final Samples SAMPLES = new Samples(6, 4, 1);
  private static final AtomicInteger HANGING = new AtomicInteger();
  private static volatile boolean hangs;

  @BeforeEach
  void hangFromNowOn() {
    hangs = true;
  }

  @AfterEach
  void nothingIsLeft() {
    try {
      Sessions.await("every task is killed", () -> HANGING.get() == 0);
      assertEquals(0, Sessions.context().getPersistentRDDs().size());
    } finally {
      hangs = false;
    }
  }

  private static JavaRDD<Vector> rows() {
    return SAMPLES
        .rdd(Sessions.context(), 2)
        .map(
            row -> {
              HANGING.incrementAndGet();
              while (hangs && !TaskContext.get().isInterrupted()) {
                LockSupport.parkNanos(1_000_000);
              }
              HANGING.decrementAndGet();
              return row;
            });
  }

  /** Returns a matrix whose every product hangs, in recomputing the cache. */
  private static SparkMatrix hangingMatrix() {
    hangs = false;
    SparkMatrix a = SparkMatrix.ofRows(rows());
    Sessions.context().getPersistentRDDs().values().forEach(rdd -> rdd.unpersist(true));
    hangs = true;
    return a;
  }

  private static <T> T onceHanging(Callable<T> work, Consumer<Thread> cancel) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    Sessions.await("a task hangs", () -> HANGING.get() > 0);
    cancel.accept(thread);
    return task.get(2, TimeUnit.MINUTES);
  }

  private static void assertCancelled(Executable call) {
    Throwable cause = assertThrows(ExecutionException.class, call).getCause();
    assertEquals(CancellationException.class, cause.getClass());
  }

  private static Solution solve(SparkMatrix a, Settings settings) {
    return Solvers.installed().solve(Problem.lasso(a, Samples.gaussian(6, 1), 0.1), settings);
  }

  @Test
  void anInterruptCancelsTheJobOfAProduct() throws Exception {
    try (SparkMatrix a = hangingMatrix()) {
      Solution solution = onceHanging(() -> solve(a, Settings.defaults()), Thread::interrupt);
      assertEquals(Status.CANCELLED, solution.status());
    }
  }

  @Test
  void aTimeLimitCancelsTheJobOfAProductAndTheClosingCertificate() throws Exception {
    Settings settings =
        Settings.defaults().withTimeLimit(Duration.ofMillis(300)).withStart(Samples.gaussian(4, 2));
    try (SparkMatrix a = hangingMatrix()) {
      assertEquals(Status.TIME_LIMIT, onceHanging(() -> solve(a, settings), thread -> {}).status());
    }
  }

  @Test
  void cancellingThroughSparkCancelsTheSolve() throws Exception {
    try (SparkMatrix a = hangingMatrix()) {
      Solution solution =
          onceHanging(
              () -> {
                Sessions.context().setJobGroup("solve", "");
                return solve(a, Settings.defaults());
              },
              thread -> Sessions.context().cancelJobGroup("solve"));
      assertEquals(Status.CANCELLED, solution.status());
    }
  }

  @Test
  void anInterruptCancelsTheJobThatFitsShareAndEndsTheirThreads() {
    hangs = false;
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    try (BlockStore store = BlockStore.read(Records.of(rows()), "Row", null)) {
      Sessions.context().getPersistentRDDs().values().forEach(rdd -> rdd.unpersist(true));
      hangs = true;
      Runnable fit =
          () -> {
            threads.add(Thread.currentThread());
            store.pick((block, none) -> block.columnCount(), 1, Execution.serial());
          };
      Callable<Object> both = Executors.callable(() -> store.share(2, List.of(fit, fit)));
      assertCancelled(() -> onceHanging(both, Thread::interrupt));
    }
    assertEquals(2, threads.size());
    Sessions.await("the fits end", () -> threads.stream().noneMatch(Thread::isAlive));
  }

  @Test
  void anInterruptEndsTheReading() {
    assertCancelled(() -> onceHanging(() -> SparkMatrix.ofRows(rows()), Thread::interrupt));
  }

  @Test
  void anInterruptEndsTheSolvesOfABatch() {
    Settings endless = Settings.defaults().withMaxIterations(Long.MAX_VALUE).withStop(new Never());
    try (Batch batch = Batch.on(Sessions.local(), "fista", endless)) {
      List<Problem> one = List.of(Samples.lasso(SAMPLES.local(true), 1, 0.1));
      assertCancelled(() -> onceHanging(() -> batch.solve(one), Thread::interrupt));
    }
  }

  private record Never() implements StoppingRule {
    @Override
    public boolean isMet(Progress progress) {
      if (progress.iterations() == 1) {
        HANGING.incrementAndGet();
        TaskContext.get()
            .addTaskCompletionListener(
                (org.apache.spark.util.TaskCompletionListener) task -> HANGING.decrementAndGet());
      }
      LockSupport.parkNanos(100_000_000);
      return !hangs;
    }
  }
}
