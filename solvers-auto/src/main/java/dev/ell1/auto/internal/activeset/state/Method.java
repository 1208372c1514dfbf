package dev.ell1.auto.internal.activeset.state;

import dev.ell1.linear.Vectors;
import dev.ell1.spi.Signal;

/**
 * One algorithm of the default solver. It certifies its own points by {@link SolveState#certify}.
 */
public abstract class Method {

  protected final SolveState state;
  protected final double[] x;
  protected final double[] y;

  /** Takes over the arrays of the starting point. */
  protected Method(SolveState state, Point start) {
    this.state = state;
    this.x = start.x();
    this.y = start.y();
  }

  /**
   * Does one round of work. It is stalled if it will get no further, though the next method may,
   * and infeasible only if the driver accepts its y as the proof.
   */
  public abstract Signal step();

  /** Returns the multiply-adds on sparse data that this method expects to need, or 0 if unknown. */
  public double expectedWork() {
    return 0;
  }

  /** Returns the current x, and the current y in the scale of the model's dual. */
  protected Point point() {
    return new Point(x, y);
  }

  /**
   * Returns the current point in the variables of the caller's problem, or 0 if it is not finite.
   */
  public final Point callerPoint() {
    Point point = point();
    boolean finite = Vectors.isFinite(point.x()) && Vectors.isFinite(point.y());
    return state.toCaller(finite ? point : Point.zero(state.problem));
  }
}
