package dev.ell1.auto.internal.analysis;

import dev.ell1.auto.internal.analysis.interior.Ball;
import dev.ell1.auto.internal.analysis.interior.Box;
import dev.ell1.auto.internal.analysis.interior.ConicTerm;
import dev.ell1.auto.internal.analysis.interior.GroupNorms;
import dev.ell1.auto.internal.analysis.interior.Intervals;
import dev.ell1.auto.internal.analysis.interior.SmoothTerm;
import dev.ell1.auto.internal.interior.Cone;
import dev.ell1.auto.internal.interior.PiecewiseQuadratic;
import dev.ell1.auto.internal.interior.PredictorCorrector;
import dev.ell1.auto.internal.interior.StepLengths;
import dev.ell1.auto.internal.progress.StallDetector;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.analysis.DirectSystem;
import dev.ell1.operators.internal.analysis.GroupLayout;
import dev.ell1.operators.internal.analysis.OperatorPair;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.spi.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The interior-point method with one {@link ConicTerm} on b − Ax, whose dual is y, and one on Kx,
 * whose dual is z. Eliminating both leaves one system in AᵀGA + KᵀHK, to whose diagonal a {@link
 * Box} adds.
 */
final class StackedForm extends PredictorCorrector implements AnalysisMethod {
  /** A step goes this share of the way to the boundary. */
  private static final double TO_BOUNDARY = 0.99;

  /** At the start, the penalty's weight in a least-squares fit, for A and K of equal norms. */
  private static final double START_SMOOTHING = 1e-2;

  /** μ starts at no less than this share of a group's cost for a rough x of the same size. */
  private static final double LEAST_START = 1e-6;

  /** With less smoothing than this, the fit is plain least squares. */
  private static final double LEAST_SMOOTHING = 1e-25;

  /**
   * Beside a row of K that is 0 at the optimum, an equation weighs this much more than at the
   * start.
   */
  private static final double EQUATION_STIFFNESS = 100;

  /** The ball counts for this share of the groups. */
  private static final double BALL_DEGREE = 0.1;

  /**
   * The products stay above this share of the gap of a smooth loss, or the cones would stop its
   * steps.
   */
  private static final double LAG_SHARE = 0.1;

  /** Certificates start when the method's own gap is within this factor of the tolerance. */
  private static final double NEAR = 3;

  /** The corrector's system is solved again for its residual at most this often. */
  private static final int REFINEMENTS = 3;

  /** A residual of the dual equation below this share of its terms is rounding. */
  private static final double ROUNDING = 1e-15;

  /** Below this share of the objective, the products of the pairs cannot fall further. */
  private static final double LEAST_GAP = 1e-16;

  /** The method gives up after this many steps that have not halved μ. */
  private static final int SLOW_STEPS = 25;

  private final AnalysisState state;
  private final OperatorPair pair;
  private final DirectSystem equations;
  private final ConicTerm<?> top;
  private final ConicTerm<?> bottom;
  private final @Nullable Box box;

  /** The two terms, and the box if there is one. */
  private final List<ConicTerm<?>> terms;

  private final StallDetector stall = new StallDetector(SLOW_STEPS, 0);

  /** The constant that K ignores and that is kept out of x and b, where it would cost digits. */
  private final double offset;

  private final double[] b;
  private final double[] x;
  private final double[] dx;
  private final double[] work;
  private final double[] term;

  /** Aᵀv for the part vvᵀ of G that the factor lacks, and the factor's solution for it. */
  private final double[] update;

  private final double[] solvedUpdate;

  private int steps;

  StackedForm(AnalysisState state, DirectSystem equations) {
    this.state = state;
    this.equations = equations;
    pair = state.pair;
    b = state.b.clone();
    offset = NullSpaceFit.removeOffset(pair, b);
    x = new double[pair.xLength];
    dx = new double[pair.xLength];
    work = new double[dx.length];
    term = new double[dx.length];
    boolean ball = state.model.epsilon() > 0;
    update = new double[ball ? dx.length : 0];
    solvedUpdate = new double[update.length];
    double[] misfit = new double[pair.yLength];
    double[] differences = new double[pair.zLength];
    double[] rowWeights = rowWeights();
    double smoothing = startFromLeastSquares(rowWeights, misfit);
    double bounded = state.box == null ? 0 : objectiveWithinBounds(state.box);
    residuals(x, misfit, differences);
    double typical = state.lambda * pair.kNorm() * Vectors.norm(x) / Math.sqrt(dx.length);
    double mu =
        Math.max(
            Math.max(bounded, objective(misfit, differences)) / state.groups.count(),
            LEAST_START * typical);
    top = fidelityTerm(rowWeights, smoothing, misfit, mu);
    bottom = normTerm(state.groups, state.lambda, differences, state.z, mu);
    box = state.box == null ? null : boxTerm(state.box, mu);
    terms = box == null ? List.of(top, bottom) : List.of(top, bottom, box);
  }

