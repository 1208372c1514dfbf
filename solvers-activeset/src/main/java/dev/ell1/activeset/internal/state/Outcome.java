package dev.ell1.activeset.internal.state;

/** What a method says after a step. */
public enum Outcome {
  /** Step again, unless the task is solved. */
  WORKING,
  /** This method will get no further; the next may. */
  GAVE_UP,
  /** The method's y is an accepted proof that no x fits. */
  INFEASIBLE
}
