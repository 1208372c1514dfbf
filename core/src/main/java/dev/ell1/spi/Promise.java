package dev.ell1.spi;

/** What a solver promises, and the testkit holds it to. Later releases may add constants. */
public enum Promise {
  /** It converges to an optimum. Without this promise it is held only to a feasible point. */
  OPTIMUM,
  /** The objective never rises from one step to the next. */
  MONOTONE,
  /** After k steps, the objective is within ‖A‖²‖x₀ − x*‖²/(2k) of the optimum. */
  RATE_1_OVER_K,
  /** After k steps, the objective is within 2‖A‖²‖x₀ − x*‖²/(k + 1)² of the optimum. */
  RATE_1_OVER_K_SQUARED,
  /** A step allocates nothing, if the operator's products do not. */
  NO_ALLOCATION,
  /** An inconsistent problem ends as infeasible, with its proof. */
  DETECTS_INFEASIBILITY
}
