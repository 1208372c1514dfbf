package dev.ell1.frontend.internal.problem;

import dev.ell1.Settings;
import dev.ell1.frontend.internal.arguments.Arguments;
import dev.ell1.frontend.internal.arguments.Flag;
import dev.ell1.frontend.internal.arguments.Host;
import dev.ell1.input.BadInputException;
import dev.ell1.io.DataArray;
import dev.ell1.linear.Field;
import dev.ell1.operators.Operator;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.Optional;

/** Checks the flags that describe a problem, reads their arrays and builds it. */
public final class ProblemLoader {
  private static final Flag<Object> WEIGHTS =
      Flag.input(
          "weights",
          "FILE",
          "One weight an entry of x: 0 leaves it unpenalised, inf fixes it at 0.");
  private static final Flag<Boolean> NONNEG = Flag.toggle("nonneg", "Ask for real x >= 0.");
  private static final Flag<Boolean> REAL =
      Flag.toggle("real", "Ask for real x, though A or b is complex.");

  /** The flags that describe a problem, in the order of the help. */
  public static final List<Flag<?>> FLAGS =
      Flag.concat(
          OperatorFlags.ALL, ModelFlags.ALL, List.of(WEIGHTS, NONNEG, REAL), NoiseFlags.ALL);

  private final Arguments given;
  private final Host host;
  private final OperatorFlags operator;
  private final ModelFlags model;
  private final NoiseFlags noise;

  /** Prepares to load. Nothing is read yet. */
  public ProblemLoader(Arguments given, Host host) {
    this.given = given;
    this.host = host;
    this.operator = new OperatorFlags(given);
    this.model = new ModelFlags(given);
    this.noise = new NoiseFlags(given);
  }

  /** Returns true if A or b was given. */
  public static boolean hasData(Arguments given) {
    return !given.given(OperatorFlags.MATRIX, OperatorFlags.OPERATOR, OperatorFlags.RHS).isEmpty();
  }

  /** Returns true if x holds the coefficients of a signal, or the pixels of a picture. */
  public static boolean hasSignal(Arguments given) {
    return given.has(OperatorFlags.BASIS) || given.has(OperatorFlags.OPERATOR);
  }

  /**
   * Builds the problem, within the settings' threads.
   *
   * @param debiases whether the caller will debias, which is one more use for --sigma
   */
  public LoadedProblem load(Settings settings, boolean debiases) {
    operator.validate();
    Model chosen = chooseModel(debiases);
    Measurement measurement = operator.load(this::read, host);
    DataArray data = given.has(OperatorFlags.RHS) ? read(OperatorFlags.RHS) : ownData(measurement);
    double[] b = measurement.rowValues(data);
    Operator basis = operator.basisFor(measurement.signal());
    Operator a = basis == null ? measurement.operator() : measurement.operator().times(basis);
    if (data.field() == Field.COMPLEX) {
      a = a.onComplexVectors();
    } else if (a.range() == Field.COMPLEX) {
      b = Field.COMPLEX.fromReal(b);
    }
    Problem bare = restricted(Problem.of(chosen, a, b), measurement);
    Calibration calibration = noise.calibrate(bare);
    Problem problem = model.applyTo(bare, calibration, host, settings);
    return new LoadedProblem(problem, measurement, basis, calibration, this::read);
  }

  /** Returns the problem that the flags pose for an A and b that come from no file. */
  public Problem pose(Operator a, double[] b, Settings settings) {
    Shape signal = new Shape(1, a.columnCount());
    Measurement measurement = new Measurement(a, "A", signal, null, null);
    Problem bare = restricted(Problem.of(chooseModel(false), a, b), measurement);
    return model.applyTo(bare, noise.calibrate(bare), host, settings);
  }

  private Model chooseModel(boolean debiases) {
    Model chosen = model.model(noise.isGiven());
    noise.validate(model.leavesOpen(chosen), debiases);
    return chosen;
  }

  private DataArray read(Flag<Object> flag) {
    return given.array(flag, host);
  }

  private Problem restricted(Problem bare, Measurement measurement) {
    Problem problem = bare;
    if (given.has(WEIGHTS)) {
      problem = problem.withWeights(measurement.columnValues(read(WEIGHTS)).toWeights());
    }
    if (given.isOn(NONNEG)) {
      return problem.nonnegative();
    }
    return given.isOn(REAL) ? problem.real() : problem;
  }

  private static DataArray ownData(Measurement measurement) {
    return Optional.ofNullable(measurement.table())
        .flatMap(DataArray::rightHandSide)
        .orElseThrow(() -> new BadInputException("b is missing. Give --rhs FILE."));
  }
}
