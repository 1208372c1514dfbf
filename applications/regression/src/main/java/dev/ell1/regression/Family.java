package dev.ell1.regression;

import dev.ell1.input.BadInputException;
import dev.ell1.prox.HuberLoss;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.Loss;
import dev.ell1.prox.MultinomialLoss;
import dev.ell1.prox.PoissonLoss;
import dev.ell1.prox.QuantileLoss;
import dev.ell1.prox.SquaredLoss;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/** A loss, with the way from the linear predictor η to a prediction. It is immutable. */
public final class Family {
  /** How η becomes a prediction. */
  enum Link {
    IDENTITY,
    LOG,
    LOGIT,
    SOFTMAX
  }

  private static final Family SQUARED = fixed("squared", Link.IDENTITY, new SquaredLoss());

  final Link link;
  private final String name;
  private final OptionalDouble parameter;
  private final IntFunction<Loss> lossOfClasses;

  private Family(String name, OptionalDouble parameter, Link link, IntFunction<Loss> loss) {
    this.name = name;
    this.parameter = parameter;
    this.link = link;
    this.lossOfClasses = loss;
  }

  private static Family fixed(String name, Link link, Loss loss) {
    return new Family(name, OptionalDouble.empty(), link, classes -> loss);
  }

  /** Returns least squares: the loss r²/2, where r = y − η. */
  public static Family squared() {
    return SQUARED;
  }

  /**
   * Returns logistic regression on two classes. It predicts the probability of the greater label,
   * or of the later one in code-point order.
   */
  public static Family logistic() {
    return fixed("logistic", Link.LOGIT, new LogisticLoss());
  }

  /** Returns multinomial regression, with coefficients for each class and no reference class. */
  public static Family multinomial() {
    return new Family("multinomial", OptionalDouble.empty(), Link.SOFTMAX, MultinomialLoss::new);
  }

  /** Returns Poisson regression on counts, whose mean is e^η. */
  public static Family poisson() {
    return fixed("poisson", Link.LOG, new PoissonLoss());
  }

  /** Returns robust regression: the loss is r²/2 up to |r| = δ, and linear from there on. */
  public static Family huber(double delta) {
    Loss loss = new HuberLoss(delta);
    return new Family("huber", OptionalDouble.of(delta), Link.IDENTITY, classes -> loss);
  }

  /** Returns regression on the quantile q, with the loss max(qr, (q − 1)r). */
  public static Family quantile(double q) {
    Loss loss = new QuantileLoss(q);
    return new Family("quantile", OptionalDouble.of(q), Link.IDENTITY, classes -> loss);
  }

  /** Returns the family with a {@link #name()}. Only huber and quantile read the parameter. */
  public static Family named(String name, double parameter) {
    return switch (name) {
      case "squared" -> squared();
      case "logistic" -> logistic();
      case "multinomial" -> multinomial();
      case "poisson" -> poisson();
      case "huber" -> huber(parameter);
      case "quantile" -> quantile(parameter);
      default ->
          throw new BadInputException(
              "There is no loss '%s'. There are squared, logistic, multinomial, poisson, huber and quantile."
                  .formatted(name));
    };
  }

  /** Returns the name of the loss, such as {@code logistic}. */
  public String name() {
    return name;
  }

  /** Returns Huber's δ, or the quantile. */
  public OptionalDouble parameter() {
    return parameter;
  }

  /** Returns true if the response is a class. */
  public boolean classifies() {
    return link == Link.LOGIT || link == Link.SOFTMAX;
  }

  boolean isLeastSquares() {
    return equals(SQUARED);
  }

  boolean isSmooth() {
    return loss(2).isSmooth();
  }

  Loss loss(int classes) {
    return lossOfClasses.apply(classes);
  }

  /** Returns the number of values of η in a row. */
  int outputs(int classes) {
    return link == Link.SOFTMAX ? classes : 1;
  }

  /** Turns η, with the given number of values a row, into means or probabilities in place. */
  void toMeans(double[] eta, int outputs) {
    for (int row = 0; row < eta.length; row += outputs) {
      switch (link) {
        case IDENTITY -> {}
        case LOG -> eta[row] = Math.exp(eta[row]);
        case LOGIT -> eta[row] = 1 / (1 + Math.exp(-eta[row]));
        case SOFTMAX -> softmax(eta, row, row + outputs);
      }
    }
  }

  /** Returns the likeliest class of a row, given η or the probabilities. Ties go to the first. */
  static int likeliest(double[] values, int row, int outputs, double threshold) {
    int best = outputs == 1 && values[row] > threshold ? 1 : 0;
    for (int k = 1; k < outputs; k++) {
      best = values[row * outputs + k] > values[row * outputs + best] ? k : best;
    }
    return best;
  }

  /**
   * Returns −2 log L up to a constant. Where the noise has a scale, that is estimated too: the
   * quantile loss is that of a Laplace density, and Huber's is treated as a sum of squares.
   */
  double logLikelihoodTerm(double loss, double rows) {
    if (link != Link.IDENTITY) {
      return 2 * loss;
    }
    return isSmooth() ? rows * Math.log(2 * loss / rows) : 2 * rows * Math.log(loss / rows);
  }

  private static void softmax(double[] eta, int from, int to) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = from; k < to; k++) {
      largest = Math.max(largest, eta[k]);
    }
    double sum = 0;
    for (int k = from; k < to; k++) {
      eta[k] = Math.exp(eta[k] - largest);
      sum += eta[k];
    }
    for (int k = from; k < to; k++) {
      eta[k] /= sum;
    }
  }

  @Override
  public String toString() {
    return parameter.isPresent() ? name + " (" + parameter.getAsDouble() + ")" : name;
  }
}
