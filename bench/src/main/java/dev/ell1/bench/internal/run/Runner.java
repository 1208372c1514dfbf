package dev.ell1.bench.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.google.common.hash.Hashing;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Runs the trials of an experiment. The results depend on the seed alone, not on the threads. If
 * the caller is interrupted it gets the trials that had finished, and its flag stays set.
 */
public final class Runner {
  /** Receives each trial as it finishes, on the thread that called {@link #run}. */
  public interface Listener {
    void finished(int trial, List<Sample> samples, int finished, int planned) throws IOException;
  }

  private record Task(int position, Case setUp, int trial) {}

  private record Finished(Task task, List<Sample> samples) {}

  private final Experiment experiment;
  private final long seed;
  private final Listener listener;

  /** The samples of each trial that has finished, by its position in the declaration. */
  private final SortedMap<Integer, List<Sample>> finished = new TreeMap<>();

  private int planned;

  private Runner(Experiment experiment, long seed, Listener listener) {
    this.experiment = experiment;
    this.seed = seed;
    this.listener = listener;
  }

  public static Results run(Experiment experiment, long seed, int threads, Listener listener)
      throws IOException {
    Runner runner = new Runner(experiment, seed, listener);
    ExecutorService pool = daemons(experiment.warmUp().isPresent() ? 1 : threads);
    try {
      pool.execute(runner::warmUp);
      runner.runAll(experiment.cases, pool);
      runner.runAll(experiment.followUp.apply(runner.samples()), pool);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      pool.shutdownNow();
    }
    return new Results(experiment, runner.samples(), runner.finished.size(), runner.planned);
  }

  /** Returns threads that a solver which never returns cannot use to keep the JVM alive. */
  public static ExecutorService daemons(int count) {
    return Executors.newFixedThreadPool(
        count, new ThreadFactoryBuilder().setNameFormat("ell1-bench").setDaemon(true).build());
  }

  private void warmUp() {
    long end = System.nanoTime() + experiment.warmUp().orElse(Duration.ZERO).toNanos();
    List<Case> cases = experiment.cases;
    for (int i = 0; System.nanoTime() - end < 0 && !Thread.currentThread().isInterrupted(); i++) {
      var unused = perform(new Task(0, cases.get(i % cases.size()), -1));
    }
  }

  private void runAll(List<Case> cases, ExecutorService pool)
      throws InterruptedException, IOException {
    List<Task> tasks = new ArrayList<>();
    for (Case setUp : cases) {
      for (int trial = 0; trial < setUp.trials(); trial++) {
        tasks.add(new Task(planned++, setUp, trial));
      }
    }
    // Sorting by trial number gives an interrupted run some results for every case.
    tasks.sort(Comparator.comparingInt(Task::trial));
    CompletionService<Finished> service = new ExecutorCompletionService<>(pool);
    for (Task task : tasks) {
      var unused = service.submit(() -> perform(task));
    }
    try {
      while (finished.size() < planned) {
        keep(service.take());
      }
    } catch (InterruptedException interrupted) {
      for (Future<Finished> ready = service.poll(); ready != null; ready = service.poll()) {
        keep(ready);
      }
      throw interrupted;
    }
  }

  private void keep(Future<Finished> ready) throws InterruptedException, IOException {
    try {
      Finished trial = ready.get();
      finished.put(trial.task().position(), trial.samples());
      listener.finished(trial.task().trial(), trial.samples(), finished.size(), planned);
    } catch (ExecutionException failure) {
      // A solver's exception is recorded in its sample, so this one came from the experiment.
      Throwables.throwIfUnchecked(Objects.requireNonNullElse(failure.getCause(), failure));
      throw new IllegalStateException(failure);
    }
  }

  private Finished perform(Task task) {
    Labels labels = task.setUp().labels();
    String identity = seed + "/" + labels + "/" + task.trial();
    long drawn = Hashing.farmHashFingerprint64().hashString(identity, UTF_8).asLong();
    return new Finished(
        task,
        task.setUp().trial().apply(drawn).stream()
            .map(
                sample ->
                    (task.trial() == 0 ? sample : sample.withoutIllustrations()).under(labels))
            .toList());
  }

  private List<Sample> samples() {
    return finished.values().stream().flatMap(List::stream).toList();
  }
}
