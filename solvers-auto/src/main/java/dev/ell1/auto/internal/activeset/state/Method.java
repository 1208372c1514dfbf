package dev.ell1.auto.internal.activeset.state;

import dev.ell1.linear.Vectors;

/**
 * One algorithm of the default solver. It certifies its own points by {@link SolveState#certify}.
 */
public abstract class Method {
  /** What a method says after a step. */
  public enum Outcome {
    /** Step again, unless the problem is solved. */
    WORKING,
    /** This method will get no further, but the next one may. */
    GAVE_UP,
    /** The driver accepts the method's y as a proof that no x fits. */
    INFEASIBLE
  }

  protected final SolveState state;
  protected final double[] x;
  protected final double[] y;

  /** Takes over the arrays of the starting point. */
  protected Method(SolveState state, Point start) {
    this.state = state;
    this.x = start.x();
    this.y = start.y();
  }

  /** Does one round of work. */
  public abstract Outcome step();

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
