package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import dev.ell1.input.BadInputException;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.jobs.internal.problem.FeatureValues.Owners;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Bounded;
import dev.ell1.prox.ElasticNet;
import dev.ell1.prox.GroupBall;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Penalty;
import dev.ell1.table.internal.LabelCodes;
import dev.ell1.term.NamedPenalty;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The flags that shape the penalty: weights, signs, groups, the ridge term, bounds, and a K. */
public final class PenaltyFlags {
  public static final Flag<String> PENALTY =
      Flag.text(
          "penalty",
          "NAME[:KEY=VALUE]",
          "In place of the l1 norm: sparse-group, nuclear, mcp, scad, or another of 'ell1 terms'.");
  public static final Flag<Object> WEIGHTS =
      Flag.input(
          "weights",
          "FILE",
          "One weight a coefficient or group, by name or in order: 0 leaves it unpenalised, inf fixes it at 0.");
  public static final Flag<Boolean> NONNEG =
      Flag.toggle("nonneg", "Ask for real coefficients of 0 or more.");
  static final Flag<Boolean> REAL =
      Flag.toggle("real", "Ask for real x, though A or b is complex.");
  static final Flag<Double> RIDGE =
      Flag.number(
          "ridge",
          "R",
          "Add R/2 times the square of x: the elastic net, or alone ridge regression.");
  public static final Flag<Object> GROUPS =
      Flag.input(
          "groups",
          "FILE",
          "One label a column. Columns of one label are kept or dropped together.");
  public static final Flag<Boolean> JOINT =
      Flag.toggle(
          "joint",
          "Keep or drop each column of the matrix for all classes, or all columns of b, together.");
  public static final Flag<Object> LOWER =
      Flag.input("lower", "NUMBER|FILE", "The lower bound on the coefficients, 0 or less.");
  public static final Flag<Object> UPPER =
      Flag.input("upper", "NUMBER|FILE", "Their upper bound, 0 or more.");

  static final List<Flag<?>> ALL =
      List.of(PENALTY, WEIGHTS, NONNEG, REAL, RIDGE, GROUPS, JOINT, LOWER, UPPER);

  private final Arguments given;
  private final double ridge;
  private final @Nullable NamedPenalty named;

  /** Refuses flags that contradict each other. */
  PenaltyFlags(Arguments given) {
    this.given = given;
    this.ridge = given.get(RIDGE, 0.0);
    this.named = named(given).orElse(null);
    given.refuseNegative(RIDGE);
    given.refuseTogether(List.of(LOWER, UPPER, NONNEG), List.of(GROUPS, JOINT));
    given.exclude(ModelFlags.TAU, RIDGE, LOWER, UPPER);
  }

  /** Returns the penalty that is named, or refuses its name or its options. */
  public static Optional<NamedPenalty> named(Arguments given) {
    return Optional.ofNullable(given.get(PENALTY)).map(text -> given.host().terms().penalty(text));
  }

  boolean takesMatrix() {
    return named != null && named.takesMatrix();
  }

  /** Returns true if the columns of b make one problem. */
  boolean isJoint(Measurement measurement) {
    return given.isOn(JOINT) || (takesMatrix() && !measurement.signal().isPicture());
  }

  /** Returns true if x is to be real, whatever A and b are. */
  boolean isReal() {
    return given.isOn(REAL) || given.isOn(NONNEG);
  }

  /** Returns true if the penalty is other than a weighted l1 norm. */
  boolean isComposite() {
    return ridge > 0 || given.any(PENALTY, GROUPS, JOINT, LOWER, UPPER);
  }

  /**
   * Reads the files, and returns what gives a problem this penalty.
   *
   * @param field the field of x
   * @param width the number of columns of x
   */
  UnaryOperator<Problem> load(Measurement measurement, Field field, int width) {
    if (!isComposite() && width == 1) {
      double[] weights = given.has(WEIGHTS) ? entryWeights(measurement) : null;
      return bare -> {
        Problem weighted = weights == null ? bare : bare.withWeights(weights);
        return given.isOn(NONNEG) ? weighted.nonnegative() : weighted;
      };
    }
    Groups rows = groups(measurement, field);
    Groups groups =
        given.isOn(JOINT) && !takesMatrix() ? rows.acrossColumns(width) : rows.inEachColumn(width);
    if (given.has(ModelFlags.TAU) && named == null) {
      given.refuse(List.of(NONNEG), "does not go with %s for several classes.", ModelFlags.TAU);
      return bare -> bare.withPenalty(new GroupBall(groups, 0));
    }
    GroupPenalty free = ridge > 0 ? new ElasticNet(groups, 1, ridge) : new GroupNorm(groups, 1);
    GroupPenalty penalty = bounded(free, measurement, width);
    if (named == null) {
      return bare -> bare.withPenalty(penalty);
    }
    Shape signal = measurement.signal();
    Penalty own = named.on(penalty, width == 1 && signal.isPicture() ? signal.width() : width, 1);
    check(
        own.isConvex() || given.any(ModelFlags.LAMBDA, ModelFlags.LAMBDA_RATIO, ModelFlags.ALPHA),
        "The %s needs %s, %s or %s.",
        own,
        ModelFlags.LAMBDA,
        ModelFlags.LAMBDA_RATIO,
        ModelFlags.ALPHA);
    return bare ->
        bare.withPenalty(given.has(ModelFlags.TAU) ? own.origin().orElseThrow().atMost(0) : own);
  }

