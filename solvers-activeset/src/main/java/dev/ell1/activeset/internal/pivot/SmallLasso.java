package dev.ell1.activeset.internal.pivot;

import dev.ell1.activeset.internal.task.Task;
import java.util.ArrayList;
import java.util.List;

/**
 * The lasso on the working set alone. It spends on coordinate descent while that is the cheaper way
 * to the goal, and otherwise pivots. Costs are in dense values streamed from cache.
 */
final class SmallLasso {
  /** What a stored sparse value costs, and what visiting a column costs. */
  private static final int SPARSE_VALUE = 6;

  private static final int VISIT = 100;

  /** How much faster a blocked multiply-add runs than a streamed one. */
  private static final int BLOCKED_GAIN = 5;

  /** With fewer violators than this, pivoting needs no help. */
  private static final int FEW = 48;

  /** A goal finer than this is confirmed by a sweep over all the atoms. */
  private static final double CHECKED_BELOW = 1e-3;

  /** The most cycles of descent in one solve where the support is too large to factor. */
  private static final int MOST_CYCLES = 300;

  final List<Atom> atoms = new ArrayList<>();
  final Face face = new Face();
  final double[] residual;

  SmallLasso(double[] residual) {
    this.residual = residual;
  }

  List<Atom> support() {
    List<Atom> support = new ArrayList<>();
    for (Atom atom : atoms) {
      if (atom.value != 0) {
        support.add(atom);
      }
    }
    return support;
  }

  /** Solves to rounding, and leaves the face factored. Returns false if it had to give up. */
  boolean solveExactly(Task task, double level) {
    if (wantsDescent(task, level)) {
      descend(task, level, 0);
    }
    return pivot(task, level);
  }

  /** Solves to a relative violation. Returns false if it had to give up. */
  boolean solve(Task task, double level, double goal) {
    return (wantsDescent(task, level) && descend(task, level, goal)) || pivot(task, level);
  }

  private boolean pivot(Task task, double level) {
    return face.adopt(task, atoms, residual.length)
        && face.solve(task, new Block(task.context), atoms, residual, level);
  }

  /** Judges by the slopes of the last pricing. */
  private boolean wantsDescent(Task task, double level) {
    int unsettled = 0;
    for (Atom atom : atoms) {
      unsettled += atom.sign == 0 && (atom.value != 0 || atom.excess(level) > 0) ? 1 : 0;
    }
    int order = face.members().size();
    return (unsettled > FEW + order / 4 && residual.length > 2 * FEW)
        || order + unsettled > task.factorLimit;
  }

  /** Returns true if descent reached the goal, and false once pivoting would be cheaper. */
  private boolean descend(Task task, double level, double goal) {
    CoordinateDescent descent =
        new CoordinateDescent(task.context, new Block(task.context), residual, level);
    double before = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int cycle = 0; cycle < MOST_CYCLES; cycle++) {
      double violation = descent.sweep(atoms);
      if (violation <= Math.max(goal, Face.slack(task))) {
        return true;
      }
      List<Atom> support = support();
      double cycleCost = streamCost(atoms) + 2 * CoordinateDescent.DEPTH * streamCost(support);
      double factorCost = factorCost(support);
      double cyclesLeft = Math.log(violation / goal) / Math.log(Math.max(1.1, before / violation));
      boolean settled = descent.flips() <= 1 + support.size() / 200;
      if (support.size() <= task.factorLimit
          && (spent > 2 * factorCost || (settled && cyclesLeft * cycleCost > factorCost))) {
        return false;
      }
      // A sweep leaves less than it met, and the next pricing checks a rough answer anyway.
      if (descent.accelerate(support, 2 * goal) && goal >= CHECKED_BELOW) {
        return true;
      }
      spent += cycleCost;
      before = violation;
    }
    return false;
  }

  private static double streamCost(List<Atom> some) {
    double cost = 0;
    for (Atom atom : some) {
      cost += VISIT + (double) atom.column.size() * (atom.column.isDense() ? 1 : SPARSE_VALUE);
    }
    return cost;
  }

  private static double factorCost(List<Atom> support) {
    double order = support.size();
    boolean dense = order > 0 && support.get(0).column.isDense();
    double gram = order / 2 * streamCost(support) / (dense ? BLOCKED_GAIN : 1);
    return gram + order * order * order / 6 / BLOCKED_GAIN;
  }
}
