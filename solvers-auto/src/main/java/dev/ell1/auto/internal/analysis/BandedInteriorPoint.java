package dev.ell1.auto.internal.analysis;

import dev.ell1.auto.internal.analysis.interior.AbsoluteValues;
import dev.ell1.auto.internal.analysis.interior.Ball;
import dev.ell1.auto.internal.analysis.interior.Block;
import dev.ell1.auto.internal.analysis.interior.GroupNorms;
import dev.ell1.auto.internal.analysis.interior.Quadratic;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.analysis.DirectSystem;
import dev.ell1.operators.internal.analysis.GroupLayout;
import dev.ell1.operators.internal.analysis.Pencil;
import dev.ell1.spi.Signal;
import java.util.Arrays;

/**
 * The predictor-corrector method of S. Mehrotra, "On the implementation of a primal-dual interior
 * point method", SIAM Journal on Optimization 2, 1992. The fidelity is a {@link Block} on b − Ax
 * with the dual y, and the penalty one on Kx with the dual z. Eliminating both leaves one system in
 * AᵀGA + KᵀHK, whose factor is banded if A and K are.
 */
final class BandedInteriorPoint implements AnalysisMethod {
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
  private final Pencil pencil;
  private final DirectSystem equations;
  private final Side top;
  private final Side bottom;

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

  private double halvedTo = Double.POSITIVE_INFINITY;
  private int slowSteps;

  /** A block with its residual r, its dual y, and the changes of both. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Side(Block block, double[] r, double[] y, double[] dr, double[] dy) {
    Side(Block block, double[] r, double[] y) {
      this(block, r, y, new double[r.length], new double[r.length]);
    }
  }

  BandedInteriorPoint(AnalysisState state, DirectSystem equations) {
    this.state = state;
    this.equations = equations;
    pencil = state.pencil;
    b = state.b.clone();
    offset = NullSpaceFit.removeOffset(pencil, b);
    x = new double[pencil.xLength];
    dx = new double[pencil.xLength];
    work = new double[dx.length];
    term = new double[dx.length];
    boolean ball = state.model.epsilon() > 0;
    update = new double[ball ? dx.length : 0];
    solvedUpdate = new double[update.length];
    double[] misfit = new double[pencil.yLength];
    double[] differences = new double[pencil.zLength];
    double[] rowWeights = rowWeights();
    double smoothing = startFromLeastSquares(rowWeights, misfit);
    residuals(misfit, differences);
    double typical = state.lambda * pencil.kNorm() * Vectors.norm(x) / Math.sqrt(dx.length);
    double mu =
        Math.max(objective(misfit, differences) / state.groups.count(), LEAST_START * typical);
    top = new Side(fidelityBlock(rowWeights, smoothing, misfit, mu), misfit, state.y);
    bottom = new Side(normBlock(state.groups, state.lambda, differences, mu), differences, state.z);
  }

  /** Returns weights that give A about the norm 1; for equations, that give each row that norm. */
  private double[] rowWeights() {
    boolean exact = state.fidelity.isConstraint() && state.model.epsilon() == 0;
    double[] weights = equations.squaredRowNorms().clone();
    double largest = Arrays.stream(weights).max().orElse(0);
    Arrays.setAll(weights, i -> weights[i] == 0 ? 0 : 1 / (exact ? weights[i] : largest));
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
      double smoothing = share / pencil.kNorm() / pencil.kNorm();
      equations.factor(row -> rowWeights[row], group -> smoothing);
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
    pencil.a.adjoint(image, x);
    equations.solve(x);
    pencil.a.apply(x, image);
    Vectors.subtract(residual, image, residual);
    return weightedNorm(rowWeights, residual);
  }

  private static double weightedNorm(double[] rowWeights, double[] v) {
    int width = v.length / rowWeights.length;
    double[] scaled = new double[v.length];
    Arrays.setAll(scaled, p -> Math.sqrt(rowWeights[p / width]) * v[p]);
    return Vectors.norm(scaled);
  }

  private Block fidelityBlock(double[] rowWeights, double smoothing, double[] misfit, double mu) {
    int rows = rowWeights.length;
    if (state.fidelity.isSmooth()) {
      return Quadratic.loss(state.y, rows);
    } else if (!state.fidelity.isConstraint()) {
      return normBlock(new GroupLayout(rows, 1, misfit.length / rows), 1, misfit, mu);
    } else if (state.model.epsilon() > 0) {
      double degree = Math.max(1, BALL_DEGREE * state.groups.count());
      return new Ball(state.model.epsilon(), misfit.length, degree, mu);
    }
    double scale = EQUATION_STIFFNESS / smoothing;
    return Quadratic.equality(state.y, rowWeights, now -> scale / now);
  }

