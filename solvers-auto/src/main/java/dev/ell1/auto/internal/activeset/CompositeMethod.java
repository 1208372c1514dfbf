package dev.ell1.auto.internal.activeset;

import dev.ell1.auto.internal.activeset.state.Method;
import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.composite.CompositeIteration;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;

/**
 * The last resort: the solver of composite problems, from its own start. Its Newton steps settle
 * the ball on complex x, for which there is no interior point, and some ill-conditioned problems.
 */
final class CompositeMethod extends Method {
  private final Iteration composite;

  /** Takes the state of the caller's problem, which the composite solver sees as it is. */
  CompositeMethod(SolveState caller, Point start) {
    super(caller, start);
    this.composite = new CompositeIteration(caller.context);
  }

  @Override
  public Signal step() {
    return composite.step();
  }

  @Override
  protected Point point() {
    return new Point(composite.x(), composite.y());
  }
}
