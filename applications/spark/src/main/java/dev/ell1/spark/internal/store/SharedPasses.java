package dev.ell1.spark.internal.store;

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

  private final Queue<Waiting> sums = new ArrayDeque<>();
  private final Queue<Waiting> picks = new ArrayDeque<>();

  private record Waiting(BlockStore.Request request, CompletableFuture<List<?>> answer) {}

  List<?> await(BlockStore.Request request) {
    Waiting one = new Waiting(request, new CompletableFuture<>());
    events.add(() -> (request.lengths().length > 0 ? sums : picks).add(one));
    CompletableFuture.anyOf(one.answer, end).join();
    return one.answer.join();
  }

  private static void serve(BlockStore store, Queue<Waiting> queue) {
    List<Waiting> batch = new ArrayList<>(List.of(queue.remove()));
    long room = BlockStore.MOST_MOVED - batch.get(0).request.size();
    while (!queue.isEmpty() && queue.element().request.size() <= room) {
      room -= queue.element().request.size();
      batch.add(queue.remove());
    }
    Iterator<List<?>> answers =
        store.serve(batch.stream().map(Waiting::request).toList(), Execution.serial()).iterator();
    batch.forEach(one -> one.answer.complete(answers.next()));
  }

  void run(BlockStore store, int width, List<Runnable> fits) {
    ExecutorService threads = Executors.newFixedThreadPool(width);
    try {
      fits.forEach(fit -> threads.execute(() -> events.add(outcomeOf(fit))));
      while (finished < fits.size()) {
        if (sums.size() + picks.size() < Math.min(width, fits.size() - finished)) {
          events.take().run();
        } else {
          // Sums go first. So the fits meet at each product Ax, and stay in step.
          serve(store, sums.isEmpty() ? picks : sums);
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
      return () -> {
        throw failure;
      };
    }
  }
}