  private static Block normBlock(GroupLayout groups, double lambda, double[] r, double mu) {
    return groups.size() == 1
        ? new AbsoluteValues(lambda, r, mu)
        : new GroupNorms(groups, lambda, r, mu);
  }

  private void residuals(double[] misfit, double[] differences) {
    pencil.a.apply(x, misfit);
    Vectors.subtract(b, misfit, misfit);
    pencil.k.apply(x, differences);
  }

  private double objective(double[] misfit, double[] differences) {
    return state.fidelity.value(misfit) + state.lambda * state.groups.sum(differences, 0);
  }

  @Override
  public Signal step() {
    double gap = complementarity(0);
    double mu = gap / (top.block.degree() + bottom.block.degree());
    factor(mu);
    double predicted = complementarity(Math.min(1, direction(0, false))) / gap;
    double target = mu * Math.pow(Math.max(0, Math.min(1, predicted)), 3);
    double length = Math.min(1, TO_BOUNDARY * direction(target, true));
    if (!(length > 0 && Vectors.isFinite(top.dy) && Vectors.isFinite(bottom.dy))) {
      return Signal.STALLED;
    }
    gap = complementarity(length);
    Vectors.axpy(length, dx, x);
    Arrays.setAll(state.x, p -> x[p] + offset);
    for (Side side : new Side[] {top, bottom}) {
      Vectors.axpy(length, side.dy, side.y);
      side.block.advance(length);
    }
    residuals(top.r, bottom.r);
    double objective = objective(top.r, bottom.r);
    slowSteps = gap <= halvedTo / 2 ? 0 : slowSteps + 1;
    halvedTo = slowSteps == 0 ? gap : halvedTo;
    if (!(gap > LEAST_GAP * objective) || slowSteps >= SLOW_STEPS) {
      return Signal.STALLED;
    } else if (gap <= NEAR * state.context.tolerance() * objective) {
      state.certify(state.x, state.y, state.z);
    }
    return Signal.CONTINUE;
  }

  private double complementarity(double length) {
    return top.block.complementarity(length) + bottom.block.complementarity(length);
  }

  private void factor(double mu) {
    top.block.linearise(mu);
    bottom.block.linearise(mu);
    equations.factor(top.block, bottom.block);
    if (update.length > 0 && Vectors.isFinite(top.block.rankOnePart())) {
      pencil.a.adjoint(top.block.rankOnePart(), update);
      Vectors.copy(update, solvedUpdate);
      equations.solve(solvedUpdate);
    }
  }

  /** Solves Newton's equations. Returns the step that leaves the cones, or NaN on a breakdown. */
  private double direction(double target, boolean corrected) {
    top.block.offset(top.r, target, corrected, top.dy);
    bottom.block.offset(bottom.r, target, corrected, bottom.dy);
    Arrays.fill(dx, 0);
    double previous = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass <= (corrected ? REFINEMENTS : 0); pass++) {
      if (!Vectors.isFinite(top.dy) || !Vectors.isFinite(bottom.dy)) {
        return Double.NaN;
      }
      adjointAfterStep(pencil.a, top, work);
      adjointAfterStep(pencil.k, bottom, term);
      Vectors.subtract(work, term, work);
      double norm = Vectors.norm(work);
      double rounding = ROUNDING * pencil.kNorm() * Vectors.norm(bottom.dr);
      if (pass > 0 && !(norm > rounding && norm < previous / 2)) {
        break;
      }
      previous = norm;
      solve(work);
      if (!Vectors.isFinite(work)) {
        return Double.NaN;
      }
      Vectors.axpy(1, work, dx);
      respond(work);
    }
    pencil.a.apply(dx, top.dr);
    Vectors.scale(-1, top.dr, top.dr);
    pencil.k.apply(dx, bottom.dr);
    return Math.min(
        top.block.direct(top.r, top.dr, top.dy),
        bottom.block.direct(bottom.r, bottom.dr, bottom.dy));
  }

  /** Applies an adjoint to y + dy, which it leaves in dr. */
  private static void adjointAfterStep(Products products, Side side, double[] out) {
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

  /** Adds to dy and dz what a change of x makes of them. */
  private void respond(double[] change) {
    pencil.a.apply(change, top.dr);
    Vectors.scale(-1, top.dr, top.dr);
    top.block.addResponse(top.dr, top.dy);
    pencil.k.apply(change, bottom.dr);
    bottom.block.addResponse(bottom.dr, bottom.dy);
  }
}
