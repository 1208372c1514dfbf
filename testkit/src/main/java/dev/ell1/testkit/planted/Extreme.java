package dev.ell1.testkit.planted;

/** The far end of a loss's range at which a problem lies. Later releases may add constants. */
public enum Extreme {
  /** Responses, predictors and parameters are all near 1. */
  NONE,
  /** Responses near 1e-9, a rare first class, or a parameter such as δ near its lower end. */
  LOW,
  /** Responses near 1e14, a dominant first class, or a parameter near its upper end. */
  HIGH,
  /** Two rows have a predictor of ±1000, or a residual that is 10,000 times the others. */
  FAR_ROWS
}
