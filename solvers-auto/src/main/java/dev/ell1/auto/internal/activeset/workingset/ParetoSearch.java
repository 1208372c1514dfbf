package dev.ell1.auto.internal.activeset.workingset;

import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.state.Structure;
import dev.ell1.auto.internal.activeset.workingset.RestrictedLasso.Accuracy;
import dev.ell1.linear.Vectors;

/**
 * Finds the μ at which the lasso has the same x as another model. For a fixed support and signs,
 * ‖x‖w is linear in μ and ‖r‖² is linear in μ², which predicts μ. The search solves the lasso there
 * and repeats, and bisects if a prediction leaves its bracket. The slope comes from the factor or,
 * where descent has solved without one, from a secant.
 *
 * <p>E. van den Berg and M. P. Friedlander, "Probing the Pareto frontier for basis pursuit
 * solutions", SIAM Journal on Scientific Computing 31(2), 2008.
 */
final class ParetoSearch {
  /** Enough for bisection alone to reach the rounding. */
  private static final int MOST_TRIALS = 80;

  /** With a residual this far below b, the objective is below the rounding of ½‖b‖². */
  private static final double EXACT_FIT = 1e-9;

  /** How a search ended. */
  enum Result {
    FOUND,
    /** μ lies below the floor that was given. */
    LOWER,
    FAILED
  }

  /** Descent solves a trial to this share of the relative change of μ. */
  private static final double TRIAL_ACCURACY = 0.01;

  private final SolveState state;
  private final RestrictedLasso lasso;
  private final double epsilon;
  double mu;
  private double predicted;

  /** Q = −d‖x‖w/dμ, and the μ and ‖x‖w from which its next secant starts. */
  private double rate;

  private double secantMu = Double.NaN;
  private double secantNorm;

  ParetoSearch(SolveState state, RestrictedLasso lasso) {
    this.state = state;
    this.lasso = lasso;
    this.epsilon = state.problem.epsilon();
  }

  /** Searches at or above the floor, from the last prediction or the given guess. */
  Result search(double guess, double floor) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    mu = Math.max(floor, Math.max(guess, predicted));
    double fine = state.tolerance / 4;
    double goal = state.structure == Structure.BASIS_PURSUIT ? 0 : TRIAL_ACCURACY;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      Accuracy accuracy = lasso.solve(state, mu, goal);
      if (accuracy == Accuracy.FAILED) {
        return Result.FAILED;
      }
      boolean exact = accuracy == Accuracy.EXACT;
      updateRate(exact, goal);
      predicted = predict();
      double change = Math.abs(predicted - mu) / mu;
      double doubt = exact ? ActiveSetQp.slack(state) : goal;
      if (accuracy != Accuracy.ROUGH && (isSettled() || change <= doubt)) {
        return Result.FOUND;
      } else if (predicted <= mu && mu <= floor) {
        return Result.LOWER;
      } else if (exact || change > doubt / TRIAL_ACCURACY) {
        low = predicted > mu ? mu : low;
        high = predicted > mu ? high : mu;
      }
      if (low >= high * (1 - ActiveSetQp.slack(state))) {
        return Result.FOUND;
      }
      double next = Math.max(predicted, floor);
      mu = next > low && next < high ? next : Math.sqrt(Math.max(low, floor)) * Math.sqrt(high);
      goal = exact ? 0 : Math.max(fine, Math.min(goal / 2, TRIAL_ACCURACY * change));
    }
    return Result.FOUND;
  }

  private void updateRate(boolean exact, double goal) {
    double size = weightedNorm();
    double secant = (size - secantNorm) / (secantMu - mu);
    if (exact) {
      rate = lasso.qp.sensitivity();
    } else if (secant > 0 && Math.abs(mu - secantMu) > goal * mu / TRIAL_ACCURACY / 10) {
      rate = secant;
    } else if (rate == 0) {
      // This is exact for orthogonal columns.
      rate = lasso.support().stream().mapToDouble(v -> v.weight * v.weight / v.square).sum();
    }
    secantMu = mu;
    secantNorm = size;
  }

  /** Returns true if μ no longer matters: the objective is 0, or the ball is slack. */
  private boolean isSettled() {
    double misfit = Vectors.norm(lasso.residual);
    double size = weightedNorm();
    if (state.structure == Structure.BALL) {
      double slack = mu * (state.problem.tau() - size);
      return slack >= 0
          && (slack <= state.tolerance / 20 * misfit * misfit
              || misfit <= EXACT_FIT * state.dataNorm);
    }
    return size == 0 && misfit <= epsilon + state.tolerance / 10 * state.dataNorm;
  }

  /** Returns the μ that solves the model if the support does not change, or 0 if none does. */
  private double predict() {
    double square = Vectors.dot(lasso.residual, lasso.residual);
    if (state.structure == Structure.BALL) {
      return rate == 0 ? 0 : Math.max(0, mu + (weightedNorm() - state.problem.tau()) / rate);
    } else if (state.structure.isConstrained()) {
      double squared = mu * mu + (epsilon * epsilon - square) / rate;
      return rate > 0 && squared > 0 && state.structure == Structure.DENOISING
          ? Math.sqrt(squared)
          : 0;
    }
    // The envelope's y is r shrunk by ε, so μ(1 − ε/‖r‖) = λ; the left side rises with μ.
    double lambda = state.problem.lambda();
    double rest = Math.max(0, square - mu * mu * rate);
    if (rate == 0) {
      return square > epsilon * epsilon ? lambda / (1 - epsilon / Math.sqrt(square)) : mu;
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
    for (WorkingVariable variable : lasso.variables) {
      sum += variable.weight * Math.abs(variable.value);
    }
    return sum;
  }
}
