package dev.ell1.spi;

/** The state of a running solver, and its step. It has no loop, clock or listener of its own. */
public interface Iteration {
  /** Takes one step, and says what the driver should do next. */
  Signal step();

  /**
   * Returns the current x, real, nonnegative and zero where it must be. The driver only reads the
   * array. It may ask before the first step, and after a step that cancellation cut short.
   */
  double[] x();

  /** Returns the current y, scaled as in the dual of the model. It need not be feasible. */
  double[] y();

  /**
   * Returns true if this iteration asks for its certificates, by {@link Signal#CERTIFY} or {@link
   * Context#certify}. The driver then makes none of its own.
   */
  default boolean asksForCertificates() {
    return false;
  }
}
