package dev.ell1.auto.internal.path;

import dev.ell1.auto.internal.activeset.pricing.Ranking;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.GroupPenalty;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Minimises a model on H exactly, where each variable is its own group. A variable either rests, at
 * 0 or at a bound, or moves on a piece on which the penalty is a quadratic.
 *
 * <p>At first every variable that leaves its piece is put to rest at once, which takes few solves
 * but may cycle. Later x moves only until the first does, so that the objective falls (M. R.
 * Osborne, B. Presnell and B. A. Turlach, IMA Journal of Numerical Analysis 20, 2000).
 */
final class GramActiveSet implements ModelMinimiser {
  private static final Kernels KERNELS = Kernels.active();

  /** The rounds in which variables are admitted before the steps become cautious. */
  private static final int BOLD_ROUNDS = 20;

  /**
   * If H is singular, a round admits this many, or a third of what the rank has left: more would
   * mostly leave again.
   */
  private static final int LEAST_BATCH = 8;

  /** Only cycling takes more solves than this, and twice the number of variables. */
  private static final int MOST_SOLVES = 100;

  /** The rounding of a pull, as a share of √(Hⱼⱼ·loss). */
  private static final double NOISE = 5e-14;

  /** The factor is made anew once more than this share of it is held. */
  private static final double MOST_HELD = 0.15;

  private final KeptHessian hessian;
  private final BorderedCholesky factor;
  private final Execution execution;
  private double factoredRidge;

  /** True while the factor has a dependent slot. */
  private boolean singular;

  GramActiveSet(KeptHessian hessian, Execution execution) {
    this.hessian = hessian;
    this.execution = execution;
    this.factor = new BorderedCholesky(hessian, execution);
  }

  @Override
  public void reset() {
    factor.clear();
    singular = false;
  }

  @Override
  public boolean minimise(GroupPenalty penalty, Iterate from, Iterate to, double slack) {
    if (penalty.ridge() != factoredRidge) {
      reset();
      factoredRidge = penalty.ridge();
    }
    factor.forgetRightHandSide();
    Model model = new Model(penalty, from, to.x, slack);
    boolean solved = model.solve();
    for (int v = 0; v < model.size; v++) {
      to.x[hessian.variables[v]] = model.x[v];
      to.z[hessian.variables[v]] = model.pulls[v];
    }
    return solved;
  }

  /** One model, by slot. Its steps d are all taken from one origin, whose pulls are known. */
  private final class Model {
    final int size = hessian.order();
    final double[] origin = new double[size];
    final double[] originPulls = new double[size];
    final double[] x = new double[size];
    final double[] pulls = new double[size];
    final double[] d = new double[size];
    final double[] images = new double[size];
    final double[] rightHandSide = new double[size];
    final double[] thresholds = new double[size];
    final double[] ridges = new double[size];
    final double[] lower = new double[size];
    final double[] upper = new double[size];
    final double[] allowed = new double[size];

    /** The side of 0 on which a variable moves: ±1, or 0 if it rests. */
    final int[] sides = new int[size];

    boolean cautious = singular;

    Model(GroupPenalty penalty, Iterate from, double[] latest, double slack) {
      for (int v = 0; v < size; v++) {
        int entry = hessian.variables[v];
        origin[v] = from.x[entry];
        originPulls[v] = from.z[entry];
        pulls[v] = from.z[entry];
        x[v] = latest[entry];
        thresholds[v] = penalty.threshold(hessian.groups[v]);
        ridges[v] = penalty.curvature(hessian.groups[v]);
        lower[v] = penalty.lower(entry);
        upper[v] = penalty.upper(entry);
        allowed[v] =
            Math.max(
                slack / 100 * thresholds[v], NOISE * Math.sqrt(hessian.rows[v][v] * from.loss));
        boolean inside = x[v] > lower[v] && x[v] < upper[v] && (x[v] != 0 || thresholds[v] == 0);
        sides[v] = !inside ? 0 : x[v] < 0 ? -1 : 1;
      }
    }

    boolean solve() {
      admitViolators();
      boolean mustGrow = false;
      for (int solves = 0, rounds = 0; solves < MOST_SOLVES + 2 * size; solves++) {
        execution.checkCancelled();
        if (!updateFactor(mustGrow)) {
          return false;
        }
        factor.solve(rightHandSide, d, images);
        mustGrow = false;
        if (advance()) {
          updatePulls();
          if (!admitViolators()) {
            return Vectors.isFinite(x);
          }
          mustGrow = true;
          cautious |= ++rounds > BOLD_ROUNDS;
        }
      }
      return false;
    }

    /** Lets the resting variables move whose pulls are furthest out of range, if there are any. */
    boolean admitViolators() {
      int[] resting = slots(v -> sides[v] == 0);
      int room = size <= hessian.rank() ? size : (hessian.rank() - size + resting.length) / 3;
      Ranking ranking = new Ranking(Math.min(resting.length, Math.max(LEAST_BATCH, room)), 0);
      for (int v : resting) {
        double excess = Math.max(excess(v, 1), excess(v, -1));
        if (excess > allowed[v] && ranking.admits(excess / Math.sqrt(hessian.rows[v][v]))) {
          ranking.add(v, excess / Math.sqrt(hessian.rows[v][v]));
        }
      }
      int[] admitted = ranking.best();
      for (int v : admitted) {
        sides[v] = side(v, excess(v, 1) > allowed[v] ? 1 : -1);
      }
      return admitted.length > 0;
    }

