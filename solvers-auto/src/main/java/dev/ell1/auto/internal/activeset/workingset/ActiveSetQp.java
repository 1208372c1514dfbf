package dev.ell1.auto.internal.activeset.workingset;

import dev.ell1.auto.internal.activeset.pricing.Ranking;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.internal.algebra.ColumnBlock;
import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The primal active-set method for the lasso. While the signs on the support are fixed, the
 * objective is a quadratic. A round admits a batch of the variables that violate optimality, and
 * then moves towards the minimum of that quadratic, dropping each variable that reaches 0 on the
 * way.
 *
 * <p>The residual is updated and never recomputed. Each round therefore refines the one before, and
 * the correlations become accurate relative to the residual, however small that is beside b.
 *
 * <p>M. R. Osborne, B. Presnell and B. A. Turlach, "A new approach to variable selection in least
 * squares problems", IMA Journal of Numerical Analysis 20(3), 2000.
 */
final class ActiveSetQp {
  /** The rounding of a correlation, relative to ‖aⱼ‖‖r‖. */
  private static final double NOISE = 2 * SolveState.ROUNDING;

  /** A residual this far below b is less than the rounding of b: the fit is exact. */
  private static final double EXACT_FIT = 1e-17;

  /** The fewest variables admitted at once: half a panel of the Gram kernel. */
  private static final int LEAST_BATCH = 4;

  /** Rounds that change no member, after which the rest of the error is rounding. */
  private static final int MOST_REFINEMENTS = 12;

  /** Refinement has ended if a round leaves more than this share of the error. */
  private static final double SLOW_REFINEMENT = 0.7;

  /** Refinement that ends this far above the allowed error calls for a more accurate factor. */
  private static final int INACCURATE = 100;

  /** More removals than this cost more than a new factor. */
  static final int MOST_REMOVALS = 40;

  private final SupportFactor factor = new SupportFactor();
  final List<WorkingVariable> members = factor.members;
  private int batch = 2 * LEAST_BATCH;

  /** How many variables have been admitted and have stayed for a round. */
  long admitted;

  /** The multiply-adds spent on the factor so far. */
  double work;

  /** Makes the members those with a nonzero value. Returns false if they cannot be factored. */
  boolean adopt(SolveState state, List<WorkingVariable> variables, int length) {
    if (members.stream().filter(member -> member.value == 0).count() > MOST_REMOVALS) {
      members.forEach(member -> member.sign = 0);
      factor.clear();
    }
    double[] unused = new double[members.size()];
    for (int i = members.size() - 1; i >= 0; i--) {
      members.get(i).sign = Math.signum(members.get(i).value);
      if (members.get(i).value == 0) {
        drop(i, unused);
      }
    }
    List<WorkingVariable> added = new ArrayList<>(variables);
    added.removeIf(variable -> variable.value == 0 || variable.sign != 0);
    // The small ones are the likeliest to leave, and leaving is cheapest from the end.
    added.sort((a, b) -> Double.compare(Math.abs(b.value) * b.norm, Math.abs(a.value) * a.norm));
    return admit(state, added, length);
  }

  /** Solves the lasso at a value of μ on the variables. Returns false if it had to give up. */
  boolean solve(SolveState state, List<WorkingVariable> variables, double[] residual, double mu) {
    double slack = slack(state);
    double before = Double.POSITIVE_INFINITY;
    ColumnBlock block = WorkingVariable.block(state, variables, residual.length);
    double[] correlations = new double[variables.size()];
    double passCost = RestrictedLasso.streamCost(variables);
    // The limit on the rounds is reached only by cycling.
    for (int round = 0, idle = 0; round < 200 + 20L * variables.size(); round++) {
      state.context.execution().checkCancelled();
      double size = Vectors.norm(residual);
      if (mu == 0 && size <= EXACT_FIT * state.dataNorm) {
        return true;
      }
      block.adjoint(residual, correlations);
      work += passCost;
      Ranking violators = new Ranking(room(state, residual.length), 0);
      double worst = 0;
      for (int k = 0; k < variables.size(); k++) {
        WorkingVariable variable = variables.get(k);
        variable.correlation = correlations[k];
        double allowed = Math.max(slack * mu * variable.weight, NOISE * variable.norm * size);
        double excess = variable.excess(mu);
        if (variable.sign != 0) {
          worst = Math.max(worst, Math.abs(variable.descent(mu, size)) / allowed);
        } else if (excess > allowed && violators.admits(excess / variable.norm)) {
          violators.add(k, excess / variable.norm);
        }
      }
      List<WorkingVariable> added =
          Arrays.stream(violators.best()).mapToObj(variables::get).toList();
      boolean stuck =
          idle > MOST_REFINEMENTS
              || (added.isEmpty() && idle > 1 && worst > SLOW_REFINEMENT * before);
      if (!factor.orthogonal && stuck && worst > INACCURATE) {
        if (!refactorAccurately(state, residual.length)) {
          return false;
        }
        idle = 0;
      } else if (stuck || (added.isEmpty() && !(worst > 1))) {
        return true;
      }
      int old = members.size();
      if (!admit(state, added, residual.length)) {
        return false;
      }
      descend(state, residual, size, mu, old);
      int kept = (int) added.stream().filter(variable -> variable.value != 0).count();
      admitted += kept;
      idle = kept > 0 || members.size() < old ? 0 : idle + 1;
      before = worst;
      // The batch doubles if most of it stayed, and halves if most of it left.
      if (10 * kept >= 6 * batch) {
        batch *= 2;
      } else if (3 * kept < added.size()) {
        batch = Math.max(LEAST_BATCH, added.size() / 2);
      }
    }
    return false;
  }

