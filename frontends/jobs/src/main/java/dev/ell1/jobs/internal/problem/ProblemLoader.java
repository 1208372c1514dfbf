package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.jobs.internal.problem.ModelFlags.ALPHA;
import static dev.ell1.jobs.internal.problem.ModelFlags.LAMBDA;
import static dev.ell1.jobs.internal.problem.ModelFlags.LAMBDA_RATIO;
import static dev.ell1.jobs.internal.problem.ModelFlags.TAU;
import static dev.ell1.jobs.internal.problem.PenaltyFlags.ANALYSIS;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.input.BadInputException;
import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.problem.LoadedProblem.Posed;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.Operator;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.problem.Model;
import dev.ell1.problem.MultiColumnOperator;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Loss;
import dev.ell1.regression.Family;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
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
          List.of(ANALYSIS),
          NoiseFlags.ALL);

  /** The switch that refits the answer. */
  public static final Flag<Boolean> DEBIAS =
      Flag.toggle(
          "debias",
          "Refit the chosen entries by least squares, and write that x. The certificate is still"
              + " that of the optimum.");

  private final Arguments given;
  private final ModelFlags model;
  private final Family family;
  private final PenaltyFlags penalty;

  /** Prepares to load, and refuses some flags that contradict each other. Nothing is read yet. */
  public ProblemLoader(Arguments given) {
    this.given = given;
    this.model = new ModelFlags(given);
    this.family = LossFlags.family(given);
    this.penalty = new PenaltyFlags(given);
    given.exclude(ANALYSIS, TAU, OperatorFlags.BASIS, PenaltyFlags.PENALTY);
    given.exclude(
        ANALYSIS,
        PenaltyFlags.WEIGHTS,
        PenaltyFlags.RIDGE,
        PenaltyFlags.GROUPS,
        PenaltyFlags.JOINT);
  }

  /** Returns true if a part of A or b was given. */
  public static boolean hasData(Arguments given) {
    return given.any(
        OperatorFlags.MATRIX, OperatorFlags.OPERATOR, OperatorFlags.BASIS, OperatorFlags.RHS);
  }

  /** Returns true if x holds the coefficients of a signal, or the pixels of a picture. */
  public static boolean hasSignal(Arguments given) {
    return given.any(OperatorFlags.BASIS, OperatorFlags.OPERATOR, OperatorFlags.SIZE);
  }

  /** Builds the problem, or one for each column of b, within the settings' threads. */
  public LoadedProblem load(Settings settings) {
    OperatorFlags operator = new OperatorFlags(given);
    Model chosen = chooseModel();
    Measurement measurement = operator.load();
    RightHandSides data =
        RightHandSides.load(given, measurement, family, penalty.isJoint(measurement));
    Operator basis = operator.basisFor(measurement.signal());
    Operator matrix = basis == null ? measurement.operator() : measurement.operator().times(basis);
    Operator lifted = data.field() == Field.COMPLEX ? matrix.onComplexVectors() : matrix;
    Operator single = penalty.isReal() ? lifted.onRealVectors() : lifted;
    LinearOperator a = data.width() == 1 ? single : new MultiColumnOperator(single, data.width());
    UnaryOperator<Loss> weigh = LossFlags.weighting(given, measurement);
    UnaryOperator<Problem> penalise = penalty.load(measurement, a.domain(), data.width());
    Optional<Analysis> analysis =
        given.has(ANALYSIS) ? Optional.of(penalty.analysis(measurement)) : Optional.empty();
    Solvers solvers = given.host().solvers();
    ToDoubleFunction<Problem> lambdaMax =
        problem ->
            analysis.isPresent()
                ? analysis.get().lambdaMax(problem, solvers, settings)
                : solvers.lambdaMax(problem, settings);
    List<Posed> posed = new ArrayList<>();
    for (double[] values : data.vectors()) {
      double[] b = data.field() == a.range() ? values : a.range().fromReal(values);
      Problem plain = Problem.of(chosen, a, b);
      Loss loss = weigh.apply(family.loss(data.responses().get(posed.size())));
      Problem bare =
          LossFlags.request(given, family).isEmpty() ? plain : withLoss(plain, loss, data.source());
      // The noise model knows only the six models, so another penalty comes after it.
      Calibration calibration =
          NoiseFlags.calibrate(given, penalty.isComposite() ? bare : penalise.apply(bare));
      Problem shaped = penalise.apply(calibration == null ? bare : calibration.problem());
      Problem problem = model.applyTo(shaped, chosen, matrix.rowCount(), calibration, lambdaMax);
      posed.add(
          new Posed(
              analysis.map(own -> own.applyTo(problem)).orElse(problem),
              problem,
              penalty.isComposite() ? null : calibration));
    }
    // A matrix x keeps its shape, and so does a picture that is denoised or filled in.
    boolean identity = given.get(OperatorFlags.OPERATOR, "").equalsIgnoreCase("identity");
    boolean shaped =
        measurement.signal().isPicture()
            && (penalty.takesMatrix() || (identity && given.has(ANALYSIS)));
    return new LoadedProblem(posed, measurement, data, basis, shaped);
  }

  private static Problem withLoss(Problem plain, Loss loss, String source) {
    try {
      return Problem.composite(plain.operator(), plain.data(), loss, plain.penalty());
    } catch (BadInputException unfit) {
      throw unfit.at(source);
    }
  }

  private Model chooseModel() {
    Model chosen = model.model();
    Parameter loss = LossFlags.request(given, family).orElse(null);
    if (loss != null) {
      given.refuse(
          List.of(NoiseFlags.SIGMA, NoiseFlags.SIGNAL_SIGMA, DEBIAS),
          "is for plain least squares, and does not go with %s.",
          loss);
      Message parameters = Message.of("%s, %s, %s and %s", LAMBDA, LAMBDA_RATIO, ALPHA, TAU);
      check(
          chosen == Model.LASSO || chosen == Model.BALL,
          "%s needs one of %s: it takes the model lasso or ball, not %s.",
          loss,
          parameters,
          chosen);
    }
    given.exclude(DEBIAS, PenaltyFlags.LOWER, PenaltyFlags.UPPER, PenaltyFlags.PENALTY, ANALYSIS);
    check(
        !model.leavesLambdaOpen(chosen) || !(penalty.isComposite() || given.has(ANALYSIS)),
        "The noise sets lambda only for the l1 norm. Give %s, or let it set the epsilon of bpdn.",
        LAMBDA);
    NoiseFlags.validate(given, model.leavesOpen(chosen), given.isOn(DEBIAS));
    return chosen;
  }
}