    /** Returns how fast the model falls as a variable starts to move in a direction. */
    double excess(int v, int direction) {
      boolean blocked = x[v] == (direction > 0 ? upper[v] : lower[v]);
      return blocked
          ? 0
          : direction * (pulls[v] - ridges[v] * x[v] - side(v, direction) * thresholds[v]);
    }

    int side(int v, int direction) {
      return x[v] == 0 ? direction : x[v] > 0 ? 1 : -1;
    }

    /**
     * Brings the factor to the moving variables. One that depends on the others rests for now, but
     * if no new one is left, one is forced in: a long step along the dependence then takes another
     * out.
     */
    boolean updateFactor(boolean mustGrow) {
      int[] stopped = slots(v -> sides[v] == 0 && factor.contains(v) && !factor.isHeld(v));
      if (stopped.length > 0
          && (singular || factor.heldCount() + stopped.length > 4 + MOST_HELD * factor.order())) {
        reset();
      } else if (stopped.length > 0) {
        factor.hold(stopped);
      }
      int before = factor.order() - factor.heldCount();
      for (int v : slots(v -> sides[v] != 0 && factor.isHeld(v))) {
        factor.release(v, rightHandSide(v));
      }
      factor.append(missing(), ridges, false);
      if (mustGrow && factor.order() == before + factor.heldCount() && !force(before)) {
        return false;
      }
      for (int v = 0; v < size; v++) {
        sides[v] = factor.contains(v) ? sides[v] : 0;
        if (!factor.contains(v) && x[v] != origin[v]) {
          KERNELS.axpy(origin[v] - x[v], hessian.rows[v], originPulls, 0, size);
          origin[v] = x[v];
          factor.forgetRightHandSide();
        }
      }
      for (int v = 0; v < size; v++) {
        rightHandSide[v] = rightHandSide(v);
        d[v] = x[v] - origin[v];
      }
      return true;
    }

    boolean force(int moving) {
      if (factor.heldCount() > 0) {
        int[] old = slots(v -> sides[v] != 0 && factor.contains(v));
        reset();
        factor.append(old, ridges, false);
        factor.append(missing(), ridges, false);
      }
      if (factor.order() > moving) {
        return true;
      }
      singular = true;
      cautious = true;
      return factor.append(Arrays.copyOf(missing(), 1), ridges, true) > 0;
    }

    double rightHandSide(int v) {
      return originPulls[v] - sides[v] * thresholds[v] - ridges[v] * origin[v];
    }

    /** Returns the moving variables that the factor lacks, those likeliest to stay first. */
    int[] missing() {
      int[] found = slots(v -> sides[v] != 0 && !factor.contains(v));
      long[] keys = new long[found.length];
      for (int k = 0; k < keys.length; k++) {
        int v = found[k];
        double weight = thresholds[v] == 0 ? Float.MAX_VALUE : x[v] * x[v] * hessian.rows[v][v];
        keys[k] = (long) -Float.floatToIntBits((float) Math.abs(weight)) << 32 | v;
      }
      Arrays.sort(keys);
      Arrays.setAll(found, k -> (int) keys[k]);
      return found;
    }

    int[] slots(IntPredicate test) {
      int[] found = new int[size];
      int count = 0;
      for (int v = 0; v < size; v++) {
        found[count] = v;
        count += test.test(v) ? 1 : 0;
      }
      return Arrays.copyOf(found, count);
    }

    /** Moves x towards origin + d, and returns true if it got there. */
    boolean advance() {
      double length = 1;
      for (int v = 0; v < size; v++) {
        length = Math.min(length, reach(v));
      }
      for (int v = 0; v < size; v++) {
        double target = origin[v] + d[v];
        if (sides[v] == 0) {
          continue;
        }
        if (reach(v) <= (cautious ? length : 1) && reach(v) < 1) {
          x[v] = clamp(v, target);
          sides[v] = 0;
        } else if (length == 1 || cautious) {
          x[v] = clamp(v, length == 1 ? target : x[v] + length * (target - x[v]));
        }
      }
      return length == 1;
    }

    /** Returns the share of its way at which a variable leaves its piece, or 1 if it does not. */
    double reach(int v) {
      double target = origin[v] + d[v];
      double end = clamp(v, target);
      return sides[v] == 0 || end == target
          ? 1
          : Math.min(Math.nextDown(1.0), (end - x[v]) / (target - x[v]));
    }

    double clamp(int v, double value) {
      double least = sides[v] > 0 && thresholds[v] > 0 ? 0 : lower[v];
      double most = sides[v] < 0 && thresholds[v] > 0 ? 0 : upper[v];
      return value < least ? least : value > most ? most : value;
    }

    void updatePulls() {
      for (int v = 0; v < size; v++) {
        pulls[v] =
            sides[v] != 0
                ? sides[v] * thresholds[v] + ridges[v] * x[v]
                : factor.isHeld(v)
                    ? originPulls[v] - images[v] + ridges[v] * d[v]
                    : originPulls[v] - KERNELS.dot(hessian.rows[v], d, 0, size);
      }
    }
  }
}
