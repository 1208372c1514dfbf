package dev.ell1.testkit.planted;

/** The loss of a planted composite problem. Later releases may add constants. */
public enum LossKind {
  /** Least squares. */
  SQUARED,
  /** Huber's loss, with residuals on both sides of δ. */
  HUBER,
  /** The loss of a quantile between 0.2 and 0.8. */
  QUANTILE,
  /** Logistic regression. */
  LOGISTIC,
  /** Poisson regression, on counts from 0 to 6. */
  POISSON,
  /** Multinomial regression, with three classes. */
  MULTINOMIAL;

  /** Returns true if b holds labels or counts, and so cannot be moved to suit the residual. */
  boolean hasDiscreteData() {
    return this == LOGISTIC || this == POISSON || this == MULTINOMIAL;
  }
}
