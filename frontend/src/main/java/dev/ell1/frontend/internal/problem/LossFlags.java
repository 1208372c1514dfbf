package dev.ell1.frontend.internal.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.frontend.internal.arguments.Arguments;
import dev.ell1.frontend.internal.arguments.Flag;
import dev.ell1.input.BadInputException;
import dev.ell1.io.DataArray;
import dev.ell1.linear.Field;
import dev.ell1.prox.HuberLoss;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.Loss;
import dev.ell1.prox.MultinomialLoss;
import dev.ell1.prox.PoissonLoss;
import dev.ell1.prox.QuantileLoss;
import dev.ell1.prox.SquaredLoss;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The flags that choose the loss and weight its rows. */
final class LossFlags {
  private static final Flag<Double> HUBER_DELTA =
      Flag.number(
          "huber-delta",
          "D",
          "Where the huber loss turns from square to linear, in the units of b.");
  private static final Flag<Double> QUANTILE =
      Flag.number("quantile", "Q", "The quantile that the quantile loss fits (default 0.5).");

  private static final List<Kind> KINDS =
      List.of(
          new Kind("squared", Response.NUMBERS, null, (given, classes) -> new SquaredLoss()),
          new Kind("logistic", Response.TWO_CLASSES, null, (given, classes) -> new LogisticLoss()),
          new Kind(
              "multinomial",
              Response.CLASSES,
              null,
              (given, classes) -> new MultinomialLoss(classes)),
          new Kind("poisson", Response.NUMBERS, null, (given, classes) -> new PoissonLoss()),
          new Kind(
              "huber",
              Response.NUMBERS,
              HUBER_DELTA,
              (given, classes) -> new HuberLoss(required(given, HUBER_DELTA))),
          new Kind(
              "quantile",
              Response.NUMBERS,
              QUANTILE,
              (given, classes) -> new QuantileLoss(given.get(QUANTILE, 0.5))));

  private static final String NAMES = String.join(", ", KINDS.stream().map(Kind::name).toList());

  static final Flag<String> LOSS =
      Flag.text("loss", "NAME", "One of " + NAMES + ". The default is squared.");
  static final Flag<Object> ROW_WEIGHTS =
      Flag.input("row-weights", "FILE", "The weight of each row in the loss, 0 or more.");

  static final List<Flag<?>> ALL = List.of(LOSS, HUBER_DELTA, QUANTILE, ROW_WEIGHTS);

  /** What b holds. */
  enum Response {
    NUMBERS,
    TWO_CLASSES,
    CLASSES
  }

  /** Makes a loss from the flags and the number of classes in b. */
  private interface Factory {
    Loss make(Arguments given, int classes);
  }

  private record Kind(
      String name, Response response, @Nullable Flag<?> parameter, Factory factory) {}

  private final Arguments given;
  private final Kind kind;

  /** Refuses an unknown loss, and a parameter that is out of range or belongs to another loss. */
  LossFlags(Arguments given) {
    this.given = given;
    String name = given.get(LOSS, "squared");
    Kind named = null;
    for (Kind candidate : KINDS) {
      named = candidate.name().equalsIgnoreCase(name) ? candidate : named;
    }
    if (named == null) {
      throw new BadInputException("--loss is '%s'; give one of %s.".formatted(name, NAMES));
    }
    kind = named;
    for (Kind other : KINDS) {
      Flag<?> parameter = other.parameter();
      check(
          parameter == null || other.equals(kind) || !given.has(parameter),
          "%s is for --loss %s, but the loss is %s.",
          parameter,
          other.name(),
          kind.name());
    }
    var unused = kind.factory().make(given, 2);
  }

  private static double required(Arguments given, Flag<Double> flag) {
    check(given.has(flag), "--loss %s needs %s.", given.get(LOSS), flag);
    return given.require(flag);
  }

  /** Returns the flag that asks for other than the plain squared loss, if one does. */
  Optional<String> request() {
    if (!kind.equals(KINDS.get(0))) {
      return Optional.of(LOSS + " " + kind.name());
    }
    return given.has(ROW_WEIGHTS) ? Optional.of(ROW_WEIGHTS.toString()) : Optional.empty();
  }

  Response response() {
    return kind.response();
  }

  /** Returns the loss, if it is not the plain squared one. */
  Optional<Loss> load(Inputs inputs, Measurement measurement, int classes) {
    if (request().isEmpty()) {
      return Optional.empty();
    }
    Loss loss = kind.factory().make(given, classes);
    if (!given.has(ROW_WEIGHTS)) {
      return Optional.of(loss);
    }
    DataArray array = inputs.array(ROW_WEIGHTS, measurement.operator().rowCount());
    double[] weights = measurement.rowValues(array);
    check(
        array.field() == Field.REAL,
        "%s holds complex numbers, but weights are real.",
        array.source());
    if (Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
      // It refuses the value with its place in the file.
      var unused = array.toWeights();
    }
    check(
        Arrays.stream(weights).anyMatch(weight -> weight > 0),
        "%s is all zeros, so no row counts.",
        array.source());
    return Optional.of(loss.withRowWeights(weights));
  }
}
