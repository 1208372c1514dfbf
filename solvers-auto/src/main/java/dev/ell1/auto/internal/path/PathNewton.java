package dev.ell1.auto.internal.path;

import dev.ell1.linear.Vectors;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.spi.Context;
import dev.ell1.spi.PathIteration.Proposal;
import org.jspecify.annotations.Nullable;

/**
 * Proximal Newton steps on the strong set. The first at each λ starts from a prediction, which
 * costs no pass. The gap of the model's dual point is of second order in the step, so few are
 * needed.
 */
abstract class PathNewton {
  private static final int MOST_STEPS = 40;

  /** The share of the tolerance that the loss may leave in the gap. The penalty has the rest. */
  private static final double LOSS_SHARE = 0.5;

  /** A change of the objective by less than this share is rounding. */
  static final double VISIBLE = 1e-12;

  final Context context;
  final StrongSet strong;
  final Fits fits;
  final RowPass pass;
  final boolean quadratic;

  /** W₀, the curvature of each row in the model. */
  final double[] curvature;

  PathNewton(Context context, StrongSet strong, Fits fits) {
    this.context = context;
    this.strong = strong;
    this.fits = fits;
    this.pass = new RowPass(context, strong);
    this.quadratic = pass.loss.isQuadratic();
    this.curvature = new double[pass.curvature.length];
  }

  /** Readies the model at a point, before the first step at a λ. */
  abstract void begin(Iterate from, boolean predicted);

  /**
   * Minimises the model as {@link ModelMinimiser#minimise} does, completes the iterate, and writes
   * its dual point unless the loss is quadratic.
   *
   * @param latest the point of least objective so far
   * @return the loss's part of the gap, +∞ if it says nothing, or NaN if the method gives up
   */
  abstract double step(
      GroupPenalty penalty, Iterate from, Iterate latest, Iterate to, double slack, double[] y);

  /** Returns true if a step whose gap is small enough also meets the penalty's conditions. */
  abstract boolean isComplete(GroupPenalty penalty, Iterate point, double gap, double[] y);

  /**
   * Readies the model for a further step, from the point of the last pass.
   *
   * @param slow true if the last step gained too little
   */
  abstract void goOn(boolean slow);

  /**
   * Returns the fit on the strong set, which is then also in the answer. If it finds none it
   * returns null, and leaves its best x in the answer.
   */
  final @Nullable Iterate solve(
      GroupPenalty penalty, Iterate start, double tolerance, Proposal answer) {
    double logLambda = Math.log(penalty.lambda() + penalty.ridge());
    Iterate prediction = fits.borrow();
    boolean predicted = prediction.predict(fits.last, logLambda, context.execution());
    Iterate from = predicted ? prediction : start;
    Iterate best = start;
    double least = start.loss + strong.cost(penalty, start.x);
    double before = Double.POSITIVE_INFINITY;
    begin(from, predicted);
    for (int steps = 1; steps <= MOST_STEPS; steps++) {

      Iterate to = fits.borrow();
      Vectors.copy(best.x, to.x);
      double slack =
          (1 - LOSS_SHARE) * tolerance * least / Math.max(least - best.loss, 0.1 * least);
      double gap = step(penalty, from, best, to, slack, answer.y());
      double objective = to.loss + strong.cost(penalty, to.x);
      double excess = gap / (LOSS_SHARE * tolerance * objective);

      boolean done = excess <= 1 && isComplete(penalty, to, gap, answer.y());
      boolean rose = !done && !(objective <= least * (1 + VISIBLE));
      if (Double.isNaN(gap) || (rose && !backtrack(penalty, best, to, least))) {
        break;
      }
      fits.giveBack(best);
      if (done) {
        fits.giveBack(prediction);
        Vectors.copy(to.x, answer.x());
        answer.finish(steps, !quadratic);
        to.logLambda = logLambda;
        return to;
      }
      goOn(rose || (excess > 1 && excess > 0.1 * before) || steps % 4 == 0);
      best = to;
      from = to;
      before = excess;
      least = rose ? to.loss + strong.cost(penalty, to.x) : objective;
    }
    Vectors.copy(best.x, answer.x());
    return null;
  }

  /** Halves the step until the objective is no higher than before it. */
  private boolean backtrack(GroupPenalty penalty, Iterate from, Iterate to, double least) {
    for (int halvings = 0; halvings < MOST_STEPS; halvings++) {
      Vectors.combine(0.5, from.x, 0.5, to.x, to.x);
      pass.evaluate(to, null, true);
      if (to.loss + strong.cost(penalty, to.x) <= least * (1 + VISIBLE)) {
        return true;
      }
    }
    return false;
  }
}