  /** The start may break the bounds, and then shows too little of what the optimum costs. */
  private double objectiveWithinBounds(GroupPenalty bounds) {
    double[] misfit = new double[pair.yLength];
    double[] differences = new double[pair.zLength];
    Arrays.setAll(
        work, j -> Math.max(bounds.lower(j) - offset, Math.min(bounds.upper(j) - offset, x[j])));
    residuals(work, misfit, differences);
    return objective(misfit, differences);
  }

  /** An entry that is fixed gets the least room, since a cone needs some. */
  private Box boxTerm(GroupPenalty bounds, double mu) {
    double[] lower = new double[x.length];
    double[] upper = new double[x.length];
    Arrays.setAll(lower, j -> bounds.lower(j) - offset);
    Arrays.setAll(upper, j -> Math.max(bounds.upper(j) - offset, Math.nextUp(lower[j])));
    double outside =
        IntStream.range(0, x.length)
            .mapToDouble(j -> Math.max(lower[j] - x[j], x[j] - upper[j]))
            .max()
            .orElseThrow();
    double size = Math.max(outside, Vectors.norm(x) / Math.sqrt(x.length));
    return new Box(lower, upper, x, size > 0 ? size : mu / state.lambda, mu);
  }

  /** Returns weights that give A about the norm 1; for equations, that give each row that norm. */
  private double[] rowWeights() {
    boolean exact = state.fidelity.isConstraint() && state.model.epsilon() == 0;
    double[] weights = equations.squaredRowNorms();
    double largest = Arrays.stream(weights).max().orElse(0);
    int width = pair.entries().width();
    double heaviest =
        IntStream.range(0, b.length).mapToDouble(state.fidelity::weight).max().orElseThrow();
    Arrays.setAll(
        weights,
        i ->
            weights[i] == 0
                ? 0
                : state.fidelity.weight(i * width) / heaviest / (exact ? weights[i] : largest));
    return weights;
  }

  /**
   * Starts at a smoothed fit, and returns its smoothing. Under a constraint that is lowered until
   * the fit meets the constraint or soon would, since μ must start in the scale of a feasible x.
   */
  private double startFromLeastSquares(double[] rowWeights, double[] misfit) {
    Arrays.fill(state.y, 0);
    Arrays.fill(state.z, 0);
    Vectors.copy(b, misfit);
    for (double share = START_SMOOTHING; ; share *= START_SMOOTHING) {
      double smoothing = share / pair.kNorm() / pair.kNorm();
      equations.factor(row -> rowWeights[row], group -> smoothing, null);
      double first = fit(rowWeights, misfit, dx);
      Vectors.axpy(1, dx, x);
      if (!state.fidelity.isConstraint() || share < LEAST_SMOOTHING) {
        return smoothing;
      }
      double[] next = misfit.clone();
      double second = fit(rowWeights, next, dx);
      double close = state.context.tolerance() / 100 * weightedNorm(rowWeights, b);
      if (state.fidelity.excess(next) == 0 || second <= Math.max(first / 10, close)) {
        return smoothing;
      }
    }
  }

  /**
   * Fits a residual with the last factor, subtracts the fit, and returns the weighted norm left.
   */
  private double fit(double[] rowWeights, double[] residual, double[] x) {
    double[] image = new double[residual.length];
    int width = residual.length / rowWeights.length;
    Arrays.setAll(image, p -> rowWeights[p / width] * residual[p]);
    pair.a.adjoint(image, x);
    equations.solve(x);
    pair.a.apply(x, image);
    Vectors.subtract(residual, image, residual);
    return weightedNorm(rowWeights, residual);
  }

  private static double weightedNorm(double[] rowWeights, double[] v) {
    int width = v.length / rowWeights.length;
    double[] scaled = Vectors.of(v.length, p -> Math.sqrt(rowWeights[p / width]) * v[p]);
    return Vectors.norm(scaled);
  }

  private ConicTerm<?> fidelityTerm(double[] rowWeights, double smoothing, double[] r, double mu) {
    int rows = rowWeights.length;
    boolean smooth = state.fidelity.isSmooth();
    if (state.fidelity.rowCount() > 0) {
      return state.fidelity.isPiecewiseQuadratic()
          ? new Intervals(
              PiecewiseQuadratic.of(state.fidelity, r.length), new double[rows], r, state.y, mu)
          : new SmoothTerm(state.fidelity, r, state.y);
    } else if (!smooth && !state.fidelity.isConstraint()) {
      return normTerm(new GroupLayout(rows, 1, r.length / rows), 1, r, state.y, mu);
    } else if (state.model.epsilon() > 0) {
      double degree = Math.max(1, BALL_DEGREE * state.groups.count());
      return new Ball(state.model.epsilon(), r, state.y, degree, mu);
    }
    Vectors.scale(EQUATION_STIFFNESS / smoothing, rowWeights, rowWeights);
    PiecewiseQuadratic loss =
        PiecewiseQuadratic.uniform(r.length, Double.POSITIVE_INFINITY, smooth ? 1 : 0);
    return new Intervals(loss, rowWeights, r, state.y, mu);
  }

