package dev.ell1.activeset.internal.state;

/** One way to solve a task. It certifies its own points, through {@link SolveState#certify}. */
public interface Method {
  /** Does one round of work. */
  Outcome step();

  /** Returns the current x. */
  double[] x();

  /** Returns the current y, scaled as in the dual of the model. */
  double[] y();
}
