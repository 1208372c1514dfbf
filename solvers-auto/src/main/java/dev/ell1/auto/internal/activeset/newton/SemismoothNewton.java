package dev.ell1.auto.internal.activeset.newton;

import dev.ell1.auto.internal.activeset.normal.BlockDiagonal;
import dev.ell1.auto.internal.activeset.state.InfeasibilitySearch;
import dev.ell1.auto.internal.activeset.state.Method;
import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.progress.StallDetector;
import dev.ell1.linear.Vectors;
import java.util.Arrays;

/**
 * Minimises g(x) + h(r) subject to Ax + r = b by the proximal point method. For a centre (x̄, r̄)
 * and a step s, the next point is x = prox(x̄ + sAᴴy), r = prox(r̄ + sy) at the y where b − Ax − r
 * vanishes. That misfit is the gradient of a concave function of y, which Newton steps maximise.
 *
 * <p>X. Li, D. Sun and K.-C. Toh, "A highly efficient semismooth Newton augmented Lagrangian method
 * for solving Lasso problems", SIAM Journal on Optimization 28(1), 2018.
 */
public final class SemismoothNewton extends Method {
  /** An inner solve ends when its misfit is this share of the move from the centre. */
  private static final double INNER_ACCURACY = 1e-2;

  /**
   * An inner solve that takes this many steps halves s, and one below a tenth of them raises it
   * fivefold.
   */
  private static final int MOST_INNER_STEPS = 100;

  /** A solve that converges takes a few hundred Newton steps in all. */
  private static final int MOST_STEPS = 1500;

  /** The most that s‖y‖ may exceed ‖b‖, since the rounding of x̄ + sAᴴy grows with it. */
  private static final double LONGEST_STEP = 1e9;

  /** A line search ends where the slope is this share of its first value. */
  private static final double FLAT = 0.1;

  /** The most that the step for a complex r, times ‖y‖, may exceed ‖r‖ under the l1 fidelity. */
  private static final double RESIDUAL_STEP = 1e4;

  /** The damping stays below the scale of the Newton matrix, and above its rounding. */
  private static final double MOST_DAMPING = 1e-1;

  private static final double LEAST_DAMPING = 1e-12;

  /** The centre; the arguments of the two proximity operators; and their values. */
  private final Point centre;

  private final Point argument;
  private final Point value;
  private final Point direction;
  private final Point trial;
  private final double[] misfit;
  private final StallDetector errorStall = new StallDetector(12);
  private final StallDetector moveStall = new StallDetector(12);
  private double step;

  /** A second bound on the misfit. It keeps halving, because the errors must have a finite sum. */
  private double allowance;

  /** The step for r, as a share of that for x. */
  private double share = 1;

  private double damping = 1e-4;
  private int innerSteps;
  private int outerSteps;
  private int allSteps;
  private int hardSolves;

  /** Starts at a point, on a task whose columns have norms of about 1. */
  public SemismoothNewton(SolveState state, Point start) {
    super(state, new Point(start.x(), state.plausibleDual()));
    this.centre = Point.zero(state.problem);
    this.argument = Point.zero(state.problem);
    this.value = Point.zero(state.problem);
    this.direction = Point.zero(state.problem);
    this.trial = Point.zero(state.problem);
    this.misfit = new double[y.length];
    // Only a nearly optimal point is a better start than the cold one.
    if (start.hasY() && state.certify(x, start.y()) < 0.1) {
      Vectors.copy(start.y(), y);
      Vectors.copy(x, value.x());
      state.residual(x, value.y());
    }
    this.allowance = INNER_ACCURACY * state.dataNorm;
    this.step = state.dataNorm / Vectors.norm(y);
    recentre();
  }

  @Override
  public Outcome step() {
    allSteps++;
    boolean advanced = newtonStep();
    double size = Vectors.norm(misfit);
    double moved =
        Math.hypot(
            Math.sqrt(share) * Vectors.distance(value.x(), centre.x()),
            Vectors.distance(value.y(), centre.y()));
    boolean converged = size <= Math.max(Math.min(INNER_ACCURACY * moved, allowance), rounding());
    if (!converged && advanced && ++innerSteps < MOST_INNER_STEPS) {
      return Outcome.WORKING;
    }
    if (converged && size > state.tolerance / 1e6 * state.dataNorm && size <= rounding()) {
      refine(size);
    }
    state.problem.penalty().prox(value.x(), 0, x);
    double error = state.certify(x, y);
    if (state.isSolved()) {
      return Outcome.WORKING;
    }
    if (!converged && Integer.bitCount(++hardSolves) == 1) {
      double[] proof = InfeasibilitySearch.near(state, x);
      if (proof != null) {
        Vectors.copy(proof, y);
        return Outcome.INFEASIBLE;
      }
    }
    boolean errorStuck = errorStall.hasStalled(++outerSteps, error);
    boolean moveStuck = moveStall.hasStalled(outerSteps, moved / step);
    if ((errorStuck && (moveStuck || moved <= rounding())) || allSteps > MOST_STEPS) {
      return Outcome.GAVE_UP;
    }
    allowance /= converged ? 2 : 1;
    step *= !converged ? 0.5 : innerSteps < MOST_INNER_STEPS / 10 ? 5 : 2;
    step = Math.min(step, LONGEST_STEP * state.dataNorm / Vectors.norm(y));
    recentre();
    return Outcome.WORKING;
  }

