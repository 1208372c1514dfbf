package dev.ell1.regression;

import static dev.ell1.input.BadInputException.refusal;
import static dev.ell1.regression.internal.CommonParameters.LOSS;

import dev.ell1.internal.text.Wording;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.MultiColumnOperator;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Loss;
import dev.ell1.regression.internal.family.HuberFamily;
import dev.ell1.regression.internal.family.LogisticFamily;
import dev.ell1.regression.internal.family.MultinomialFamily;
import dev.ell1.regression.internal.family.PoissonFamily;
import dev.ell1.regression.internal.family.QuantileFamily;
import dev.ell1.regression.internal.family.SquaredFamily;
import dev.ell1.spi.Option;
import dev.ell1.term.NamedTerm;
import dev.ell1.term.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A kind of regression: how it reads the response, its loss, its mean and its measures. A subclass
 * needs a name and a loss; the other methods suit one number a row, predicted by the linear
 * predictor η itself. A family is immutable, and may be called from several threads.
 */
public abstract class Family extends NamedTerm {
  /** Makes a family with a name of a-z, 0-9 and '-', one line about it, and its options. */
  protected Family(String name, String description, Option<?>... options) {
    super(name, description, options);
  }

  /**
   * Returns the family of {@link Terms#installed()} that a text such as {@code tweedie:power=1.5}
   * names.
   */
  public static Family named(String text) {
    return Terms.installed().named(text, Family.class);
  }

  /** Returns least squares: the loss r²/2, where r = y − η. */
  public static Family squared() {
    return new SquaredFamily();
  }

  /** Returns logistic regression, which predicts the probability of the later of two classes. */
  public static Family logistic() {
    return new LogisticFamily();
  }

  /** Returns multinomial regression, with coefficients for each class and no reference class. */
  public static Family multinomial() {
    return new MultinomialFamily();
  }

  /** Returns Poisson regression on counts, whose mean is e^η. */
  public static Family poisson() {
    return new PoissonFamily();
  }

  /** Returns robust regression: the loss is r²/2 up to |r| = δ, and linear from there on. */
  public static Family huber(double delta) {
    return new HuberFamily().withOption("delta", Double.toString(delta));
  }

  /** Returns regression on the quantile q, with the loss max(qr, (q − 1)r). */
  public static Family quantile(double q) {
    return new QuantileFamily().withOption("quantile", Double.toString(q));
  }

  @Override
  public final String kind() {
    return "loss";
  }

  /**
   * Returns the loss of some rows that {@link #read} gave. It is given their weights and b later.
   */
  public abstract Loss loss(Response rows);

  /**
   * Returns the further columns that it reads as {@link Response#role}. The command has "event" and
   * "strata".
   */
  public Set<String> roles() {
    return Set.of();
  }

  /** Returns the response as the loss takes it, or refuses it. By default it takes any numbers. */
  public Response read(Response written) {
    if (Arrays.stream(written.values()).anyMatch(Double::isNaN)) {
      List<String> labels = written.asClasses().classes();
      throw refusal(
          "The response is text (%s), which the %s loss cannot fit. Give %s.",
          Wording.sample(labels),
          name(),
          LOSS.is((labels.size() == 2 ? logistic() : multinomial()).name()));
    }
    return written;
  }

  /** Returns true if {@link #read} takes labels, which may be text. */
  public boolean classifies() {
    return false;
  }

  /**
   * Returns the number of values of η in a row, given the number of classes. By default it is 1.
   */
  public int outputCount(int classes) {
    return 1;
  }

  /** Returns the names of the responses of a model that has several, and else none. */
  public List<String> responseNames() {
    return List.of();
  }

  /**
   * Returns b for some rows, with {@link #outputCount} values a row. By default it is their values.
   */
  public double[] data(Response rows) {
    return rows.values();
  }

  /** Turns η, with so many values a row, into predictions in place. By default it leaves η. */
  public void toMeans(double[] eta, int outputs) {}

  /** Returns what cross-validation can score. By default: the deviance, and errors of the mean. */
  public List<Measure> measures() {
    return List.of(Measure.DEVIANCE, Measure.SQUARED_ERROR, Measure.ABSOLUTE_ERROR);
  }

  /**
   * Returns a number a row, whose equal values random folds spread evenly. By default these are the
   * classes.
   */
  public Optional<double[]> foldClasses(Response rows) {
    return rows.classes().isEmpty() ? Optional.empty() : Optional.of(rows.values());
  }

  /**
   * Returns the infimum of the loss of some rows, from which the deviance is counted. By default 0.
   */
  public double leastLoss(Response rows) {
    return 0;
  }

  /** Returns true if the loss only compares rows, so that a constant in η changes nothing. */
  public boolean ignoresConstants() {
    return false;
  }

  /** Returns false if a model has no intercept. */
  public boolean hasIntercept() {
    return !ignoresConstants();
  }

  /** Returns true if the loss depends only on y − η. Then y has a unit, and may be shifted. */
  public boolean isResidual() {
    return false;
  }

  /** Returns true only for the loss (y − η)²/2, which a Gram matrix can stand in for. */
  public boolean isLeastSquares() {
    return false;
  }

  /**
   * Returns what values of 0 are called, such as "counts of 0", if their loss keeps falling as η
   * goes to −∞. Rows that have only such values have no optimum.
   */
  public Optional<String> zeros() {
    return Optional.empty();
  }

  /** Returns −2 log L up to a constant, for AIC and BIC. By default it is twice the loss. */
  public double misfit(double loss, int rows) {
    return 2 * loss;
  }

  /** Returns how far η may leave a training range of this width before a row is far from it. */
  public double margin(double width) {
    return width;
  }

  @Override
  public final Family withOption(String key, String value) {
    return (Family) super.withOption(key, value);
  }

  /**
   * By default the response is whole numbers from 1 if it {@link #classifies}, and else positive. A
   * role is 0 or 1.
   */
  @Override
  public Problem example(LinearOperator a, RandomGenerator random) {
    int rows = a.rowCount();
    int classes = outputCount(3) > 1 ? 3 : 2;
    IntToDoubleFunction label = i -> 1 + (i < classes ? i : random.nextInt(classes));
    IntToDoubleFunction amount = i -> Math.ceil(8 * random.nextDouble(0.01, 1)) / 4;
    Response written =
        Response.of(IntStream.range(0, rows).mapToDouble(classifies() ? label : amount).toArray());
    for (String role : new TreeSet<>(roles())) {
      IntStream marks = IntStream.range(0, rows).map(i -> i == 0 || random.nextInt(3) > 0 ? 1 : 0);
      written = written.withRole(role, Response.of(marks.asDoubleStream().toArray()));
    }
    Family family = (Family) withSomeOptions();
    Response read = family.read(written);
    int outputs = family.outputCount(read.classes().size());
    return Problem.composite(
        outputs == 1 ? a : new MultiColumnOperator(a, outputs),
        family.data(read),
        family.loss(read),
        Groups.singletons(Field.REAL, a.columnCount() * outputs).times(1));
  }

  /** Returns the loss of some rows, with their weights and b. */
  final Loss lossOn(Response rows) {
    Loss loss = loss(rows).withResponse(data(rows), rows.rowCount());
    double[] weights = rows.weights();
    return Arrays.stream(weights).allMatch(weight -> weight == 1)
        ? loss
        : loss.withRowWeights(weights);
  }
}
