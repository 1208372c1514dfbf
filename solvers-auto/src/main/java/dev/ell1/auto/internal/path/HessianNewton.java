package dev.ell1.auto.internal.path;

import dev.ell1.auto.internal.activeset.pricing.Ranking;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.spi.Context;

/**
 * Newton steps on a {@link KeptHessian}, which holds the groups that have moved or soon may. It is
 * made anew once the further steps that its age causes have cost about as much as that does.
 */
final class HessianNewton extends PathNewton {
  /** How much faster a multiplication is in H or its factor than in a pass. */
  private static final double BLOCKED_SPEED = 2;

  /** What it costs to scale and pack a value of A for H, in values of a pass. */
  private static final int PACKING_COST = 5;

  /** The fewest groups that join H together, since a few more cost the same pass. */
  private static final int LEAST_BATCH = 8;

  /** The same where each request is a pass over a distributed matrix. */
  private static final int LEAST_REMOTE_BATCH = 100;

  /** What such a pass costs however small the matrix is, in values: about 0.1 s. */
  private static final double LATENCY = 2e8;

  final KeptHessian hessian;
  private final ModelMinimiser minimiser;
  private int furtherSteps;

  /** A group outside H that should move under the last dual point, or −1. */
  private int violator = -1;

  HessianNewton(Context context, StrongSet strong, Fits fits) {
    super(context, strong, fits);
    this.hessian = new KeptHessian(context, strong, curvature);
    this.minimiser =
        strong.groups.isSingletons()
            ? new GramActiveSet(hessian, context.execution())
            : new BlockDescent(context, strong, curvature, hessian);
  }

  @Override
  void begin(Iterate from, boolean predicted) {
    if (hessian.order() == 0) {
      takeCurvature();
    }
  }

  @Override
  double step(
      GroupPenalty penalty, Iterate from, Iterate latest, Iterate to, double slack, double[] y) {
    if (!admit(penalty, from, latest) || !minimiser.minimise(penalty, from, to, slack)) {
      return Double.NaN;
    } else if (!quadratic || hessian.order() < strong.variables.length) {
      return pass.evaluate(to, quadratic ? null : new RowPass.Step(from, curvature, y), true);
    }
    // H is exact and covers the strong set, so the mean of two gradients gives the change.
    to.loss = latest.loss;
    for (int v : strong.variables) {
      to.loss -= (to.x[v] - latest.x[v]) * (to.z[v] + latest.z[v]) / 2;
    }
    to.loss = Math.max(to.loss, VISIBLE * latest.loss);
    return 0;
  }

  /** Aᵀy differs from z by about √(2Hⱼⱼ·gap) at most, so it is computed only where that matters. */
  @Override
  boolean isComplete(GroupPenalty penalty, Iterate point, double gap, double[] y) {
    double largest = 0;
    for (int slot = 0; slot < hessian.order(); slot++) {
      largest = Math.max(largest, hessian.rows[slot][slot]);
    }
    double doubt = Math.sqrt(2 * largest * Math.max(0, gap));
    for (int g : strong.members) {
      double score = hessian.contains(g) ? 0 : StrongSet.score(penalty, point.z, g);
      // Without the column, the certificate settles a doubt.
      boolean doubtful = !strong.tall && score > 0 && score + doubt / penalty.threshold(g) > 1;
      if (score > 1 || (doubtful && strong.pull(g, y) > penalty.threshold(g))) {
        violator = g;
        return false;
      }
    }
    return true;
  }

  @Override
  void goOn(boolean slow) {
    furtherSteps += violator < 0 ? 1 : 0;
    if (!quadratic && (slow || isDue())) {
      takeCurvature();
    }
  }

  private boolean isDue() {
    double order = hessian.order();
    double length = (double) strong.stored / Math.max(1, strong.variables.length);
    double density = length * strong.tasks / curvature.length;
    double step =
        strong.stored + order * (length + order) + RowPass.LOSS_COST * (double) curvature.length;
    double packing = PACKING_COST * order * length * strong.tasks;
    double multiplying = order * order * (length * density / 2 + order / 6) / BLOCKED_SPEED;
    double latency = strong.tall ? LATENCY : 0;
    return furtherSteps * (step + 2 * latency) >= packing + multiplying + latency;
  }

  private void takeCurvature() {

    Vectors.copy(pass.curvature, curvature);
    hessian.clear();
    minimiser.reset();
    furtherSteps = 0;
  }

  /** Adds to H the groups that are not 0 or should move and, if there are any, the next best. */
  private boolean admit(GroupPenalty penalty, Iterate from, Iterate latest) {
    double[] scores = new double[strong.members.length];
    int required = 0;
    int violators = 0;
    for (int k = 0; k < scores.length; k++) {
      int g = strong.members[k];
      if (hessian.contains(g)) {
        scores[k] = -1;
      } else if (g == violator
          || (strong.tall && quadratic)
          || penalty.threshold(g) == 0
          || strong.groups.norm(from.x, g) + strong.groups.norm(latest.x, g) > 0) {
        scores[k] = Double.POSITIVE_INFINITY;
        required++;
      } else {
        scores[k] = StrongSet.score(penalty, from.z, g);
        violators += scores[k] > 1 ? 1 : 0;
      }
    }
    violator = -1;
    if (required + violators == 0) {
      return true;
    }
    int known = hessian.groups.length + required;
    int batch = strong.tall ? LEAST_REMOTE_BATCH : LEAST_BATCH;
    int extra = Math.max(batch, known / (quadratic ? 4 : 8));
    int others = Math.min(violators, 4 * batch + known) + extra;
    int room = Math.max(1, KeptHessian.LARGEST_ORDER - known);
    Ranking ranking = new Ranking(required + (strong.tall ? Math.min(others, room) : others), -1);
    for (int k = 0; k < scores.length; k++) {
      if (ranking.admits(scores[k])) {
        ranking.add(strong.members[k], scores[k]);
      }
    }
    return hessian.add(ranking.best());
  }
}
