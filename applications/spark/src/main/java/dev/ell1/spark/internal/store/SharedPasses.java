package dev.ell1.spark.internal.store;

import com.google.common.base.Throwables;
import dev.ell1.linear.Execution;
import dev.ell1.spark.internal.job.Jobs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiFunction;

/**
 * Lets several fits share their passes. Each runs on a thread of its own, where a request for a
 * pass blocks. Once all are waiting, the caller's thread serves many requests by one job. No bit of
 * a result depends on what shared its job.
 */
final class SharedPasses {
  /** What the fits ask of the caller's thread, which alone touches the queues of requests. */
  private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();

  private final CompletableFuture<Void> end = new CompletableFuture<>();
  private int finished;

  final Requests<BlockStore.Sum, double[][]> sums = new Requests<>();
  final Requests<BlockStore.Picker<?>, List<?>> picks = new Requests<>();

  private record Request<Q, A>(Q question, long size, CompletableFuture<A> answer) {}

  /** The waiting requests of one kind. */
  final class Requests<Q, A> {
    private final Queue<Request<Q, A>> waiting = new ArrayDeque<>();

    /** Waits for the answer to a question that moves about so many doubles. */
    A await(Q question, long size) {
      Request<Q, A> request = new Request<>(question, size, new CompletableFuture<>());
      events.add(() -> waiting.add(request));
      CompletableFuture.anyOf(request.answer, end).join();
      return request.answer.join();
    }

    private void serve(BiFunction<List<Q>, Execution, List<A>> job) {
      List<Request<Q, A>> batch = new ArrayList<>(List.of(waiting.remove()));
      long room = BlockStore.MOST_MOVED - batch.get(0).size;
      while (!waiting.isEmpty() && waiting.element().size <= room) {
        room -= waiting.element().size;
        batch.add(waiting.remove());
      }
      Iterator<A> answers =
          job.apply(batch.stream().map(Request::question).toList(), Execution.serial()).iterator();
      batch.forEach(request -> request.answer.complete(answers.next()));
    }
  }

  void run(BlockStore store, int width, List<Runnable> fits) {
    ExecutorService threads = Executors.newFixedThreadPool(width);
    try {
      fits.forEach(fit -> threads.execute(() -> events.add(outcomeOf(fit))));
      while (finished < fits.size()) {
        // Sums go first. So the fits meet at each product Ax, and stay in step.
        if (sums.waiting.size() + picks.waiting.size() < Math.min(width, fits.size() - finished)) {
          events.take().run();
        } else if (!sums.waiting.isEmpty()) {
          sums.serve(store::sumAll);
        } else {
          picks.serve(store::pickAll);
        }
      }
    } catch (InterruptedException interrupted) {
      throw Jobs.interrupted();
    } finally {
      end.cancel(false);
      threads.shutdownNow();
    }
  }

  private Runnable outcomeOf(Runnable fit) {
    try {
      fit.run();
      return () -> finished++;
    } catch (RuntimeException | Error failure) {
      return () -> Throwables.throwIfUnchecked(failure);
    }
  }
}
