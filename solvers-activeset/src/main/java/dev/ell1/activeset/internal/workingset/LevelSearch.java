package dev.ell1.activeset.internal.workingset;

import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.activeset.internal.state.Structure;
import dev.ell1.linear.Vectors;

/**
 * Finds the level μ at which the lasso has the same x as another model. For a fixed support and
 * signs, ‖x‖w is linear in μ and ‖r‖² is linear in μ², which predicts the level. The search solves
 * the lasso there and repeats, and bisects if a prediction leaves its bracket.
 *
 * <p>E. van den Berg and M. P. Friedlander, "Probing the Pareto frontier for basis pursuit
 * solutions", SIAM Journal on Scientific Computing 31(2), 2008.
 */
final class LevelSearch {
  /** Enough for bisection alone to reach the rounding. */
  private static final int MOST_TRIALS = 80;

  /** With a residual this far below b, the objective is below the rounding of ½‖b‖². */
  private static final double EXACT_FIT = 1e-9;

  /** How a search ended. */
  enum Result {
    FOUND,
    /** The level lies below the floor that was given. */
    LOWER,
    FAILED
  }

  private final SolveState state;
  private final RestrictedLasso lasso;
  private final double epsilon;
  private double level;
  private double predicted;

  LevelSearch(SolveState state, RestrictedLasso lasso) {
    this.state = state;
    this.lasso = lasso;
    this.epsilon = state.problem.epsilon();
  }

  double level() {
    return level;
  }

  /** Searches at or above the floor, from the last prediction or the given guess. */
  Result search(double guess, double floor) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    level = Math.max(floor, Math.max(guess, predicted));
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      if (!(trial == 0
          ? lasso.solveExactly(state, level)
          : lasso.qp.solve(state, lasso.variables, lasso.residual, level))) {
        return Result.FAILED;
      }
      predicted = predict();
      if (isSettled()
          || (level > 0 && Math.abs(predicted - level) <= ActiveSetQp.slack(state) * level)) {
        return Result.FOUND;
      } else if (predicted > level) {
        low = level;
      } else if (level <= floor) {
        return Result.LOWER;
      } else {
        high = level;
      }
      if (low >= high * (1 - ActiveSetQp.slack(state))) {
        return Result.FOUND;
      }
      double next = Math.max(predicted, floor);
      level = next > low && next < high ? next : Math.sqrt(Math.max(low, floor)) * Math.sqrt(high);
    }
    return Result.FOUND;
  }

  /** Returns true if the level no longer matters: the objective is 0, or the ball is slack. */
  private boolean isSettled() {
    double misfit = Vectors.norm(lasso.residual);
    double size = weightedNorm();
    if (state.structure == Structure.BALL) {
      double slack = level * (state.problem.tau() - size);
      return slack >= 0
          && (slack <= state.tolerance / 20 * misfit * misfit
              || misfit <= EXACT_FIT * state.dataNorm);
    }
    return size == 0 && misfit <= epsilon + state.tolerance / 10 * state.dataNorm;
  }

  /** Returns the level that solves the model if the support does not change, or 0 if none does. */
  private double predict() {
    double rate = lasso.qp.sensitivity();
    double square = Vectors.dot(lasso.residual, lasso.residual);
    if (state.structure == Structure.BALL) {
      return rate == 0 ? 0 : Math.max(0, level + (weightedNorm() - state.problem.tau()) / rate);
    } else if (state.structure.isConstrained()) {
      double squared = level * level + (epsilon * epsilon - square) / rate;
      return rate > 0 && squared > 0 && state.structure == Structure.DENOISING
          ? Math.sqrt(squared)
          : 0;
    }
    // The envelope's y is r shrunk by ε, so μ(1 − ε/‖r‖) = λ; the left side rises with μ.
    double lambda = state.problem.lambda();
    double rest = Math.max(0, square - level * level * rate);
    if (rate == 0) {
      return square > epsilon * epsilon ? lambda / (1 - epsilon / Math.sqrt(square)) : level;
    }
    double low = lambda;
    double high = lambda + epsilon / Math.sqrt(rate);
    for (int halving = 0; halving < MOST_TRIALS; halving++) {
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
    for (WorkingVariable variable : lasso.qp.members()) {
      sum += variable.weight * Math.abs(variable.value);
    }
    return sum;
  }
}
