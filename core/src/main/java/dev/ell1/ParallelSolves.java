package dev.ell1;

import dev.ell1.linear.Execution;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Solves independent problems in parallel. Each thread keeps what it learns of their operator. */
final class ParallelSolves {
  private ParallelSolves() {}

  static List<Solution> solve(
      List<Problem> problems, Function<Problem, Solver> choice, Settings settings) {
    List<Solver> solvers = problems.stream().map(choice).toList();
    for (int k = 0; k < problems.size(); k++) {
      solvers.get(k).accept(problems.get(k), settings);
    }
    Solution[] solutions = new Solution[problems.size()];
    int shares = Math.max(1, Math.min(settings.threads(), problems.size()));
    Settings each = settings.withThreads(settings.threads() / shares);
    BooleanSupplier cancelled = onceInterrupted(Thread.currentThread());
    boolean isPath =
        problems.size() > 2 * shares
            && problems.stream().allMatch(problems.get(0)::differsOnlyInPenalty);
    // The shares are fixed, so that no result depends on which thread was faster.
    Execution.of(shares)
        .forEach(
            shares,
            share -> {
              try (Workspace workspace = new Workspace(new Meter(cancelled))) {
                List<Problem> own =
                    IntStream.iterate(share, k -> k < solutions.length, k -> k + shares)
                        .mapToObj(problems::get)
                        .toList();
                for (int i = 0, k = share; i < own.size(); i++, k += shares) {
                  Solver solver = solvers.get(k);
                  solutions[k] =
                      isPath
                          ? workspace
                              .follow(solver, own.subList(i, own.size()), each, () -> each)
                              .detached()
                          : workspace.solve(solver, own.get(i), each, each);
                }
              }
            });
    return List.of(solutions);
  }

  /**
   * Returns a condition that stays true once it has seen the interrupt. The caller clears its flag
   * while it certifies its last point, and the other threads must not go on meanwhile.
   */
  private static BooleanSupplier onceInterrupted(Thread caller) {
    AtomicBoolean seen = new AtomicBoolean();
    return () -> {
      if (caller.isInterrupted()) {
        seen.set(true);
      }
      return seen.get();
    };
  }
}
