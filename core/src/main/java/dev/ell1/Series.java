package dev.ell1;

import com.google.common.collect.Iterators;
import dev.ell1.problem.Problem;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves related problems one after another, such as the lasso along a path of λ. While the
 * operator stays the same object it stays open, each solve starts at the answer before, and the
 * solver may keep its factors. A series is for one thread; the limits apply to each solve.
 */
public final class Series implements AutoCloseable {
  private final Solver solver;
  private final Settings settings;
  private final Workspace workspace = new Workspace(new Meter(() -> false));
  private @Nullable Solution last;

  /** The problem of the last solve, if that ended optimal. */
  private @Nullable Problem lastProblem;

  Series(Solver solver, Settings settings) {
    this.solver = solver;
    this.settings = settings;
  }

  /** Solves the next problem. */
  public Solution solve(Problem problem) {
    if (lastProblem == null || !problem.differsOnlyInPenalty(lastProblem)) {
      return kept(problem, workspace.solve(solver, problem, settings, start(problem)));
    }
    return kept(problem, follow(List.of(problem)).detached());
  }

  /**
   * Solves problems in their order, each when it is asked for. Where they differ only in the
   * penalty the solver may work ahead, and several share each pass over A. So that no vector is
   * allocated, <b>a solution's x and y are valid only until the next is asked for</b>.
   */
  public Iterator<Solution> path(List<Problem> problems) {
    List<Problem> all = List.copyOf(problems);
    return Iterators.transform(
        IntStream.range(0, all.size()).iterator(),
        k -> kept(all.get(k), follow(all.subList(k, all.size()))));
  }

  private Solution follow(List<Problem> ahead) {
    return workspace.follow(solver, ahead, settings, () -> start(ahead.get(0)));
  }

  private Settings start(Problem problem) {
    return last != null && workspace.isOpenFor(problem) ? settings.withStart(last) : settings;
  }

  private Solution kept(Problem problem, Solution solution) {
    last = solution.status() == Status.INFEASIBLE ? null : solution;
    lastProblem = solution.status() == Status.OPTIMAL ? problem : null;
    return solution;
  }

  /** Closes the operator, and forgets the earlier solves. */
  @Override
  public void close() {
    last = null;
    lastProblem = null;
    workspace.close();
  }
}