  private double[] entryWeights(Measurement measurement) {
    return measurement.namedValues(given.input(WEIGHTS)).toWeights();
  }

  private Groups groups(Measurement measurement, Field field) {
    int columns = measurement.operator().columnCount();
    if (!given.has(GROUPS)) {
      Groups singletons = Groups.singletons(field, columns);
      return given.has(WEIGHTS) ? singletons.withWeights(entryWeights(measurement)) : singletons;
    }
    LabelCodes labels = measurement.labels(given.input(GROUPS));
    Groups groups = Groups.of(field, labels.codes().toArray());
    if (!given.has(WEIGHTS)) {
      return groups;
    }
    DataArray weights =
        new FeatureValues(given.input(WEIGHTS).ofRows(groups.count()))
            .numbers(Owners.of("group", labels.levels()));
    check(
        Shape.isVector(weights) && Shape.entries(weights) == groups.count(),
        "%s has %s values, but %s names %s groups. Give one weight a group, by name or in the labels' sorted order.",
        weights.source(),
        Shape.entries(weights),
        GROUPS,
        groups.count());
    return groups.withWeights(weights.toWeights());
  }

  private GroupPenalty bounded(GroupPenalty free, Measurement measurement, int width) {
    if (!given.any(LOWER, UPPER, NONNEG)) {
      return free;
    }
    check(
        free.groups().field() == Field.REAL,
        "%s and %s need real x, but A or b is complex. Add %s.",
        LOWER,
        UPPER,
        REAL);
    double[] lower = bound(LOWER, -1, measurement, width);
    double[] upper = bound(UPPER, 1, measurement, width);
    if (given.isOn(NONNEG)) {
      Arrays.fill(lower, 0);
    }
    return new Bounded(free, lower, upper);
  }

  /** Returns a bound for each entry of x, which is 0 or has the given sign. */
  private double[] bound(Flag<Object> flag, int sign, Measurement measurement, int width) {
    int columns = measurement.operator().columnCount();
    OptionalDouble number =
        given.has(flag) ? given.input(flag).number() : OptionalDouble.of(sign / 0.0);
    DataArray array =
        number.isPresent()
            ? DataArray.ofVector(Field.REAL, Vectors.filled(columns, number.getAsDouble()))
            : measurement.namedValues(given.input(flag));
    double[] values = Input.real(array, "bounds").values();
    for (int j = 0; j < columns; j++) {
      if (!(sign * values[j] >= 0)) {
        BadInputException fault =
            refusal("%s is %s, but the bounds must have lower <= 0 <= upper.", flag, values[j]);
        throw number.isPresent()
            ? fault
            : fault.at(array.source() + ", entry " + (j + 1) + " (counting from 1)");
      }
    }
    return IntStream.range(0, columns * width).mapToDouble(k -> values[k / width]).toArray();
  }

  static final Flag<Object> ANALYSIS =
      Flag.input(
          "analysis",
          "KIND|FILE",
          "Penalise Kx in place of x. K is tv, tv-anisotropic, diff2, frame-db2 and so on, or a matrix in a file. Give --size for a picture or a volume.");

  /** Reads K, which is given. */
  Analysis analysis(Measurement measurement) {
    Object value = given.require(ANALYSIS);
    Shape signal = measurement.signal();
    if (value instanceof String kind
        && (Analysis.isName(kind) || (kind.matches("[\\w-]+") && !Files.exists(Path.of(kind))))) {
      return Analysis.named(
          kind, signal.isPicture() ? signal.sides() : new int[] {1, signal.count()});
    }
    Operator k = value instanceof Operator own ? own : given.input(ANALYSIS).array().toMatrix();
    check(
        k.columnCount() == signal.count(),
        "The K of %s has %s columns, but %s has %s.",
        ANALYSIS,
        k.columnCount(),
        measurement.name(),
        signal.count());
    return Analysis.of(k);
  }
}
