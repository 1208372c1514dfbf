package dev.ell1;

import dev.ell1.input.BadInputException;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.SolverProvider;
import org.jspecify.annotations.Nullable;

/** What one thread keeps from one solve to the next: the open operator, and the last iteration. */
final class Workspace implements AutoCloseable {
  final Meter meter;

  private @Nullable OpenOperator open;
  private @Nullable SolverProvider lastProvider;
  private @Nullable Iteration lastIteration;

  Workspace(Meter meter) {
    this.meter = meter;
  }

  /** Solves under the given settings, from the starting point of {@code start}. */
  Solution solve(Solver solver, Problem problem, Settings settings, Settings start) {
    if (!problem.penalty().isConvex()) {
      return new Reweighting(problem, settings).solve(this, solver, settings, start);
    }
    Driver driver = new Driver(solver.provider(), begin(solver, problem, settings, start), meter);
    lastIteration = null;
    Solution solution = driver.solve();
    lastProvider = solver.provider();
    lastIteration = solution.status() == Status.OPTIMAL ? driver.iteration() : null;
    return solution;
  }

  /** Validates the problem, and readies the operator and the meter for it. */
  SolveContext begin(Solver solver, Problem problem, Settings settings, Settings start) {
    BadInputException.check(
        problem.penalty().isConvex(), "The %s takes whole solves, not steps.", problem.penalty());
    CheckedRequest request = solver.accept(problem, settings);
    meter.restart(problem, settings);
    if (open == null || !isOpenFor(problem)) {
      close();
      open = new OpenOperator(problem.operator(), meter, settings.threads());
    }
    open.releaseSubstitutes();
    Iteration previous = solver.provider().equals(lastProvider) ? lastIteration : null;
    return new SolveContext(solver, request, start, open, previous);
  }

  boolean isOpenFor(Problem problem) {
    return open != null && open.operator.equals(problem.operator());
  }

  @Override
  public void close() {
    OpenOperator opened = open;
    open = null;
    lastIteration = null;
    if (opened != null) {
      opened.close();
    }
  }
}
