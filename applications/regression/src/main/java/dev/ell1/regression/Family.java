package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;
import static dev.ell1.regression.internal.CommonParameters.LOSS;

import dev.ell1.internal.text.Wording;
import dev.ell1.prox.Loss;
import dev.ell1.regression.internal.family.HuberFamily;
import dev.ell1.regression.internal.family.LogisticFamily;
import dev.ell1.regression.internal.family.MultinomialFamily;
import dev.ell1.regression.internal.family.PoissonFamily;
import dev.ell1.regression.internal.family.QuantileFamily;
import dev.ell1.regression.internal.family.SquaredFamily;
import dev.ell1.spi.Option;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A kind of regression: how it reads the response, its loss, its mean and its measures. A subclass
 * needs a name and a loss; the other methods suit one number a row, predicted by the linear
 * predictor η itself. A family is immutable, and may be called from several threads.
 */
public abstract class Family extends Copyable<Family> {
  private final String name;
  private final List<Option<?>> options;

  private Map<String, String> given = Map.of();

  /** Makes a family with a name in lower case, and the options that it takes. None is set. */
  protected Family(String name, Option<?>... options) {
    this.name = name;
    this.options = List.of(options);
  }

  /** Returns every family that has a name on the command line, in Python and in a model's file. */
  public static List<Family> all() {
    return List.of(
        squared(), logistic(), multinomial(), poisson(), new HuberFamily(), new QuantileFamily());
  }

  /** Returns the one of {@link #all()} that has this name, in any case. */
  public static Family named(String name) {
    List<String> names = all().stream().map(Family::name).toList();
    int index = names.indexOf(name.toLowerCase(Locale.ROOT));
    check(
        index >= 0,
        "There is no loss %s. Give one of %s.",
        Wording.quote(name),
        Wording.list(names));
    return all().get(index);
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

  /** Returns the name, such as {@code logistic}. */
  public final String name() {
    return name;
  }

  /**
   * Returns the loss of some rows that {@link #read} gave. It is given their weights and b later.
   */
  public abstract Loss loss(Response rows);

  /** Returns the options that it takes. */
  public final List<Option<?>> options() {
    return options;
  }

  /** Returns the response as the loss takes it, or refuses it. By default it takes any numbers. */
  public Response read(Response written) {
    if (Arrays.stream(written.values()).anyMatch(Double::isNaN)) {
      List<String> labels = written.asClasses().classes();
      throw refusal(
          "The response is text (%s), which the %s loss cannot fit. Give %s.",
          Wording.sample(labels),
          name,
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

  /** Returns false if a constant in η changes nothing, so that a model has no intercept. */
  public boolean hasIntercept() {
    return true;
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

  /**
   * Returns a bound on the loss's curvature where η fits y, which sets its rounding. By default 1.
   */
  public double curvature(double y) {
    return 1;
  }

  /** Returns how far η may leave a training range of this width before a row is far from it. */
  public double margin(double width) {
    return width;
  }

  /**
   * Returns this with a value for one of its {@link #options()}, or refuses the name or the value.
   */
  public final Family withOption(String key, String value) {
    List<String> keys = options.stream().map(Option::name).toList();
    check(
        keys.contains(key),
        "The %s loss has no option %s. It has %s.",
        name,
        Wording.quote(key),
        keys.isEmpty() ? "none" : Wording.list(keys));
    var unused = options.get(keys.indexOf(key)).parse(value);
    Map<String, String> all = new HashMap<>(given);
    all.put(key, value);
    return with(copy -> copy.given = all);
  }

  /** Returns the value of an option, or its default. It refuses one that has neither. */
  protected final <T> T valueOf(Option<T> option) {
    return option.parse(textOf(option));
  }

  private String textOf(Option<?> option) {
    check(
        given.containsKey(option.name()) || option.defaultValue().isPresent(),
        "The %s loss needs its option %s.",
        name,
        option.name());
    return given.getOrDefault(option.name(), option.defaultText());
  }

  /** Returns the text of every option, by name. */
  final Map<String, String> settings() {
    Map<String, String> texts = new LinkedHashMap<>();
    options.forEach(option -> texts.put(option.name(), textOf(option)));
    return texts;
  }

  /** Returns the loss of some rows, with their weights and b. */
  final Loss lossOn(Response rows) {
    Loss loss = loss(rows).withResponse(data(rows), rows.rowCount());
    double[] weights = rows.weights();
    return Arrays.stream(weights).allMatch(weight -> weight == 1)
        ? loss
        : loss.withRowWeights(weights);
  }

  /** Returns the name, with the values of the options. */
  @Override
  public final String toString() {
    Stream<String> values =
        options.stream().map(option -> given.getOrDefault(option.name(), option.defaultText()));
    return options.isEmpty() ? name : values.collect(Collectors.joining(", ", name + " (", ")"));
  }
}
