package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Status;
import dev.ell1.input.Message;
import dev.ell1.linear.Column;
import java.util.Locale;

/**
 * The linear model at one λ, in the units of the data. A multinomial fit has one for each class:
 * take them with {@link #output}. It is immutable.
 */
public final class Fit {
  /** What the certificate says. For a blend, that is the worse of those of its two fits. */
  record Proof(Status status, double objective, double gap, Message advice, double gamma) {}

  /** How well the fit describes its training rows. */
  record Quality(double explained, double aic, double bic) {}

  final Coefficients linear;
  private final double lambda;
  private final double alpha;
  private final Proof proof;
  private final Quality quality;

  Fit(double lambda, double alpha, Coefficients linear, Proof proof, Quality quality) {
    this.lambda = lambda;
    this.alpha = alpha;
    this.linear = linear;
    this.proof = proof;
    this.quality = quality;
  }

  /** Returns the fit at a λ between this one's and another's, whose terms are linear in λ. */
  Fit towards(Fit other, double at) {
    double share = (at - lambda) / (other.lambda - lambda);
    Status status = LassoPath.worst(Status.STOPPED, status(), other.status());
    String advice =
        String.format(
            Locale.ROOT,
            "It is interpolated between the fits at lambda %.5g and %.5g, and has no certificate.",
            lambda,
            other.lambda);
    return new Fit(
        at,
        alpha + share * (other.alpha - alpha),
        linear.towards(other.linear, share),
        new Proof(status, Double.NaN, Double.NaN, Message.of(advice), 1),
        new Quality(Double.NaN, Double.NaN, Double.NaN));
  }

  /**
   * Returns this as the caller sees it. It loses an intercept that changes nothing, unless e^η
   * would then be near to overflow or underflow. Under a penalty that is not convex, it is at best
   * stationary.
   */
  Fit reported(boolean ignoresConstants, boolean convex) {
    Coefficients shown = linear.reported(ignoresConstants);
    Status status = status() == Status.OPTIMAL && !convex ? Status.STATIONARY : status();
    return new Fit(
        lambda, alpha, shown, new Proof(status, objective(), gap(), advice(), gamma()), quality);
  }

  /**
   * Returns γ times this plus 1 − γ times its refit. It minimises nothing, so it has no objective.
   */
  Fit blended(Fit refit, double gamma, Quality own) {
    Status status = LassoPath.worst(status(), refit.status());
    Message advice = status == status() ? advice() : refit.advice();
    return new Fit(
        lambda,
        alpha,
        linear.towards(refit.linear, 1 - gamma),
        new Proof(status, Double.NaN, Math.max(gap(), refit.gap()), advice, gamma),
        own);
  }

  /**
   * Returns the share of the penalised fit in a {@link Regression#withRelaxing relaxed} one, and
   * otherwise 1.
   */
  public double gamma() {
    return proof.gamma;
  }

  /** Returns λ. */
  public double lambda() {
    return lambda;
  }

  /** Returns α = λ/m, which scikit-learn calls alpha and glmnet calls lambda. */
  public double alpha() {
    return alpha;
  }

  /** Returns the number of linear models: that of the classes if it is multinomial, and else 1. */
  public int outputCount() {
    return linear.slopes().length;
  }

  /** Returns this fit with only the intercept and coefficients of one output, counted from 0. */
  public Fit output(int index) {
    check(
        index >= 0 && index < outputCount(),
        "The output %s is outside 0 to %s.",
        index,
        outputCount() - 1);
    double[] intercept = {linear.intercepts()[index]};
    Column[] slopes = {linear.slopes()[index]};
    return new Fit(
        lambda, alpha, new Coefficients(intercept, slopes, linear.features()), proof, quality);
  }

  /** Returns β₀. */
  public double intercept() {
    return single().intercepts()[0];
  }

  /** Returns β as a new array, with one value a feature. */
  public double[] coefficients() {
    return single().slopes()[0].asDense(linear.features());
  }

  /** Returns the features with a coefficient that is not 0, in rising order, counted from 0. */
  public int[] support() {
    return linear.support();
  }

  /**
   * Returns the share of the loss of β = 0 that this fit removes on the training rows. That is R²
   * for least squares, and otherwise the share of the deviance that is explained.
   */
  public double explained() {
    return quality.explained;
  }

  /**
   * Returns the corrected AIC, −2 log L + 2km/(m − k − 1) up to a constant, or +∞ from k = m − 1
   * on. Here k counts the intercept and the coefficients that are not 0, which overstates a ridge
   * term or groups, and m counts the rows of positive weight. Their weights are scaled to the mean
   * 1.
   */
  public double aic() {
    return quality.aic;
  }

  /**
   * Returns Schwarz's criterion −2 log L + k log m in the terms of {@link #aic()}, or +∞ from k = m
   * on. With p &gt; m features of which s are selected, it is extended by log(p choose s). Its
   * penalty is at least 2km/max(1, m − k − 1), which keeps it from fits that nearly interpolate.
   */
  public double bic() {
    return quality.bic;
  }

  /** Returns how the solve ended. */
  public Status status() {
    return proof.status;
  }

  /** Returns what to try, if the fit is not optimal and the cause is known; or nothing. */
  public Message advice() {
    return proof.advice;
  }

  /** Returns the loss plus the penalty, as {@link Regression} defines them. */
  public double objective() {
    return proof.objective;
  }

  /** Returns the certified relative gap between {@link #objective()} and the optimum. */
  public double gap() {
    return proof.gap;
  }

  private Coefficients single() {
    check(
        outputCount() == 1,
        "This fit has a linear model for each of %s classes. Take one with output(k).",
        outputCount());
    return linear;
  }

  @Override
  public String toString() {
    return "%s at lambda %s: %s of %s features, gap %s"
        .formatted(status(), lambda, support().length, linear.features(), gap());
  }
}
