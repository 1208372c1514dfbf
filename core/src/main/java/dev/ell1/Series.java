package dev.ell1;

import dev.ell1.problem.Problem;
import dev.ell1.spi.Iteration;
import org.jspecify.annotations.Nullable;

/**
 * Solves related problems one after another, such as the lasso along a path of λ. While the
 * operator stays the same object it stays open, each solve starts at the answer before, and the
 * solver may keep its factors. A series is for one thread; the limits apply to each solve.
 */
public final class Series implements AutoCloseable {
  private final Solver solver;
  private final Settings settings;
  private final Meter meter = new Meter();
  private @Nullable OpenOperator open;
  private @Nullable Solution last;
  private @Nullable Iteration lastIteration;

  Series(Solver solver, Settings settings) {
    this.solver = solver;
    this.settings = settings;
  }

  /** Solves the next problem. */
  public Solution solve(Problem problem) {
    Driver driver = new Driver(solver.provider(), begin(problem), meter);
    lastIteration = null;
    Solution solution = driver.solve();
    last = solution.status() == Status.INFEASIBLE ? null : solution;
    lastIteration = solution.status() == Status.OPTIMAL ? driver.iteration() : null;
    return solution;
  }

  /** Validates the problem, and readies the operator and the meter for it. */
  SolveContext begin(Problem problem) {
    CheckedRequest request = solver.accept(problem, settings);
    meter.restart(problem, settings);
    if (open == null || !open.operator.equals(problem.operator())) {
      close();
      open = new OpenOperator(problem.operator(), meter, settings.threads());
    }
    open.releaseSubstitutes();
    Settings start = last == null ? settings : settings.withStart(last);
    return new SolveContext(request, start, open, lastIteration);
  }

  Meter meter() {
    return meter;
  }

  /** Closes the operator, and forgets the earlier solves. */
  @Override
  public void close() {
    OpenOperator opened = open;
    open = null;
    last = null;
    lastIteration = null;
    if (opened != null) {
      opened.close();
    }
  }
}
