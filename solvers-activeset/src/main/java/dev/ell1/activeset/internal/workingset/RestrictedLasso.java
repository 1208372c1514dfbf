package dev.ell1.activeset.internal.workingset;

import dev.ell1.activeset.internal.state.SolveState;
import java.util.ArrayList;
import java.util.List;

/**
 * The lasso restricted to the working set. It uses coordinate descent while that is the cheaper way
 * to the goal, and otherwise the active-set method. The unit of cost is one dense value read from
 * the cache.
 */
final class RestrictedLasso {
  /** The measured cost of a stored sparse value, and of visiting a column. */
  private static final int SPARSE_VALUE = 6;

  private static final int VISIT = 100;

  /** How much faster a blocked multiply-add runs than a streamed one. */
  static final int BLOCKED_GAIN = 5;

  /** With fewer violators than this, pivoting is always the cheaper way. */
  private static final int FEW = 48;

  /** A goal finer than this is confirmed by a sweep over all the variables. */
  private static final double CHECKED_BELOW = 1e-3;

  /** The most cycles of descent in one solve where the support is too large to factor. */
  private static final int MOST_CYCLES = 300;

  final List<WorkingVariable> variables = new ArrayList<>();
  final ActiveSetQp qp = new ActiveSetQp();
  final double[] residual;
  private double descentWork;

  RestrictedLasso(double[] residual) {
    this.residual = residual;
  }

  /** Returns the work so far, in multiply-adds on sparse data. */
  double work() {
    return (descentWork + qp.work()) / SPARSE_VALUE;
  }

  /** Returns the least work of a factor of the given order, in multiply-adds on sparse data. */
  static double factorWork(double order) {
    return order * order * order / 6 / BLOCKED_GAIN / SPARSE_VALUE;
  }

  List<WorkingVariable> support() {
    List<WorkingVariable> support = new ArrayList<>();
    for (WorkingVariable variable : variables) {
      if (variable.value != 0) {
        support.add(variable);
      }
    }
    return support;
  }

  /** Solves to rounding, and leaves the support factored. Returns false if it had to give up. */
  boolean solveExactly(SolveState state, double level) {
    if (wantsDescent(state, level)) {
      descend(state, level, 0);
    }
    return pivot(state, level);
  }

  /** Solves to a relative violation. Returns false if it had to give up. */
  boolean solve(SolveState state, double level, double goal) {
    return (wantsDescent(state, level) && descend(state, level, goal)) || pivot(state, level);
  }

  private boolean pivot(SolveState state, double level) {
    return qp.adopt(state, variables, residual.length)
        && qp.solve(state, variables, residual, level);
  }

  /** Returns true if many variables are about to join, by the correlations of the last pricing. */
  private boolean wantsDescent(SolveState state, double level) {
    int unsettled = 0;
    for (WorkingVariable variable : variables) {
      unsettled +=
          variable.sign == 0 && (variable.value != 0 || variable.excess(level) > 0) ? 1 : 0;
    }
    int order = qp.members().size();
    return (unsettled > FEW + order / 4 && residual.length > 2 * FEW)
        || order + unsettled > state.factorLimit;
  }

  /** Returns true if descent reached the goal, and false once pivoting would be cheaper. */
  private boolean descend(SolveState state, double level, double goal) {
    CoordinateDescent descent = new CoordinateDescent(state, residual, level);
    double before = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int cycle = 0; cycle < MOST_CYCLES; cycle++) {
      double violation = descent.sweep(variables);
      if (violation <= Math.max(goal, ActiveSetQp.slack(state))) {
        return true;
      }
      List<WorkingVariable> support = support();
      double cycleCost = streamCost(variables) + 2 * CoordinateDescent.DEPTH * streamCost(support);
      double factorCost = factorCost(support);
      double cyclesLeft = Math.log(violation / goal) / Math.log(Math.max(1.1, before / violation));
      boolean settled = descent.flips() <= 1 + support.size() / 200;
      if (support.size() <= state.factorLimit
          && (spent > 2 * factorCost || (settled && cyclesLeft * cycleCost > factorCost))) {
        return false;
      }
      // A sweep reports the violations before it, so twice the goal will do for a rough answer.
      if (descent.accelerate(support, 2 * goal) && goal >= CHECKED_BELOW) {
        return true;
      }
      spent += cycleCost;
      descentWork += cycleCost;
      before = violation;
    }
    return false;
  }

  static double streamCost(List<WorkingVariable> some) {
    double cost = 0;
    for (WorkingVariable variable : some) {
      cost +=
          VISIT + (double) variable.column.size() * (variable.column.isDense() ? 1 : SPARSE_VALUE);
    }
    return cost;
  }

  private static double factorCost(List<WorkingVariable> support) {
    double order = support.size();
    boolean dense = order > 0 && support.get(0).column.isDense();
    double gram = order / 2 * streamCost(support) / (dense ? BLOCKED_GAIN : 1);
    return gram + order * order * order / 6 / BLOCKED_GAIN;
  }
}
