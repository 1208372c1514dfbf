package dev.ell1.cli.options;

import dev.ell1.Settings;
import dev.ell1.input.BadInputException;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.ReadOptions;
import dev.ell1.linear.Field;
import dev.ell1.operators.Operator;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin that describes a problem. No flag of it is required until {@link #load} is called. */
public final class ProblemOptions {
  @Mixin OperatorOptions operator = new OperatorOptions();
  @Mixin ModelOptions model = new ModelOptions();
  @Mixin NoiseOptions noise = new NoiseOptions();
  @Mixin TableOptions tables = new TableOptions();

  @Option(
      names = "--rhs",
      paramLabel = "FILE[:NAME]",
      order = 101,
      description = "b, as a row or a column. A LIBSVM matrix brings its own.")
  @Nullable String rhs;

  @Option(
      names = "--weights",
      paramLabel = "FILE",
      order = 210,
      description = "One weight an entry of x: 0 leaves it unpenalised, inf fixes it at 0.")
  @Nullable String weights;

  @Option(names = "--nonneg", order = 211, description = "Ask for real x >= 0.")
  boolean nonnegative;

  @Option(names = "--real", order = 212, description = "Ask for real x, though A or b is complex.")
  boolean real;

  /** Returns true if A or b was given. */
  public boolean isGiven() {
    return operator.isGiven() || rhs != null;
  }

  /** Returns true if x holds the coefficients of a signal, or the pixels of a picture. */
  public boolean hasSignal() {
    return operator.basis != null || operator.transform != null;
  }

  /** Returns the files that {@link #load} reads, each as FILE or FILE:NAME. */
  public List<String> inputs() {
    return Stream.concat(operator.inputs(), Stream.of(rhs, weights))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Checks the flags, reads the files and builds the problem, within the settings' threads. */
  public LoadedProblem load(Session session, Settings settings) {
    return load(session, settings, false);
  }

  /** Does the same for a command that may debias, which is one more use for --sigma. */
  public LoadedProblem load(Session session, Settings settings, boolean debiases) {
    operator.validate();
    Model chosen = chooseModel(debiases);
    Function<String, DataArray> files = files(session);
    Measurement measurement = operator.load(files, session);
    DataArray data = rhs == null ? ownData(measurement) : files.apply(rhs);
    double[] b = measurement.rowValues(data);
    Operator basis = operator.basisFor(measurement.signal());
    Operator a = basis == null ? measurement.operator() : measurement.operator().times(basis);
    if (data.field() == Field.COMPLEX) {
      a = a.onComplexVectors();
    } else if (a.range() == Field.COMPLEX) {
      b = Field.COMPLEX.fromReal(b);
    }
    Problem bare = restricted(Problem.of(chosen, a, b), measurement, files);
    Calibration calibration = noise.calibrate(bare);
    Problem problem = model.applyTo(bare, calibration, session, settings);
    return new LoadedProblem(problem, measurement, basis, calibration, files);
  }

  /** Returns the problem that the flags pose for an A and b that come from no file. */
  public Problem pose(Operator a, double[] b, Session session, Settings settings) {
    Shape signal = new Shape(1, a.columnCount());
    Measurement measurement = new Measurement(a, "A", signal, null, null);
    Problem bare = restricted(Problem.of(chooseModel(false), a, b), measurement, files(session));
    return model.applyTo(bare, noise.calibrate(bare), session, settings);
  }

  private Model chooseModel(boolean debiases) {
    Model chosen = model.model(noise.isGiven());
    noise.validate(model.leavesOpen(chosen), debiases);
    return chosen;
  }

  private Function<String, DataArray> files(Session session) {
    ReadOptions options = tables.readOptions();
    return name -> ArrayFiles.read(name, session.reading(options));
  }

  private Problem restricted(
      Problem bare, Measurement measurement, Function<String, DataArray> files) {
    Problem problem = bare;
    if (weights != null) {
      problem = problem.withWeights(measurement.columnValues(files.apply(weights)).toWeights());
    }
    if (nonnegative) {
      return problem.nonnegative();
    }
    return real ? problem.real() : problem;
  }

  private static DataArray ownData(Measurement measurement) {
    return Optional.ofNullable(measurement.table())
        .flatMap(DataArray::rightHandSide)
        .orElseThrow(() -> new BadInputException("b is missing. Give --rhs FILE."));
  }
}
