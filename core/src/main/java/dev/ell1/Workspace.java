package dev.ell1;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.PathIteration;
import dev.ell1.spi.SolverProvider;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one thread keeps from one solve to the next: the open operator, and the last iteration or
 * the path that it follows.
 */
final class Workspace implements AutoCloseable {
  final Meter meter;

  private @Nullable OpenOperator open;
  private @Nullable SolverProvider lastProvider;
  private @Nullable Iteration lastIteration;
  private @Nullable PathDriver path;

  /** The solves that go by before a path is tried again. It doubles with each failure in a row. */
  private int pause;

  private int nextPause;

  Workspace(Meter meter) {
    this.meter = meter;
  }

  /** Solves under the given settings, from the starting point of {@code start}. */
  Solution solve(Solver solver, Problem problem, Settings settings, Settings start) {
    if (!problem.penalty().isConvex()) {
      return new Reweighting(problem, settings).solve(this, solver, settings, start);
    }

    return run(begin(solver, problem, settings, start));
  }

  /**
   * Solves the first of some problems, as a point of their path if the solver can. The solution may
   * then share its arrays with the solver, until the next call.
   */
  Solution follow(Solver solver, List<Problem> ahead, Settings settings, Supplier<Settings> start) {
    Problem problem = ahead.get(0);
    if (!problem.penalty().isConvex()) {
      return solve(solver, problem, settings, start.get());
    }
    CheckedRequest request = solver.accept(problem, settings);
    meter.restart(problem, settings);
    if (path != null && !path.continuesWith(solver.provider(), problem)) {
      path = null;
    }
    if (path == null && --pause < 0 && PathDriver.suits(problem, settings)) {
      SolveContext context = context(solver, request, start.get());
      PathIteration iteration = solver.provider().startPath(context).orElse(null);
      if (iteration == null) {
        return run(context);
      }
      path = new PathDriver(iteration, context);
    }
    PathDriver followed = path;
    Solution solution = followed == null ? null : followed.solve(ahead);
    if (solution != null) {
      nextPause = nextPause / 2;
      lastIteration = null;
      return solution;
    }
    Settings from = start.get();
    if (followed != null) {
      pause = nextPause;
      nextPause = 2 * nextPause + 1;
      double[] x = followed.iteration.x();
      from = Vectors.isFinite(x) && followed.hasMoved ? settings.withStart(x) : from;
    }
    return run(context(solver, request, from));
  }

  private Solution run(SolveContext context) {
    Driver driver = new Driver(context);
    lastIteration = null;
    Solution solution = driver.solve();
    lastProvider = context.provider;
    lastIteration = solution.status() == Status.OPTIMAL ? driver.iteration : null;
    return solution;
  }

  /** Validates the problem, and readies the operator and the meter for it. */
  SolveContext begin(Solver solver, Problem problem, Settings settings, Settings start) {
    BadInputException.check(
        problem.penalty().isConvex(), "The %s takes whole solves, not steps.", problem.penalty());
    CheckedRequest request = solver.accept(problem, settings);
    meter.restart(problem, settings);
    return context(solver, request, start);
  }

  private SolveContext context(Solver solver, CheckedRequest request, Settings start) {
    if (open == null || !isOpenFor(request.problem())) {
      close();
      open = new OpenOperator(request.problem().operator(), meter, request.settings.threads());
    }
    path = null;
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
    path = null;
    if (opened != null) {
      opened.close();
    }
  }
}