  private static ConicTerm<?> normTerm(
      GroupLayout groups, double lambda, double[] r, double[] y, double mu) {
    return groups.size() == 1
        ? new Intervals(
            PiecewiseQuadratic.uniform(r.length, lambda, 0), new double[r.length], r, y, mu)
        : new GroupNorms(groups, lambda, r, y, mu);
  }

  private void residuals(double[] x, double[] misfit, double[] differences) {
    pair.a.apply(x, misfit);
    Vectors.subtract(b, misfit, misfit);
    pair.k.apply(x, differences);
  }

  private double objective(double[] misfit, double[] differences) {
    return state.fidelity.value(misfit) + state.lambda * state.groups.sum(differences, 0);
  }

  @Override
  public Signal step() {
    if (!step(TO_BOUNDARY)) {
      return Signal.STALLED;
    }
    double gap = complementarity();
    double objective = objective(top.r, bottom.r);
    if (!(gap > LEAST_GAP * objective) || stall.hasStalled(++steps, gap)) {
      return Signal.STALLED;
    } else if (gap <= NEAR * state.context.tolerance() * objective) {
      state.certify(state.x, state.y, state.z);
    }
    return Signal.CONTINUE;
  }

  @Override
  protected List<Cone> cones() {
    return terms.stream().<Cone>map(each -> each.cone).toList();
  }

  @Override
  protected void advance(StepLengths lengths) {
    Vectors.axpy(lengths.ofSlacks(), dx, x);
    Arrays.setAll(state.x, p -> x[p] + offset);
    Vectors.axpy(lengths.ofSlacks(), top.dy, top.y);
    Vectors.axpy(lengths.ofSlacks(), bottom.dy, bottom.y);
    residuals(x, top.r, bottom.r);
  }

  @Override
  protected boolean factor(double mu) {
    terms.forEach(each -> each.weigh(mu));
    equations.factor(top, bottom, box == null ? null : box.gains);
    if (update.length > 0 && Vectors.isFinite(top.rankOnePart())) {
      pair.a.adjoint(top.rankOnePart(), update);
      Vectors.copy(update, solvedUpdate);
      equations.solve(solvedUpdate);
    }
    return true;
  }

  @Override
  protected StepLengths direct(double target, boolean corrected) {
    double aim =
        corrected ? Math.max(target, LAG_SHARE * top.lag() / state.groups.count()) : target;
    terms.forEach(each -> each.aim(aim, corrected));
    Arrays.fill(dx, 0);
    double previous = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass <= (corrected ? REFINEMENTS : 0); pass++) {
      if (!Vectors.isFinite(top.dy) || !Vectors.isFinite(bottom.dy)) {
        return StepLengths.NONE;
      }
      adjointAfterStep(pair.a, top, work);
      adjointAfterStep(pair.k, bottom, term);
      Vectors.subtract(work, term, work);
      if (box != null) {
        Vectors.axpy(-1, box.dy, work);
      }
      double norm = Vectors.norm(work);
      double rounding = ROUNDING * pair.kNorm() * Vectors.norm(bottom.dr);
      if (pass > 0 && !(norm > rounding && norm < previous / 2)) {
        break;
      }
      previous = norm;
      solve(work);
      if (!Vectors.isFinite(work)) {
        return StepLengths.NONE;
      }
      Vectors.axpy(1, work, dx);
      imageOf(work);
      terms.forEach(ConicTerm::respond);
    }
    imageOf(dx);
    return Vectors.isFinite(top.dy) && Vectors.isFinite(bottom.dy)
        ? terms.stream().map(ConicTerm::follow).reduce(StepLengths::min).orElseThrow().together()
        : StepLengths.NONE;
  }

  /** Applies an adjoint to y + dy, which it leaves in dr. */
  private static void adjointAfterStep(Products products, ConicTerm<?> side, double[] out) {
    Vectors.combine(1, side.y, 1, side.dy, side.dr);
    products.adjoint(side.dr, out);
  }

  /** Solves with the factor, and by the Sherman-Morrison formula with the part that it lacks. */
  private void solve(double[] v) {
    equations.solve(v);
    if (update.length > 0) {
      double share = Vectors.dot(update, v) / (1 + Vectors.dot(update, solvedUpdate));
      Vectors.axpy(-share, solvedUpdate, v);
    }
  }

  /** Sets the changes of both residuals for a change of x. */
  private void imageOf(double[] change) {
    pair.a.apply(change, top.dr);
    Vectors.scale(-1, top.dr, top.dr);
    pair.k.apply(change, bottom.dr);
    if (box != null) {
      Vectors.copy(change, box.dr);
    }
  }
}
