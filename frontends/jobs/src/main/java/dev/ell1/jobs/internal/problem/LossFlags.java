package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.jobs.internal.problem.LossFlags.Response.CLASSES;
import static dev.ell1.jobs.internal.problem.LossFlags.Response.COUNTS;
import static dev.ell1.jobs.internal.problem.LossFlags.Response.NUMBERS;
import static dev.ell1.jobs.internal.problem.LossFlags.Response.TWO_CLASSES;

import dev.ell1.input.BadInputException;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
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
public final class LossFlags {
  private static final Flag<Double> HUBER_DELTA =
      Flag.number(
          "huber-delta",
          "D",
          "Where the huber loss turns from square to linear, in the units of b.");
  private static final Flag<Double> QUANTILE =
      Flag.number("quantile", "Q", "The quantile that the quantile loss fits (default 0.5).");

  private static final List<Kind> KINDS =
      List.of(
          new Kind("squared", NUMBERS, (p, classes) -> new SquaredLoss()),
          new Kind("logistic", TWO_CLASSES, (p, classes) -> new LogisticLoss()),
          new Kind("multinomial", CLASSES, (p, classes) -> new MultinomialLoss(classes)),
          new Kind("poisson", COUNTS, (p, classes) -> new PoissonLoss()),
          new Kind("huber", NUMBERS, HUBER_DELTA, Double.NaN, (p, classes) -> new HuberLoss(p)),
          new Kind("quantile", NUMBERS, QUANTILE, 0.5, (p, classes) -> new QuantileLoss(p)));

  private static final String NAMES = String.join(", ", KINDS.stream().map(Kind::name).toList());

  static final Flag<String> LOSS =
      Flag.text("loss", "NAME", "One of " + NAMES + ". The default is squared.");

  /** The weights of the rows. */
  public static final Flag<Object> ROW_WEIGHTS =
      Flag.input("row-weights", "FILE", "The weight of each row in the loss, 0 or more.");

  /** These flags, in the order of the help. */
  public static final List<Flag<?>> ALL = List.of(LOSS, HUBER_DELTA, QUANTILE, ROW_WEIGHTS);

  /** What b holds. */
  enum Response {
    NUMBERS,
    COUNTS,
    TWO_CLASSES,
    CLASSES
  }

  /** Makes a loss from its parameter and the number of classes in b. */
  private interface Factory {
    Loss make(double parameter, int classes);
  }

  /** A loss. Its parameter must be given if the usual value is NaN. */
  private record Kind(
      String name,
      Response response,
      @Nullable Flag<Double> parameter,
      double usual,
      Factory factory) {
    Kind(String name, Response response, Factory factory) {
      this(name, response, null, Double.NaN, factory);
    }
  }

  private final Arguments given;
  private final Kind kind;
  private final double parameter;

  /** Refuses an unknown loss, and a parameter that is out of range or belongs to another loss. */
  public LossFlags(Arguments given) {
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
      Flag<?> flag = other.parameter();
      check(
          flag == null || other.equals(kind) || !given.has(flag),
          "%s is for --loss %s, but the loss is %s.",
          flag,
          other.name(),
          kind.name());
    }
    Flag<Double> own = kind.parameter();
    parameter = own == null ? Double.NaN : given.get(own, kind.usual());
    check(
        own == null || !Double.isNaN(parameter), "--loss %s needs %s, a number.", kind.name(), own);
    var unused = kind.factory().make(parameter, 2);
  }

  /** Returns the flag that asks for other than the plain squared loss, if one does. */
  Optional<String> request() {
    if (!kind.equals(KINDS.get(0))) {
      return Optional.of(LOSS + " " + kind.name());
    }
    return given.has(ROW_WEIGHTS) ? Optional.of(ROW_WEIGHTS.toString()) : Optional.empty();
  }

  /** Returns the name of the loss. */
  public String name() {
    return kind.name();
  }

  /** Returns the parameter of the loss, such as its quantile, or NaN if it has none. */
  public double parameter() {
    return parameter;
  }

  Response response() {
    return kind.response();
  }

  /** Returns the loss, if it is not the plain squared one. */
  Optional<Loss> load(InputReader inputs, Measurement measurement, int classes) {
    if (request().isEmpty()) {
      return Optional.empty();
    }
    Loss loss = kind.factory().make(parameter, classes);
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
