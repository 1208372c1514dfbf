package dev.ell1.activeset.internal.pivot;

import dev.ell1.activeset.internal.task.Ranking;
import dev.ell1.activeset.internal.task.Task;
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
final class Face {
  /** The rounding of a slope, relative to ‖aⱼ‖‖r‖. */
  private static final double NOISE = 2e-15;

  /** A residual this far below b is rounding: the fit is exact. */
  private static final double EXACT_FIT = 1e-17;

  private static final int LEAST_BATCH = 4;
  private static final int MOST_REFINEMENTS = 12;

  /** More removals than this cost more than a new factor. */
  private static final int MOST_REMOVALS = 40;

  private final List<Atom> members = new ArrayList<>();
  private final FaceFactor factor = new FaceFactor();
  private int batch = 2 * LEAST_BATCH;
  private long admitted;

  List<Atom> members() {
    return members;
  }

  /** Returns how many atoms have ever come in and stayed for a round. */
  long admitted() {
    return admitted;
  }

  void clear() {
    for (Atom atom : members) {
      atom.sign = 0;
    }
    members.clear();
    factor.clear();
  }

  /** Makes the face that of the current values. Returns false if it cannot be factored. */
  boolean adopt(Task task, List<Atom> atoms, int length) {
    int stale = 0;
    for (Atom atom : members) {
      stale += atom.value == 0 ? 1 : 0;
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
    List<Atom> added = new ArrayList<>();
    for (Atom atom : atoms) {
      if (atom.value != 0 && atom.sign == 0) {
        added.add(atom);
      }
    }
    // The small ones are the likeliest to leave, and leaving is cheapest from the end.
    added.sort((a, b) -> Double.compare(Math.abs(b.value) * b.norm, Math.abs(a.value) * a.norm));
    return admit(task, added, length);
  }

  /** Solves the lasso at a level on the atoms. Returns false if it had to give up. */
  boolean solve(Task task, Block block, List<Atom> atoms, double[] residual, double level) {
    double slack = slack(task);
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0, idle = 0; round < 200 + 20L * atoms.size(); round++) {
      task.context.execution().checkCancelled();
      double size = Vectors.norm(residual);
      if (level == 0 && size <= EXACT_FIT * task.dataNorm) {
        return true;
      }
      block.correlate(atoms, residual);
      Ranking violators = new Ranking(room(task, residual.length), 0);
      double worst = 0;
      for (int k = 0; k < atoms.size(); k++) {
        Atom atom = atoms.get(k);
        double allowed = Math.max(slack * level * atom.weight, NOISE * atom.norm * size);
        double excess = atom.excess(level);
        if (atom.sign != 0) {
          worst = Math.max(worst, Math.abs(atom.descent(level)) / allowed);
        } else if (excess > allowed && violators.admits(excess / atom.norm)) {
          violators.add(k, excess / atom.norm);
        }
      }
      List<Atom> added = new ArrayList<>();
      for (int k : violators.best()) {
        added.add(atoms.get(k));
      }
      if (added.isEmpty() && (!(worst > 1) || (idle > 1 && worst > 0.7 * before))) {
        return true;
      }
      int old = members.size();
      if (!admit(task, added, residual.length)) {
        return false;
      }
      int kept = walk(task, block, residual, level, old, added);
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
  static double slack(Task task) {
    return Math.max(4e-15, Math.min(1e-11, 1e-4 * task.tolerance));
  }

  private int room(Task task, int length) {
    int independent = Math.min(length, task.factorLimit) - members.size();
    return Math.min(batch, Math.max(LEAST_BATCH, independent));
  }

  private boolean admit(Task task, List<Atom> added, int length) {
    if (added.isEmpty()) {
      return true;
    } else if (members.size() + added.size() > task.factorLimit + LEAST_BATCH) {
      return false;
    }
    for (Atom atom : added) {
      atom.sign = Math.signum(atom.value != 0 ? atom.value : atom.slope);
    }
    members.addAll(added);
    return factor.extend(added, length, task.context.execution());
  }

  /** Walks to the minimum of a face of this one, and returns how many newcomers stayed. */
  private int walk(
      Task task, Block block, double[] residual, double level, int old, List<Atom> added) {
    double[] h = new double[members.size()];
    double[] direction = new double[h.length];
    Arrays.setAll(h, i -> members.get(i).descent(level));
    factor.forward(h);
    turnAway(old, h, direction);
    List<Atom> walkers = new ArrayList<>(members);
    for (int blocker = 0; blocker >= 0; ) {
      task.context.execution().checkCancelled();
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
    for (Atom atom : added) {
      kept += atom.value == 0 ? 0 : 1;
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
      Atom atom = members.get(i);
      if ((atom.value + length * direction[i]) * atom.sign < 0 && atom.stopsAtZero()) {
        length = -atom.value / direction[i];
        blocker = i;
      }
    }
    for (int i = 0; i < members.size(); i++) {
      Atom atom = members.get(i);
      double change = length * direction[i];
      if (i == blocker || ((atom.value + change) * atom.sign < 0 && atom.stopsAtZero())) {
        change = -atom.value;
      }
      atom.value += change;
      atom.moved += change;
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
  void fit(Block block, double[] vector, double[] values) {
    double[] change = new double[members.size()];
    block.correlate(members, vector);
    Arrays.setAll(change, i -> -members.get(i).slope);
    factor.forward(change);
    factor.backward(change, 0, change);
    block.accumulate(members, change, vector);
    Vectors.axpy(-1, change, values);
  }
}
