package dev.ell1.regression;

/** How cross-validation scores predictions on held-out rows. Each measure uses the row weights. */
public enum Measure {
  /** Twice the mean loss. For least squares that is the mean squared error. */
  DEVIANCE("deviance"),
  /** The mean squared error of the predicted mean or probabilities. */
  SQUARED_ERROR("mean squared error"),
  /** The mean absolute error of the predicted mean or probabilities. */
  ABSOLUTE_ERROR("mean absolute error"),
  /** The share of the rows whose likeliest class is wrong. */
  ERROR_RATE("error rate"),
  /** The area under the ROC curve of two classes. It is the one measure where more is better. */
  AUC("AUC");

  private final String words;

  Measure(String words) {
    this.words = words;
  }

  /** Returns a value of this measure with the sign at which less is better. */
  double asError(double value) {
    return this == AUC ? -value : value;
  }

  /** Returns the measure in words, such as "error rate". */
  @Override
  public String toString() {
    return words;
  }
}
