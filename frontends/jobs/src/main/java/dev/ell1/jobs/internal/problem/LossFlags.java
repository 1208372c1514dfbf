package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.Parameter;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.prox.Loss;
import dev.ell1.regression.Family;
import dev.ell1.spi.Option;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The flags that choose a {@link Family} and weight its rows. */
public final class LossFlags {
  private static final Flag<String> LOSS =
      Flag.text(
          "loss",
          "NAME[:KEY=VALUE]",
          "squared (default), logistic, multinomial, poisson, gamma, tweedie, cox, huber, quantile, or another of 'ell1 terms'.");

  private static final Flag<Double> HUBER_DELTA =
      Flag.number(
          "huber-delta",
          "D",
          "Where the huber loss turns from square to linear, in the units of b.");

  private static final Flag<Double> QUANTILE =
      Flag.number("quantile", "Q", "The quantile that the quantile loss fits (default 0.5).");

  /** The weights of the rows. */
  public static final Flag<Object> ROW_WEIGHTS =
      Flag.input("row-weights", "FILE", "The weight of each row in the loss, 0 or more.");

  /** The further columns that a family may read. Each flag has the name of its role. */
  public static final List<Flag<Object>> ROLES =
      List.of(
          Flag.input(
              "event",
              "FILE|COLUMN",
              "For the cox loss: 1 where the time is that of an event, and 0 where it is censored."),
          Flag.input(
              "strata",
              "FILE|COLUMN",
              "For the cox loss: rows are compared only within one label."));

  /** These flags, in the order of the help. */
  public static final List<Flag<?>> ALL =
      Flag.concat(List.of(LOSS, HUBER_DELTA, QUANTILE, ROW_WEIGHTS), List.copyOf(ROLES));

  private LossFlags() {}

  /**
   * Returns the family, and refuses an option that is missing, out of range or another family's.
   */
  public static Family family(Arguments given) {
    Family family =
        given.has(LOSS)
            ? given.host().terms().named(given.require(LOSS), Family.class)
            : Family.squared();
    for (Flag<Object> role : ROLES) {
      check(
          !given.has(role) || family.roles().contains(role.name()),
          "%s is for %s, but the loss is %s.",
          role,
          LOSS.is("cox"),
          family.name());
    }
    family =
        withOption(
            withOption(family, given, HUBER_DELTA, "huber", "delta"),
            given,
            QUANTILE,
            "quantile",
            "quantile");
    var unused = family.settings();
    return family;
  }

  /** Applies a flag that stands for an option of a family, such as the given owner. */
  private static Family withOption(
      Family family, Arguments given, Flag<Double> flag, String owner, String name) {
    Optional<Option<?>> own =
        family.options().stream().filter(option -> option.name().equals(name)).findFirst();
    if (!given.has(flag)) {
      boolean required = own.isPresent() && own.get().defaultValue().isEmpty();
      check(
          !required || family.isSet(name), "%s needs %s, a number.", LOSS.is(family.name()), flag);
      return family;
    }
    check(
        own.isPresent(), "%s is for %s, but the loss is %s.", flag, LOSS.is(owner), family.name());
    check(!family.isSet(name), "%s and %s each give the %s. Keep one.", LOSS, flag, name);
    return family.withOption(name, given.require(flag).toString());
  }

  /** Returns the flag that asks for other than plain least squares, if one does. */
  static Optional<Parameter> request(Arguments given, Family family) {
    return family.isLeastSquares()
        ? Optional.<Parameter>of(ROW_WEIGHTS).filter(flag -> given.has(ROW_WEIGHTS))
        : Optional.of(LOSS.is(family.name()));
  }

  /** Reads the weights of the rows, and returns what gives them to a loss. */
  static UnaryOperator<Loss> weighting(Arguments given, Measurement measurement) {
    if (!given.has(ROW_WEIGHTS)) {
      return loss -> loss;
    }
    DataArray array = given.input(ROW_WEIGHTS).ofRows(measurement.operator().rowCount()).array();
    double[] weights = measurement.rowValues(Input.real(array, "weights"));
    if (Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
      // It refuses the value with its place in the file.
      var unused = array.toWeights();
    }
    check(
        Arrays.stream(weights).anyMatch(weight -> weight > 0),
        "%s is all zeros, so no row counts.",
        array.source());
    return loss -> loss.withRowWeights(weights);
  }
}