  /** Returns the misfit that the rounding of the two arguments alone would cause. */
  private double rounding() {
    double active = 0;
    for (int i = 0; i < x.length; i++) {
      active += value.x()[i] == 0 ? 0 : argument.x()[i] * argument.x()[i];
    }
    boolean shrinks = !state.structure.isEuclidean();
    return SolveState.ROUNDING
        * (state.dataNorm + Math.sqrt(active) + (shrinks ? Vectors.norm(argument.y()) : 0));
  }

  private void recentre() {
    Vectors.copy(value.x(), centre.x());
    Vectors.copy(value.y(), centre.y());
    state.products.adjoint(y, argument.x());
    Vectors.combine(1, centre.x(), step, argument.x(), argument.x());
    if (!state.structure.isEuclidean() && y.length > state.problem.operator().rowCount()) {
      // A step far beyond |r| flattens the Jacobian across each phase, which slows Newton down.
      double residual = Math.max(Vectors.norm(value.y()), 1e-8 * state.dataNorm);
      share =
          Math.max(share / 100, Math.min(1, RESIDUAL_STEP * residual / (step * Vectors.norm(y))));
    }
    Vectors.combine(1, centre.y(), share * step, y, argument.y());
    innerSteps = 0;
    evaluate();
  }

  private void evaluate() {
    state.problem.penalty().prox(argument.x(), step, value.x());
    state.problem.fidelity().prox(argument.y(), share * step, value.y());
    state.products.apply(value.x(), misfit);
    Vectors.subtract(state.data, misfit, misfit);
    Vectors.axpy(-1, value.y(), misfit);
  }

  /** Returns false if no direction of ascent was found. */
  private boolean newtonStep() {
    findDirection(jacobianOnX());
    double ascent = Vectors.dot(misfit, direction.y());
    if (!(ascent > 0)) {
      return false;
    }
    double length = lineSearch(ascent);
    // As in the Levenberg-Marquardt method, a short step raises the damping and a long one lowers
    // it.
    damping *= length > 0.5 ? 0.1 : length > 0.1 ? 1 : Math.min(100, 0.3 / length);
    damping = Math.max(LEAST_DAMPING, Math.min(MOST_DAMPING, damping));
    Vectors.axpy(length / step, direction.y(), y);
    Vectors.axpy(length, direction.x(), argument.x());
    Vectors.axpy(share * length, direction.y(), argument.y());
    evaluate();
    return true;
  }

  /**
   * Applies one more Newton step to x directly. The argument of the proximity operator is much
   * larger than x, and so small a change would be lost in its rounding.
   */
  private void refine(double size) {
    BlockDiagonal onX = jacobianOnX();
    damping = LEAST_DAMPING;
    findDirection(onX);
    onX.apply(direction.x(), trial.x());
    // A longer move would cross kinks, where the linear model fails.
    if (Vectors.norm(trial.x()) <= 1e4 * size) {
      Vectors.axpy(1, trial.x(), value.x());
    }
  }

  private BlockDiagonal jacobianOnX() {
    return Jacobian.ofPenalty(state, argument.x(), value.x());
  }

  private void findDirection(BlockDiagonal onX) {

    BlockDiagonal onResidual = Jacobian.ofFidelity(state, step, argument.y(), value.y());
    Arrays.setAll(onResidual.gains, i -> share * (onResidual.gains[i] + damping));
    NewtonSystem.solve(state, onX, onResidual, misfit, direction);
  }

  /** Returns about the step in (0, 1] at which the function stops rising. It takes no product. */
  private double lineSearch(double ascent) {
    double low = 0;
    double high = 1;
    double length = 1;
    for (int i = 0; i < 80; i++) {
      state.context.execution().checkCancelled();
      double slope = slope(length, ascent);
      if (Math.abs(slope) <= FLAT * ascent || (slope > 0 && i == 0)) {
        return length;
      } else if (slope > 0) {
        low = length;
      } else {
        high = length;
      }
      length = low == 0 ? high / 4 : (low + high) / 2;
    }
    return high;
  }

  private double slope(double length, double ascent) {
    Vectors.combine(1, argument.x(), length, direction.x(), trial.x());
    state.problem.penalty().prox(trial.x(), step, trial.x());
    Vectors.axpy(-1, value.x(), trial.x());
    Vectors.combine(1, argument.y(), share * length, direction.y(), trial.y());
    state.problem.fidelity().prox(trial.y(), share * step, trial.y());
    Vectors.axpy(-1, value.y(), trial.y());
    return ascent - Vectors.dot(direction.x(), trial.x()) - Vectors.dot(direction.y(), trial.y());
  }
}
