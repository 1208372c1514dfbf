package dev.ell1.activeset.internal.workingset;

import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.L1Ball;

/**
 * Finds the level μ at which the lasso answers another model. On one face, ‖x‖w is linear in μ and
 * ‖r‖² is linear in μ², so each face gives its root in closed form; a bracket keeps the search
 * safe.
 */
final class LevelSearch {
  /** How a search ended. */
  enum Result {
    FOUND,
    /** The level lies below the floor that was given. */
    LOWER,
    FAILED
  }

  private static final int MOST_FACES = 80;

  private final SolveState state;
  private final RestrictedLasso lasso;
  private final double epsilon;
  private double level;
  private double wish;

  LevelSearch(SolveState state, RestrictedLasso lasso) {
    this.state = state;
    this.lasso = lasso;
    this.epsilon = state.problem.epsilon();
  }

  double level() {
    return level;
  }

  /** Searches at or above the floor, from where the last search pointed or the given guess. */
  Result search(double guess, double floor) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    level = Math.max(floor, Math.max(guess, wish));
    for (int faces = 0; faces < MOST_FACES; faces++) {
      if (!(faces == 0 ? lasso.solveExactly(state, level) : repivot())) {
        return Result.FAILED;
      }
      wish = wish();
      if (isSettled()
          || (level > 0 && Math.abs(wish - level) <= ActiveSetQp.slack(state) * level)) {
        return Result.FOUND;
      } else if (wish > level) {
        low = level;
      } else if (level <= floor) {
        return Result.LOWER;
      } else {
        high = level;
      }
      if (low >= high * (1 - ActiveSetQp.slack(state))) {
        return Result.FOUND;
      }
      double next = Math.max(wish, floor);
      level = next > low && next < high ? next : Math.sqrt(Math.max(low, floor)) * Math.sqrt(high);
    }
    return Result.FOUND;
  }

  private boolean repivot() {
    return lasso.qp.solve(
        state, new ColumnBlock(state.context), lasso.variables, lasso.residual, level);
  }

  /** Returns true if the level no longer matters: the objective is 0, or the ball is slack. */
  private boolean isSettled() {
    double misfit = Vectors.norm(lasso.residual);
    double size = weightedNorm();
    if (state.problem.penalty() instanceof L1Ball ball) {
      double slack = level * (ball.radius() - size);
      return slack >= 0
          && (slack <= state.tolerance / 20 * misfit * misfit || misfit <= 1e-9 * state.dataNorm);
    }
    return size == 0 && misfit <= epsilon + state.tolerance / 10 * state.dataNorm;
  }

  /** Returns the level that solves the model if the face does not change, or 0 if none does. */
  private double wish() {
    double rate = lasso.qp.sensitivity();
    double square = Vectors.dot(lasso.residual, lasso.residual);
    if (state.problem.penalty() instanceof L1Ball ball) {
      return rate == 0 ? 0 : Math.max(0, level + (weightedNorm() - ball.radius()) / rate);
    } else if (state.problem.fidelity().isConstraint()) {
      double wished = level * level + (epsilon * epsilon - square) / rate;
      return rate > 0 && wished > 0 && !BasisPursuitLimit.isWanted(state) ? Math.sqrt(wished) : 0;
    }
    // The envelope's y is r shrunk by ε, so μ(1 − ε/‖r‖) = λ; the left side rises with μ.
    double lambda = state.problem.lambda();
    double rest = Math.max(0, square - level * level * rate);
    if (rate == 0) {
      return square > epsilon * epsilon ? lambda / (1 - epsilon / Math.sqrt(square)) : level;
    }
    double low = lambda;
    double high = lambda + epsilon / Math.sqrt(rate);
    for (int halving = 0; halving < 64; halving++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (middle * (1 - epsilon / Math.sqrt(rest + middle * middle * rate)) < lambda) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private double weightedNorm() {
    double sum = 0;
    for (Variable variable : lasso.qp.members()) {
      sum += variable.weight * Math.abs(variable.value);
    }
    return sum;
  }
}
