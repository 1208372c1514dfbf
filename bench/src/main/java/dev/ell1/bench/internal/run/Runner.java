package dev.ell1.bench.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.hash.Hashing;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.ell1.io.internal.page.Chart;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The trials of an experiment, as far as they got. They depend on the seed alone, not on the
 * threads. If the caller is interrupted it gets the trials that had finished, and its flag stays
 * set.
 */
public final class Runner {
  /** Receives each trial as it finishes, on the thread that called {@link #run}. */
  public interface Listener {
    void finished(int trial, List<Sample> samples, Runner soFar) throws IOException;
  }

  private record Finished(int position, int trial, List<Sample> samples) {}

  public final Experiment experiment;
  private final long seed;

  /** The samples of each trial that has finished, by its position in the declaration. */
  private final SortedMap<Integer, List<Sample>> finished = new TreeMap<>();

  private int planned;

  private Runner(Experiment experiment, long seed) {
    this.experiment = experiment;
    this.seed = seed;
  }

  public static Runner run(Experiment experiment, long seed, int threads, Listener listener)
      throws IOException {
    Runner runner = new Runner(experiment, seed);
    ExecutorService pool = daemons(experiment.warmUp == null ? threads : 1);
    try {
      pool.execute(runner::warmUp);
      int first = experiment.cases.size();
      runner.runFrom(0, pool, listener);
      experiment.followUp.accept(runner.samples());
      runner.runFrom(first, pool, listener);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException failure) {
      // A solver's exception is recorded in its sample, so this one came from the experiment.
      Throwables.throwIfUnchecked(Objects.requireNonNullElse(failure.getCause(), failure));
      throw new IllegalStateException(failure);
    } finally {
      pool.shutdownNow();
    }
    return runner;
  }

  /** Returns threads that a solver which never returns cannot use to keep the JVM alive. */
  static ExecutorService daemons(int count) {
    return Executors.newFixedThreadPool(
        count, new ThreadFactoryBuilder().setNameFormat("ell1-bench").setDaemon(true).build());
  }

  private void warmUp() {
    long end = System.nanoTime() + (experiment.warmUp == null ? 0 : experiment.warmUp.toNanos());
    for (int i = 0; System.nanoTime() - end < 0 && !Thread.currentThread().isInterrupted(); i++) {
      var unused = perform(0, experiment.cases.get(i % experiment.cases.size()), -1);
    }
  }

  private void runFrom(int first, ExecutorService pool, Listener listener)
      throws InterruptedException, ExecutionException, IOException {
    // Taking the tasks by their trial's number gives an interrupted run some results for every
    // case.
    ListMultimap<Integer, Callable<Finished>> tasks = LinkedListMultimap.create();
    for (Experiment.Case setUp : experiment.cases.subList(first, experiment.cases.size())) {
      for (int trial : IntStream.range(0, setUp.trials()).toArray()) {
        int position = planned++;
        tasks.put(trial, () -> perform(position, setUp, trial));
      }
    }
    CompletionService<Finished> service = new ExecutorCompletionService<>(pool);
    tasks.keySet().forEach(trial -> tasks.get(trial).forEach(service::submit));
    try {
      while (!isComplete()) {
        keep(service.take().get(), listener);
      }
    } finally {
      for (Future<Finished> ready = service.poll(); ready != null; ready = service.poll()) {
        keep(ready.get(), listener);
      }
    }
  }

  private void keep(Finished trial, Listener listener) throws IOException {
    finished.put(trial.position, trial.samples);
    listener.finished(trial.trial, trial.samples, this);
  }

  private Finished perform(int position, Experiment.Case setUp, int trial) {
    String identity = seed + "/" + setUp.labels() + "/" + trial;
    long drawn = Hashing.farmHashFingerprint64().hashString(identity, UTF_8).asLong();
    Stream<Sample> samples =
        setUp.trial().apply(drawn).stream()
            .map(s -> trial == 0 ? s : s.showing(UnaryOperator.identity()));
    return new Finished(position, trial, samples.map(s -> s.under(setUp.labels())).toList());
  }

  /** Returns the samples in the order of the declaration. */
  public List<Sample> samples() {
    return finished.values().stream().flatMap(List::stream).toList();
  }

  public List<SampleGroup> rows() {
    return experiment.summary.apply(samples());
  }

  public List<Chart> charts() {
    return experiment.figures.stream().flatMap(figure -> figure.apply(samples()).stream()).toList();
  }

  public int finished() {
    return finished.size();
  }

  public int planned() {
    return planned;
  }

  public boolean isComplete() {
    return finished() == planned;
  }
}
