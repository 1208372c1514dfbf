package dev.ell1.testkit.planted;

import dev.ell1.prox.HuberLoss;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.Loss;
import dev.ell1.prox.MultinomialLoss;
import dev.ell1.prox.PoissonLoss;
import dev.ell1.prox.QuantileLoss;
import dev.ell1.prox.SquaredLoss;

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

  /** Returns the loss. The parameter is Huber's δ or the quantile, and is otherwise ignored. */
  public Loss loss(double parameter, int classes) {
    return switch (this) {
      case SQUARED -> new SquaredLoss();
      case HUBER -> new HuberLoss(parameter);
      case QUANTILE -> new QuantileLoss(parameter);
      case LOGISTIC -> new LogisticLoss();
      case POISSON -> new PoissonLoss();
      case MULTINOMIAL -> new MultinomialLoss(classes);
    };
  }

  /** Returns true if b holds labels or counts, and so cannot be moved to suit the residual. */
  public boolean hasDiscreteData() {
    return this == LOGISTIC || this == POISSON || this == MULTINOMIAL;
  }
}
