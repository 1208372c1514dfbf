package dev.ell1.regression;

import dev.ell1.Settings;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.problem.MultiColumnOperator;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Loss;
import dev.ell1.regression.PathFollower.Solved;
import dev.ell1.regression.internal.design.Design;
import dev.ell1.regression.internal.design.Rounded;
import dev.ell1.regression.internal.design.RowSubset;
import java.util.Arrays;

/**
 * Turns the estimates on all rows into fits in the data's units. The solver certifies a point of
 * the standardised problem, and both that problem and the way back are rounded. What this adds to
 * the objective is added to the gap. It matters for an intercept such as 1.7e9, which has few
 * digits after the point, and for terms that cancel to a far smaller residual.
 */
final class FitMaker {
  private static final double ULP = Math.ulp(1.0);

  /** A change below this share of the tolerance is not worth a pass over the rows. */
  private static final double NEGLIGIBLE = 1e-3;

  private static final String ROUNDING_ADVICE =
      "The intercept or a term of the model is so large that its rounding exceeds the tolerance."
          + " Subtract a constant from time stamps, leave out nearly dependent features, or loosen --tol.";

  private final Setup setup;
  private final Design design;
  private final RowSubset rows;
  private final double nullLoss;
  private final Criteria criteria;

  FitMaker(Setup setup, Design design) {
    this.setup = setup;
    this.design = design;
    this.rows = design.rows();
    this.nullLoss = nullLoss();
    this.criteria = new Criteria(setup, design);
  }

  Fit fit(double lambda, Solved solved) {
    Certificate proof = solved.solution().certificate();
    Family family = setup.spec().family;
    Rounded[] rounded = intercepts(solved.estimate().linear());
    double[] intercepts = Arrays.stream(rounded).mapToDouble(Rounded::value).toArray();
    double penalty = solved.problem().penalty().value(solved.solution().x());
    double loss =
        family.isLeastSquares()
            ? proof.residualNorm() * proof.residualNorm() / 2
            : Math.max(0, proof.objective() - penalty);
    double change = changeOfLoss(solved, rounded);
    boolean perfect = penalty == 0 && proof.gap() == 0;
    double rounding =
        Math.max(0, change) + roundingOfScaling(solved) + (perfect ? 0 : roundingOfTerms(solved));
    double gap = solved.estimate().gap() + (rounding == 0 ? 0 : rounding / proof.objective());
    Status status = solved.solution().status();
    String advice = status.isSuccess() ? "" : solved.solution().message();
    if (status == Status.NO_OPTIMUM) {
      advice = ProblemSeries.NO_OPTIMUM;
    } else if (penalty == 0
        && (status == Status.OPTIMAL || status == Status.STALLED)
        && isRounding(solved, intercepts[0])) {
      gap = 0;
      status = Status.OPTIMAL;
      advice = "";
    } else if (status == Status.OPTIMAL && !(gap <= setup.tolerance())) {
      status = Status.STALLED;
      advice = ROUNDING_ADVICE;
    }
    Coefficients linear =
        new Coefficients(
            intercepts, solved.estimate().linear().slopes, solved.estimate().linear().features);
    double m = setup.data().rowCount();
    return new Fit(
        lambda,
        lambda / m,
        linear,
        new Fit.Proof(status, proof.objective() + change, gap, advice),
        criteria.quality(
            nullLoss == 0 || linear.support().length == 0 ? 0 : 1 - loss / nullLoss, loss, linear));
  }

  /** Adding a constant to every class changes nothing, so their intercepts are made to sum to 0. */
  private Rounded[] intercepts(Coefficients linear) {
    Rounded[] intercepts = intercepts(linear, setup.response().origin);
    return intercepts.length == 1
        ? intercepts
        : intercepts(
            linear, -Arrays.stream(intercepts).mapToDouble(Rounded::value).average().orElseThrow());
  }

