package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.Loss;
import dev.ell1.prox.PoissonLoss;
import dev.ell1.prox.SquaredLoss;

/**
 * How the mean of a label follows from the linear predictor η, with the loss that goes with that.
 */
enum Link {
  IDENTITY(new SquaredLoss()),
  LOGIT(new LogisticLoss()),
  LOG(new PoissonLoss());

  @SuppressWarnings("ImmutableEnumChecker") // A loss copies itself for each change.
  final Loss loss;

  Link(Loss loss) {
    this.loss = loss;
  }

  double mean(double eta) {
    return this == IDENTITY ? eta : this == LOG ? Math.exp(eta) : 1 / (1 + Math.exp(-eta));
  }

  double predictor(double mean) {
    return this == IDENTITY ? mean : Math.log(this == LOG ? mean : mean / (1 - mean));
  }

  void checkLabels(double[] labels) {
    String template = "Row %s (counting from 0) has the label %s; it must be %s.";
    for (int i = 0; i < labels.length && this != IDENTITY; i++) {
      boolean valid = this == LOG ? labels[i] >= 0 : labels[i] == 0 || labels[i] == 1;
      check(valid, template, i, labels[i], this == LOG ? "a count, 0 or more" : "0 or 1");
    }
  }
}
