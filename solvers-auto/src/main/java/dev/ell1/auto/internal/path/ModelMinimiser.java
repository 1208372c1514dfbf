package dev.ell1.auto.internal.path;

import dev.ell1.prox.GroupPenalty;

/** Minimises the penalty plus the quadratic model −⟨z₀,d⟩ + dᵀAᵀW₀Ad/2, over x = x₀ + d. */
interface ModelMinimiser {
  /**
   * Writes the minimiser to the x of {@code to}, which starts as a copy of the latest true x, or
   * returns false if it cannot find it. A method on H also writes z₀ − Hd to its z.
   *
   * @param from x₀ and z₀, which may be a prediction that breaks the bounds
   * @param slack the share of a threshold by which the conditions for an optimum may be off
   */
  boolean minimise(GroupPenalty penalty, Iterate from, Iterate to, double slack);

  /** Hears that W₀ has changed. */
  default void reset() {}
}
