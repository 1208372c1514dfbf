package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.SquaredLoss;
import dev.ell1.regression.internal.design.CompressedRows;
import dev.ell1.regression.internal.design.Design;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The problem of one training set at each λ, all on one operator. */
final class PathProblems {
  /** Replaces the solver's message, whose parameters a path does not have. */
  static final Message NO_OPTIMUM =
      Message.of(
          "There is no optimum: the loss keeps falling as unpenalised coefficients grow, as it does if"
              + " they separate the classes. Keep lambda and their %s above 0, or bound them.",
          new Parameter("weights", "penalty weights"));

  /** Ridge regression has no λmax, so its grid starts as that of this l1 ratio does in glmnet. */
  private static final double LEAST_L1_RATIO = 1e-3;

  /** The gap of the fit without penalised features. */
  private static final double UNPENALISED_TOLERANCE = 1e-11;

  private final Regression spec;
  private final Penalties penalties;
  private final Design design;

  /** The deviation of a continuous response under ridge, whose λ must not grow with it; else 1. */
  private final double ridgeUnit;

  /** What divides the ridge term: that deviation if the data are standardised, and else 1. */
  private final double ridgeDivisor;

  /** The problem at λ = 1, without its ridge term. */
  private final Problem template;

  /** The groups of a composite problem, or null for the plain lasso. */
  private final @Nullable Groups layout;

  /**
   * The fit without penalised features. Its certificate holds from λmax up, where a solver would
   * leave a coefficient of the size of its tolerance in place of a 0.
   */
  @Nullable Solution unpenalised;

  private double lambdaMax = Double.POSITIVE_INFINITY;

  /** Poses the problems on the rows or, if they are given, on the compressed rows. */
  PathProblems(Setup setup, Design design, @Nullable CompressedRows compressed) {
    this.spec = setup.spec();
    this.penalties = setup.penalties();
    this.design = design;
    PreparedResponse response = setup.response();
    double deviation = penalties.l1Ratio < 1 ? response.deviation(design) : 0;
    this.ridgeDivisor = deviation > 0 && spec.standardize ? deviation : 1;
    this.ridgeUnit = deviation > 0 && penalties.l1Ratio == 0 ? deviation / ridgeDivisor : 1;
    boolean constantColumn = compressed == null && design.constantColumn();
    LinearOperator a = compressed == null ? design.operator() : compressed.operator();
    boolean squares = response.family.isLeastSquares();
    boolean plain =
        squares && penalties.isL1Norm() && !(constantColumn && penalties.isNonnegative());
    this.layout = plain ? null : penalties.layout(constantColumn);
    Penalty penalty = layout == null ? null : penalties.on(layout, design, 1, 0);
    if (penalty != null && !squares) {
      this.template = response.problem(a, design.rows(), penalty);
      return;
    }
    double[] b =
        compressed == null ? design.rightHandSide(response.values) : compressed.rightHandSide();
    this.template =
        penalty == null
            ? lasso(a, b, constantColumn)
            : Problem.composite(a, b, new SquaredLoss(), penalty);
  }

  private Problem lasso(LinearOperator a, double[] b, boolean constantColumn) {
    double[] weights = penalties.entryWeights(constantColumn);
    Problem lasso = Problem.lasso(a, b, 1);
    if (Arrays.stream(weights).anyMatch(weight -> weight != 1)) {
      lasso = lasso.withWeights(weights);
    }
    return penalties.isNonnegative() ? lasso.nonnegative() : lasso;
  }

  /** Returns the first λ of an automatic grid. */
  double lambdaMax(Settings settings) {
    double ratio = Math.max(penalties.l1Ratio, LEAST_L1_RATIO) * ridgeUnit;
    if (layout != null && template.penalty().freeCount() > 0) {
      Penalty penalty = template.penalty();
      double tolerance = Math.min(UNPENALISED_TOLERANCE, settings.tolerance().orElse(1));
      Settings tight = Settings.defaults().withThreads(settings.threads()).withTolerance(tolerance);
      Solution fit = solveClosely(spec, template.withPenalty(penalty.unpenalisedPart()), tight);
      check(fit.status() != Status.NO_OPTIMUM, "%s", NO_OPTIMUM);
      if (fit.status() == Status.OPTIMAL) {
        double[] z = Operators.of(template.operator()).applyAdjoint(fit.y());
        unpenalised = fit;
        // Only a smooth loss has one y.
        double least =
            template.fidelity().isSmooth()
                ? penalty.lambdaMax(z)
                : spec.solvers.lambdaMax(template, settings);
        lambdaMax = least / penalties.l1Ratio;
        return least / ratio;
      }
    }
    return spec.solvers.lambdaMax(template, settings) / ratio;
  }

  /**
   * Solves a problem without a penalty, as a path that stays in one place. Each repeat is one more
   * Newton step, so a smooth loss gets more digits of y than its gap promises.
   */
  static Solution solveClosely(Regression spec, Problem problem, Settings settings) {
    int repeats = problem.fidelity().smoothRows().isPresent() ? 3 : 1;
    try (Series series = spec.solvers.select(Solvers.AUTO, problem, settings).series(settings)) {
      Iterator<Solution> solutions = series.path(Collections.nCopies(repeats, problem));
      Solution solution = solutions.next();
      while (solution.status().isSuccess() && solutions.hasNext()) {
        solution = solutions.next();
      }
      return solution;
    }
  }

  /** Returns true if {@link #unpenalised} is known to be the solution. */
  boolean isTrivial(double lambda) {
    return lambda >= lambdaMax;
  }

  Problem at(double lambda) {
    double ratio = penalties.l1Ratio;
    return layout == null
        ? template.withLambda(lambda)
        : template.withPenalty(
            penalties.on(layout, design, lambda * ratio, lambda * (1 - ratio) / ridgeDivisor));
  }
}
