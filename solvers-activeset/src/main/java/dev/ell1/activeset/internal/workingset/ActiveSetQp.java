package dev.ell1.activeset.internal.workingset;

import dev.ell1.activeset.internal.pricing.Ranking;
import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The active-set method. With the signs on the support held fixed, the lasso is a quadratic; walk
 * towards its minimum, dropping each entry that reaches 0, then let a batch of violators in.
 *
 * <p>The residual is always updated and never recomputed. Each round so refines the last, and the
 * slopes come right relative to the residual, however small that is beside b.
 */
final class ActiveSetQp {
  /** The rounding of a slope, relative to ‖aⱼ‖‖r‖. */
  private static final double NOISE = 2e-15;

  /** A residual this far below b is rounding: the fit is exact. */
  private static final double EXACT_FIT = 1e-17;

  private static final int LEAST_BATCH = 4;
  private static final int MOST_REFINEMENTS = 12;

  /** More removals than this cost more than a new factor. */
  private static final int MOST_REMOVALS = 40;

  private final List<Variable> members = new ArrayList<>();
  private final SupportFactor factor = new SupportFactor();
  private int batch = 2 * LEAST_BATCH;
  private long admitted;

  List<Variable> members() {
    return members;
  }

  /** Returns how many atoms have ever come in and stayed for a round. */
  long admitted() {
    return admitted;
  }

  void clear() {
    for (Variable variable : members) {
      variable.sign = 0;
    }
    members.clear();
    factor.clear();
  }

  /** Makes the face that of the current values. Returns false if it cannot be factored. */
  boolean adopt(SolveState state, List<Variable> variables, int length) {
    int stale = 0;
    for (Variable variable : members) {
      stale += variable.value == 0 ? 1 : 0;
    }
    if (stale > MOST_REMOVALS) {
      clear();
    }
    double[] unused = new double[members.size()];
    for (int i = members.size() - 1; i >= 0; i--) {
      members.get(i).sign = Math.signum(members.get(i).value);
      if (members.get(i).value == 0) {
        drop(i, unused);
      }
    }
    List<Variable> added = new ArrayList<>();
    for (Variable variable : variables) {
      if (variable.value != 0 && variable.sign == 0) {
        added.add(variable);
      }
    }
    // The small ones are the likeliest to leave, and leaving is cheapest from the end.
    added.sort((a, b) -> Double.compare(Math.abs(b.value) * b.norm, Math.abs(a.value) * a.norm));
    return admit(state, added, length);
  }