  /** Returns the share of μwⱼ by which a correlation may be off: far below the tolerance. */
  static double slack(SolveState state) {
    return Math.max(4e-15, Math.min(1e-11, 1e-4 * state.tolerance));
  }

  private int room(SolveState state, int length) {
    int independent = Math.min(length, state.matrix.factorLimit) - members.size();
    return Math.min(batch, Math.max(LEAST_BATCH, independent));
  }

  private boolean admit(SolveState state, List<WorkingVariable> added, int length) {
    if (added.isEmpty()) {
      return true;
    } else if (members.size() + added.size() > state.matrix.factorLimit + LEAST_BATCH) {
      return false;
    }
    for (WorkingVariable variable : added) {
      variable.sign = Math.signum(variable.value != 0 ? variable.value : variable.correlation);
    }
    int old = members.size();
    if (!factor.extend(state, added, length)
        && (factor.orthogonal || !refactorAccurately(state, length))) {
      return false;
    }
    work += RestrictedLasso.factorCost(state, members, added.size(), length);
    dropDependentFree(old);
    return true;
  }

  /** If Ad = 0 for a d on unpenalised columns, a step along d has no end, so one column leaves. */
  private void dropDependentFree(int from) {
    for (int i = members.size() - 1; i >= from && factor.orthogonal; i--) {
      if (!members.get(i).stopsAtZero() && factor.isDependent(i)) {
        drop(i, new double[members.size()]);
      }
    }
  }

  private boolean refactorAccurately(SolveState state, int length) {
    List<WorkingVariable> all = new ArrayList<>(members);
    factor.clear();
    factor.orthogonal = true;
    if (!factor.extend(state, all, length)) {
      return false;
    }
    dropDependentFree(0);
    return true;
  }

  /** Moves to the minimum over the members, of which those from the old number on are new. */
  private void descend(SolveState state, double[] residual, double size, double mu, int old) {
    double[] h = Vectors.of(members.size(), i -> members.get(i).descent(mu, size));
    double[] direction = new double[h.length];
    factor.forward(h);
    dropWrongSigns(old, h, direction);
    List<WorkingVariable> moving = new ArrayList<>(members);
    for (int blocker = 0; blocker >= 0; ) {
      state.context.execution().checkCancelled();
      factor.backward(h, 0, direction);
      blocker = advance(direction, h);
      if (blocker >= 0) {
        drop(blocker, h);
      }
    }
    double[] changes = Vectors.of(moving.size(), i -> moving.get(i).moved);
    moving.forEach(variable -> variable.moved = 0);
    WorkingVariable.block(state, moving, residual.length).accumulate(-1, changes, residual);
  }

  /** Drops the added variables that the step would move against their signs. */
  private void dropWrongSigns(int old, double[] h, double[] direction) {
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
      WorkingVariable variable = members.get(i);
      if ((variable.value + length * direction[i]) * variable.sign < 0 && variable.stopsAtZero()) {
        length = -variable.value / direction[i];
        blocker = i;
      }
    }
    for (int i = 0; i < members.size(); i++) {
      WorkingVariable variable = members.get(i);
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
    members.get(position).sign = 0;
    work += 2.0 * members.size() * members.size();
    factor.remove(position, h);
  }

  /** Returns Q = −d‖x‖w/dμ for the current members and signs. With them, ‖r‖² changes as Qμ². */
  double sensitivity() {
    double[] signs = Vectors.of(members.size(), i -> members.get(i).weight * members.get(i).sign);
    factor.forward(signs);
    return Vectors.dot(signs, signs);
  }

  /** Adds the least-squares fit of a vector to the values, and takes it off that vector. */
  void fit(SolveState state, double[] vector, double[] values) {
    double[] change = new double[members.size()];
    ColumnBlock block = WorkingVariable.block(state, members, vector.length);
    block.adjoint(vector, change);
    factor.forward(change);
    factor.backward(change, 0, change);
    block.accumulate(-1, change, vector);
    Vectors.axpy(1, change, values);
  }
}
