package dev.ell1;

import dev.ell1.problem.Problem;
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

  Series(Solver solver, Settings settings) {
    this.solver = solver;
    this.settings = settings;
  }

  /** Solves the next problem. */
  public Solution solve(Problem problem) {
    Settings start =
        last != null && workspace.isOpenFor(problem) ? settings.withStart(last) : settings;
    Solution solution = workspace.solve(solver, problem, settings, start);
    last = solution.status() == Status.INFEASIBLE ? null : solution;
    return solution;
  }

  /** Closes the operator, and forgets the earlier solves. */
  @Override
  public void close() {
    last = null;
    workspace.close();
  }
}
