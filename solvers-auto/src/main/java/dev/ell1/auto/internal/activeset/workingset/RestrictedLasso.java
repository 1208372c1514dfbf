package dev.ell1.auto.internal.activeset.workingset;

import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.progress.AndersonExtrapolation;
import dev.ell1.auto.internal.progress.StallDetector;
import dev.ell1.internal.algebra.ColumnGram;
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

  /** How much faster a blocked multiply-add runs than a streamed one, on each thread. */
  private static final int BLOCKED_GAIN = 3;

  /** The threads that a factor is assumed to use. Descent has one, and more were not measured. */
  private static final int FACTOR_THREADS = 2;

  /** With fewer violators than this, pivoting is always the cheaper way. */
  private static final int FEW = 48;

  /** Descent to this multiple of the tolerance leaves a gap of about a tenth of the tolerance. */
  static final int FINE_GOAL = 2;

  /** A goal finer than this is confirmed by a sweep over all the variables. */
  private static final double CHECKED_BELOW = 1e-3;

  /**
   * Cycles of descent in which the violation must halve, where the support is too large to factor.
   */
  private static final int PATIENCE = 100;

  /** A cycle is assumed to divide the violation by at least this much. */
  private static final double SLOWEST_RATE = 1.1;

  /** The support has settled once a sweep changes no more than this share of it. */
  private static final double SETTLED = 0.005;

  /** The rounds of a typical solve by pivoting, each of which reads the factor twice. */
  private static final int USUAL_ROUNDS = 8;

  /** How far a solve came. */
  enum Accuracy {
    FAILED,
    /** The goal was met, but it is above the tolerance. */
    ROUGH,
    /** The goal was met, and it is fine enough to certify. */
    FINE,
    /** The solve went to rounding, and the support is factored. */
    EXACT
  }

  final List<WorkingVariable> variables = new ArrayList<>();
  final ActiveSetQp qp = new ActiveSetQp();
  final double[] residual;
  private double descentWork;

  /** The cycles that descent needs: a few on well-conditioned data, until it shows otherwise. */
  private double usualCycles = 4;

  RestrictedLasso(double[] residual) {
    this.residual = residual;
  }

  /** Returns the work so far, in multiply-adds on sparse data. */
  double work() {
    return (descentWork + qp.work) / SPARSE_VALUE;
  }

  /** Returns the least work of a factor of the given order, in multiply-adds on sparse data. */
  static double factorWork(SolveState state, double order) {
    return order * order * order / 6 / blockedGain(state) / SPARSE_VALUE;
  }

  private static int blockedGain(SolveState state) {
    return BLOCKED_GAIN * Math.min(FACTOR_THREADS, state.context.execution().threads());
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

  /**
   * Returns a value of μ that thresholds no value to 0, unless that is a millionth of the largest.
   */
  double muThatKeepsSupport() {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (WorkingVariable variable : support()) {
      if (variable.weight > 0) {
        double vanishesAt = Math.abs(variable.value) * variable.square / variable.weight;
        least = Math.min(least, vanishesAt);
        most = Math.max(most, vanishesAt);
      }
    }
    return most == 0 ? 0 : Math.max(0.1 * least, 1e-6 * most);
  }

  /**
   * Solves at least to a relative violation, or for a goal of 0 exactly, and says how far it came.
   */
  Accuracy solve(SolveState state, double mu, double goal) {
    if (wantsDescent(state, mu, goal == 0) && descend(state, mu, goal) && goal > 0) {
      return goal <= FINE_GOAL * state.tolerance ? Accuracy.FINE : Accuracy.ROUGH;
    }
    boolean solved =
        qp.adopt(state, variables, residual.length) && qp.solve(state, variables, residual, mu);
    return solved ? Accuracy.EXACT : Accuracy.FAILED;
  }

  /**
   * Returns true if descent looks cheaper than pivoting, by the correlations of the last pricing.
   */
  private boolean wantsDescent(SolveState state, double mu, boolean factorNeeded) {
    List<WorkingVariable> expected = new ArrayList<>();
    int joining = 0;
    for (WorkingVariable variable : variables) {
      if (variable.value != 0 || variable.excess(mu) > 0) {
        expected.add(variable);
        joining += variable.sign == 0 ? 1 : 0;
      }
    }
    int order = qp.members.size();
    return order + joining > state.matrix.factorLimit
        || (joining > FEW + order / 4 && residual.length > 2 * FEW)
        || (!factorNeeded
            && order > FEW
            && pivotCost(state, expected) > usualCycles * cycleCost(expected));
  }

  /** Returns true if descent reached the goal, and false once pivoting would be cheaper. */
  private boolean descend(SolveState state, double mu, double goal) {
    CoordinateDescent descent = new CoordinateDescent(state, residual, mu);
    StallDetector stall = new StallDetector(PATIENCE);
    double before = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int cycle = 1; ; cycle++) {
      double violation = descent.sweep(variables);
      if (violation <= Math.max(goal, ActiveSetQp.slack(state))) {
        return true;
      }
      List<WorkingVariable> support = support();
      double cycleCost = cycleCost(support);
      double pivotCost =
          support.size() <= state.matrix.factorLimit
              ? pivotCost(state, support)
              : Double.POSITIVE_INFINITY;
      double cyclesLeft =
          Math.log(violation / goal) / Math.log(Math.max(SLOWEST_RATE, before / violation));
      boolean settled = descent.flips <= 1 + support.size() * SETTLED;
      if (spent > 2 * pivotCost
          || (settled && cyclesLeft * cycleCost > pivotCost)
          || stall.hasStalled(cycle, violation)) {
        usualCycles = Math.max(usualCycles, Math.min(PATIENCE, cycle + cyclesLeft));
        return false;
      }
      spent += cycleCost;
      descentWork += cycleCost;
      before = violation;
      // A sweep reports the violations before it, so twice the goal will do for a rough answer.
      if (descent.accelerate(support, 2 * goal) && goal >= CHECKED_BELOW) {
        return true;
      }
    }
  }

  /** Returns the cost of a sweep over all variables and those over the support that follow it. */
  private double cycleCost(List<WorkingVariable> support) {
    return streamCost(variables) + 2 * AndersonExtrapolation.DEPTH * streamCost(support);
  }

  /** Returns the cost of bringing the factor to a support, and of the usual rounds with it. */
  private double pivotCost(SolveState state, List<WorkingVariable> support) {
    int kept = (int) support.stream().filter(variable -> variable.sign != 0).count();
    int leaving = qp.members.size() - kept;
    int added = leaving > ActiveSetQp.MOST_REMOVALS ? support.size() : support.size() - kept;
    double square = (double) support.size() * support.size();
    return factorCost(state, support, added, residual.length)
        + (USUAL_ROUNDS + Math.min(leaving, ActiveSetQp.MOST_REMOVALS)) * square;
  }

  static double streamCost(List<WorkingVariable> some) {
    double cost = 0;
    for (WorkingVariable variable : some) {
      cost +=
          VISIT + (double) variable.column.size() * (variable.column.isDense() ? 1 : SPARSE_VALUE);
    }
    return cost;
  }

  /** Returns the cost of factoring the last of some columns, given the factor of the others. */
  static double factorCost(SolveState state, List<WorkingVariable> all, int added, int length) {
    double order = all.size();
    double stored = 0;
    for (WorkingVariable variable : all) {
      stored += variable.column.size();
    }
    double kept = 1 - added / Math.max(1, order);
    double share = 1 - kept * kept;
    double products = stored * stored / length / 2;
    boolean dense = stored == order * length;
    double gram =
        dense
            ? share * products / blockedGain(state)
            : SPARSE_VALUE
                * (Math.min(added, ColumnGram.LEAST_BY_ROWS) * stored + 2 * share * products);
    return gram + (1 - kept * kept * kept) * order * order * order / 6 / blockedGain(state);
  }
}