  private Rounded[] intercepts(Coefficients linear, double origin) {
    Rounded[] intercepts = new Rounded[linear.slopes.length];
    Arrays.setAll(
        intercepts, c -> design.interceptInData(linear.intercepts[c], origin, linear.slopes[c]));
    return intercepts;
  }

  /** Returns what the rounding of the intercepts adds to the loss. */
  private double changeOfLoss(Solved solved, Rounded[] intercepts) {
    double largest =
        Arrays.stream(intercepts).mapToDouble(i -> Math.abs(i.error())).max().orElseThrow();
    if (setup.spec().family.isLeastSquares()) {
      return rows.totalWeight() * largest * largest / 2;
    }
    double firstOrder = largest * Vectors.norm1(solved.solution().y(), Field.REAL);
    if (firstOrder
        <= NEGLIGIBLE * setup.tolerance() * solved.solution().certificate().objective()) {
      return 0;
    }
    Problem problem = solved.problem();
    double[] r = new double[problem.yLength()];
    try (Products products = problem.operator().open(Execution.serial())) {
      products.apply(solved.solution().x(), r);
    }
    Vectors.subtract(problem.data(), r, r);
    double before = problem.fidelity().value(r);
    Arrays.setAll(r, k -> r[k] + intercepts[k % intercepts.length].error());
    return problem.fidelity().value(r) - before;
  }

  /**
   * Returns what it costs to move each η by half an ulp of its terms. At an optimum, a smooth loss
   * grows with the square of that step, and the quantile loss in proportion to it.
   */
  private double roundingOfTerms(Solved solved) {
    double step =
        ULP
            / 2
            * Arrays.stream(solved.estimate().linear().slopes).mapToDouble(design::termSize).sum();
    Response response = setup.response();
    // The curvature of the Poisson loss is the mean count. That of the others is at most 1.
    double curvature =
        response.family.link == Family.Link.LOG
            ? Vectors.dot(rows.weights(), rows.gather(response.values))
            : rows.totalWeight();
    return curvature * (response.family.isSmooth() ? step * step : step) / 2;
  }

  /**
   * Without an intercept nothing is centred, so scaling rounds each entry in proportion to its
   * column's mean. Returns the likely effect of those independent errors on the loss.
   */
  private double roundingOfScaling(Solved solved) {
    if (setup.spec().intercept || !setup.spec().standardize || solved.estimate().compressed()) {
      return 0;
    }
    double size =
        Arrays.stream(solved.estimate().linear().slopes).mapToDouble(design::meanMagnitude).sum();
    return ULP / 2 * size * Vectors.norm(solved.solution().y());
  }

  /** Returns true if the residual is no more than the rounding of y − β₀ − Xβ. */
  private boolean isRounding(Solved solved, double intercept) {
    double size =
        Math.abs(setup.response().origin)
            + Math.abs(intercept)
            + 2 * design.termSize(solved.estimate().linear().slopes[0]);
    return setup.spec().family.link == Family.Link.IDENTITY
        && solved.solution().certificate().residualNorm()
            <= ULP * size * Math.sqrt(rows.totalWeight());
  }

  /** Returns the loss of the model that has no feature. */
  private double nullLoss() {
    Response response = setup.response();
    if (response.family.isLeastSquares()) {
      double norm = Vectors.norm(design.rightHandSide(response.values));
      return norm * norm / 2;
    }
    Loss loss = response.loss(rows);
    if (!setup.spec().intercept) {
      return loss.value(loss.data());
    }
    double[][] ones = new double[1][rows.count()];
    Arrays.fill(ones[0], 1);
    LinearOperator constant = DenseMatrix.wrapColumns(Field.REAL, ones);
    Problem problem =
        Problem.composite(
            response.outputs == 1 ? constant : new MultiColumnOperator(constant, response.outputs),
            response.on(rows),
            loss,
            new GroupNorm(Groups.singletons(Field.REAL, response.outputs), 0));
    return setup
        .spec()
        .solvers
        .solve(problem, Settings.defaults().withThreads(1))
        .certificate()
        .objective();
  }
}
