package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.input.BadInputException;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.Operator;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.problem.Model;
import dev.ell1.problem.MultiColumnOperator;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Loss;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Checks the flags that describe a problem, reads their arrays and builds it. */
public final class ProblemLoader {
  /** The flags that describe a problem, in the order of the help. */
  public static final List<Flag<?>> FLAGS =
      Flag.concat(
          OperatorFlags.ALL,
          ModelFlags.ALL,
          LossFlags.ALL,
          PenaltyFlags.ALL,
          AnalysisFlags.ALL,
          NoiseFlags.ALL);

  private final Arguments given;
  private final InputReader inputs;
  private final OperatorFlags operator;
  private final ModelFlags model;
  private final LossFlags loss;
  private final PenaltyFlags penalty;
  private final AnalysisFlags analysis;
  private final NoiseFlags noise;

  /** Prepares to load, and refuses some flags that contradict each other. Nothing is read yet. */
  public ProblemLoader(Arguments given, Host host) {
    this.given = given;
    this.inputs = new InputReader(given, host);
    this.operator = new OperatorFlags(given);
    this.model = new ModelFlags(given);
    this.loss = new LossFlags(given);
    this.penalty = new PenaltyFlags(given);
    this.analysis = new AnalysisFlags(given);
    this.noise = new NoiseFlags(given);
  }

  /** Returns true if A or b was given. */
  public static boolean hasData(Arguments given) {
    return !given.given(OperatorFlags.MATRIX, OperatorFlags.OPERATOR, OperatorFlags.RHS).isEmpty();
  }

  /** Returns true if x holds the coefficients of a signal, or the pixels of a picture. */
  public static boolean hasSignal(Arguments given) {
    return !given.given(OperatorFlags.BASIS, OperatorFlags.OPERATOR, OperatorFlags.SIZE).isEmpty();
  }

  /**
   * Builds the problem, or one for each column of b, within the settings' threads.
   *
   * @param debiases whether the caller will debias, which is one more use for --sigma
   */
  public LoadedProblem load(Settings settings, boolean debiases) {
    operator.validate();
    Model chosen = chooseModel(debiases);
    Measurement measurement = operator.load(inputs);
    RightHandSides read = RightHandSides.load(inputs, measurement, loss.response());
    RightHandSides data = given.isOn(PenaltyFlags.JOINT) ? read.joined() : read;
    Operator basis = operator.basisFor(measurement.signal());
    Operator a = basis == null ? measurement.operator() : measurement.operator().times(basis);
    List<Posed> posed = pose(chosen, a, measurement, data, settings);
    return new LoadedProblem(posed, measurement, data, loss.response(), basis, inputs);
  }

  /** Returns the problem that the flags pose for an A and b that come from no file. */
  public Problem pose(Operator a, double[] b, Settings settings) {
    Measurement measurement = new Measurement(a, "A", new Shape(1, a.columnCount()), null, null);
    RightHandSides data = new RightHandSides("b", a.range(), List.of(b), 1, List.of(), List.of());
    return pose(chooseModel(false), a, measurement, data, settings).get(0).problem();
  }

  private List<Posed> pose(
      Model chosen,
      Operator matrix,
      Measurement measurement,
      RightHandSides data,
      Settings settings) {
    Operator lifted = data.field() == Field.COMPLEX ? matrix.onComplexVectors() : matrix;
    Operator single = penalty.isReal() ? lifted.onRealVectors() : lifted;
    LinearOperator a = data.width() == 1 ? single : new MultiColumnOperator(single, data.width());
    Optional<Loss> fidelity = loss.load(inputs, measurement, data.width());
    UnaryOperator<Problem> penalise = penalty.load(inputs, measurement, a.domain(), data.width());
    UnaryOperator<Problem> analyse = analysis.load(inputs, measurement);
    List<Posed> posed = new ArrayList<>();
    for (double[] values : data.vectors()) {
      double[] b = data.field() == a.range() ? values : a.range().fromReal(values);
      Problem plain = Problem.of(chosen, a, b);
      Problem bare = fidelity.map(own -> withLoss(plain, own, data.source())).orElse(plain);
      // The noise model knows only the six models, so another penalty comes after it.
      Calibration calibration =
          noise.calibrate(penalty.isComposite() ? bare : penalise.apply(bare));
      Problem shaped = penalise.apply(calibration == null ? bare : calibration.problem());
      Problem problem =
          model.applyTo(shaped, chosen, matrix.rowCount(), calibration, inputs.host(), settings);
      posed.add(
          new Posed(analyse.apply(problem), problem, penalty.isComposite() ? null : calibration));
    }
    return posed;
  }

  private static Problem withLoss(Problem plain, Loss loss, String source) {
    try {
      return Problem.composite(plain.operator(), plain.data(), loss, plain.penalty());
    } catch (BadInputException unfit) {
      throw new BadInputException(source + ": " + unfit.getMessage(), unfit);
    }
  }

  private Model chooseModel(boolean debiases) {
    Model chosen = model.model(noise.isGiven());
    Optional<String> otherLoss = loss.request();
    if (otherLoss.isPresent()) {
      String flag = otherLoss.get();
      check(
          !noise.isGiven(),
          "%s does not go with --sigma, which describes white Gaussian noise.",
          flag);
      check(!debiases, "%s does not go with --debias, which refits by plain least squares.", flag);
      check(
          chosen == Model.LASSO || chosen == Model.BALL,
          "%s needs one of --lambda, --lambda-ratio, --alpha and --tau: it takes the model lasso or"
              + " ball, not %s.",
          flag,
          chosen);
      check(!given.has(AnalysisFlags.ANALYSIS), "%s does not go with --analysis.", flag);
    }
    List<Flag<?>> unrefitted =
        given.given(PenaltyFlags.LOWER, PenaltyFlags.UPPER, AnalysisFlags.ANALYSIS);
    check(
        !debiases || unrefitted.isEmpty(),
        "--debias would ignore %s. Keep one.",
        Flag.list(unrefitted, " and "));
    check(
        !model.leavesLambdaOpen(chosen)
            || !(penalty.isComposite() || given.has(AnalysisFlags.ANALYSIS)),
        "The noise sets lambda only for the l1 norm. Give --lambda, or let it set the epsilon of bpdn.");
    noise.validate(model.leavesOpen(chosen), debiases);
    return chosen;
  }
}