  /** Solves the lasso at a level on the atoms. Returns false if it had to give up. */
  boolean solve(
      SolveState state,
      ColumnBlock block,
      List<Variable> variables,
      double[] residual,
      double level) {
    double slack = slack(state);
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0, idle = 0; round < 200 + 20L * variables.size(); round++) {
      state.context.execution().checkCancelled();
      double size = Vectors.norm(residual);
      if (level == 0 && size <= EXACT_FIT * state.dataNorm) {
        return true;
      }
      block.correlate(variables, residual);
      Ranking violators = new Ranking(room(state, residual.length), 0);
      double worst = 0;
      for (int k = 0; k < variables.size(); k++) {
        Variable variable = variables.get(k);
        double allowed = Math.max(slack * level * variable.weight, NOISE * variable.norm * size);
        double excess = variable.excess(level);
        if (variable.sign != 0) {
          worst = Math.max(worst, Math.abs(variable.descent(level)) / allowed);
        } else if (excess > allowed && violators.admits(excess / variable.norm)) {
          violators.add(k, excess / variable.norm);
        }
      }
      List<Variable> added = new ArrayList<>();
      for (int k : violators.best()) {
        added.add(variables.get(k));
      }
      if (added.isEmpty() && (!(worst > 1) || (idle > 1 && worst > 0.7 * before))) {
        return true;
      }
      int old = members.size();
      if (!admit(state, added, residual.length)) {
        return false;
      }
      int kept = walk(state, block, residual, level, old, added);
      admitted += kept;
      idle = kept > 0 || members.size() < old ? 0 : idle + 1;
      before = worst;
      if (idle > MOST_REFINEMENTS) {
        return true;
      } else if (10 * kept >= 6 * batch) {
        batch *= 2;
      } else if (3 * kept < added.size()) {
        batch = Math.max(LEAST_BATCH, added.size() / 2);
      }
    }
    return false;
  }

  /** Returns the share of μwⱼ by which a slope may be off. */
  static double slack(SolveState state) {
    return Math.max(4e-15, Math.min(1e-11, 1e-4 * state.tolerance));
  }

  private int room(SolveState state, int length) {
    int independent = Math.min(length, state.factorLimit) - members.size();
    return Math.min(batch, Math.max(LEAST_BATCH, independent));
  }

  private boolean admit(SolveState state, List<Variable> added, int length) {
    if (added.isEmpty()) {
      return true;
    } else if (members.size() + added.size() > state.factorLimit + LEAST_BATCH) {
      return false;
    }
    for (Variable variable : added) {
      variable.sign = Math.signum(variable.value != 0 ? variable.value : variable.correlation);
    }
    members.addAll(added);
    return factor.extend(added, length, state.context.execution());
  }

  /** Walks to the minimum of a face of this one, and returns how many newcomers stayed. */
  private int walk(
      SolveState state,
      ColumnBlock block,
      double[] residual,
      double level,
      int old,
      List<Variable> added) {
    double[] h = new double[members.size()];
    double[] direction = new double[h.length];
    Arrays.setAll(h, i -> members.get(i).descent(level));
    factor.forward(h);
    turnAway(old, h, direction);
    List<Variable> walkers = new ArrayList<>(members);
    for (int blocker = 0; blocker >= 0; ) {
      state.context.execution().checkCancelled();
      factor.backward(h, 0, direction);
      blocker = advance(direction, h);
      if (blocker >= 0) {
        drop(blocker, h);
      }
    }
    double[] undo = new double[walkers.size()];
    for (int i = 0; i < undo.length; i++) {
      undo[i] = -walkers.get(i).moved;
      walkers.get(i).moved = 0;
    }
    block.accumulate(walkers, undo, residual);
    int kept = 0;
    for (Variable variable : added) {
      kept += variable.value == 0 ? 0 : 1;
    }
    return kept;
  }

  /** Drops the newcomers that would set off in the wrong direction. It needs only their block. */
  private void turnAway(int old, double[] h, double[] direction) {
    for (int before = -1; before != members.size() && members.size() > old; ) {
      before = members.size();
      factor.backward(h, old, direction);
      for (int i = before - 1; i >= old; i--) {
        if (members.get(i).stopsAtZero() && direction[i] * members.get(i).sign <= 0) {
          drop(i, h);
        }
      }
    }
  }

  /** Moves along the direction until an entry reaches 0, and returns its position, or else −1. */
  private int advance(double[] direction, double[] h) {
    double length = 1;
    int blocker = -1;
    for (int i = 0; i < members.size(); i++) {
      Variable variable = members.get(i);
      if ((variable.value + length * direction[i]) * variable.sign < 0 && variable.stopsAtZero()) {
        length = -variable.value / direction[i];
        blocker = i;
      }
    }
    for (int i = 0; i < members.size(); i++) {
      Variable variable = members.get(i);
      double change = length * direction[i];
      if (i == blocker
          || ((variable.value + change) * variable.sign < 0 && variable.stopsAtZero())) {
        change = -variable.value;
      }
      variable.value += change;
      variable.moved += change;
      h[i] *= 1 - length;
    }
    return blocker;
  }

  private void drop(int position, double[] h) {
    members.remove(position).sign = 0;
    factor.remove(position, h);
  }

  /** Returns Q = −d‖x‖w/dμ on this face. Along it, ‖r‖² changes as Qμ². */
  double sensitivity() {
    double[] pull = new double[members.size()];
    Arrays.setAll(pull, i -> members.get(i).weight * members.get(i).sign);
    factor.forward(pull);
    return Vectors.dot(pull, pull);
  }

  /** Adds the least-squares fit of a vector to the values, and takes it off that vector. */
  void fit(ColumnBlock block, double[] vector, double[] values) {
    double[] change = new double[members.size()];
    block.correlate(members, vector);
    Arrays.setAll(change, i -> -members.get(i).correlation);
    factor.forward(change);
    factor.backward(change, 0, change);
    block.accumulate(members, change, vector);
    Vectors.axpy(-1, change, values);
  }
}
