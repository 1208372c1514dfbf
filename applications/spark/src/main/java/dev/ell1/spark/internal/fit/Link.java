package dev.ell1.spark.internal.fit;

import dev.ell1.input.BadInputException;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.Loss;
import dev.ell1.prox.PoissonLoss;
import dev.ell1.prox.SquaredLoss;

/**
 * How the mean of a label follows from the linear predictor η, with the loss that goes with that.
 */
public enum Link {
  IDENTITY(new SquaredLoss(), "a number"),
  LOGIT(new LogisticLoss(), "0 or 1"),
  LOG(new PoissonLoss(), "a count, 0 or more");

  @SuppressWarnings("ImmutableEnumChecker") // A loss copies itself for each change.
  final Loss loss;

  private final String wanted;

  Link(Loss loss, String wanted) {
    this.loss = loss;
    this.wanted = wanted;
  }

  public double mean(double eta) {
    return this == IDENTITY ? eta : this == LOG ? Math.exp(eta) : 1 / (1 + Math.exp(-eta));
  }

  double predictor(double mean) {
    return this == IDENTITY ? mean : Math.log(this == LOG ? mean : mean / (1 - mean));
  }

  void checkLabels(double[] labels) {
    for (int i = 0; i < labels.length && this != IDENTITY; i++) {
      if (this == LOG ? labels[i] < 0 : labels[i] != 0 && labels[i] != 1) {
        throw BadInputException.refusal(
            "Row %s (counting from 0) has the label %s; it must be %s.", i, labels[i], wanted);
      }
    }
  }
}
