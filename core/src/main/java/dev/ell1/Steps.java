package dev.ell1;

import dev.ell1.input.BadInputException;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;

/**
 * A solver's bare iteration, to be stepped by hand: for tests of its iterates, and for experiments.
 * Nothing is certified, and the stopping rule is only passed on to the solver.
 */
public final class Steps implements AutoCloseable {
  private final Workspace workspace = new Workspace(new Meter(() -> false));
  private final Iteration iteration;

  Steps(Solver solver, Problem problem, Settings settings) {
    try {
      SolveContext context = workspace.begin(solver, problem, settings, settings);
      BadInputException.check(
          TrivialCases.settle(context) == null,
          "There is nothing to step: the driver settles this problem at x = 0.");
      this.iteration = context.start();
    } catch (RuntimeException failure) {
      workspace.close();
      throw failure;
    }
  }

  /** Takes one step. It allocates only what the solver does. */
  public Signal step() {
    return iteration.step();
  }

  /** Returns a copy of the current x. */
  public double[] x() {
    return iteration.x().clone();
  }

  /** Returns a copy of the current y, as the solver has it. */
  public double[] y() {
    return iteration.y().clone();
  }

  /** Returns the number of products so far. */
  public long products() {
    return workspace.meter.products();
  }

  /** Closes the operator. */
  @Override
  public void close() {
    workspace.close();
  }
}
