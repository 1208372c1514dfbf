package dev.ell1.auto.internal.activeset.workingset;

import dev.ell1.auto.internal.activeset.pricing.Candidates;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.internal.algebra.Compensated;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The support, and the columns that seem closest to joining it. */
final class WorkingSet {
  /** A column is a candidate from this share of its threshold on, since it may soon violate. */
  static final double LOOK_AHEAD = 0.6;

  /**
   * Near the optimum, a candidate must also be within this many worst violations of its threshold.
   */
  private static final double REACH = 2;

  /** The fewest candidates: tens for a local matrix, and many more where a pass is slow. */
  private static final int LEAST_LOCAL = 50;

  static final int LEAST_REMOTE = 1000;

  /** The quota is at least n/SHARE, so that a round costs about as much as a pass over A. */
  private static final int SHARE = 50;

  final RestrictedLasso lasso;
  private final @Nullable WorkingVariable[] byEntry;
  private int quota;

  /** Starts from the support of x. */
  WorkingSet(SolveState state, double[] x) {
    int rows = state.data.length;
    this.lasso = new RestrictedLasso(state.data.clone());
    this.byEntry = new WorkingVariable[x.length];
    // Without a penalty no μ holds columns back, and those ranked first tend to be alike.
    int share = state.problem.lambda() == 0 && state.problem.norm().isNonnegative() ? 1 : SHARE;
    this.quota =
        state.matrix.isRemote()
            ? LEAST_REMOTE
            : Math.max(LEAST_LOCAL, Math.min(x.length / share, rows));
    take(state, Candidates.support(x), x);
    refreshResidual(state);
  }

  /** Recomputes the residual from the values. */
  void refreshResidual(SolveState state) {
    List<WorkingVariable> support = lasso.support();
    double[] factors = Vectors.of(support.size(), k -> support.get(k).value);
    Vectors.copy(state.data, lasso.residual);
    WorkingVariable.block(state, support, state.data.length)
        .accumulate(-1, factors, lasso.residual);
  }

  /**
   * Replaces the inactive columns by the best candidates at a value of μ, judging by z = Aᴴr, whose
   * dual norm is top. Returns false if the support leaves no room for any.
   */
  boolean renew(SolveState state, double[] z, double top, double mu, double[] x) {
    List<WorkingVariable> inactive = new ArrayList<>();
    List<WorkingVariable> active = new ArrayList<>();
    for (WorkingVariable variable : lasso.variables) {
      (variable.value == 0 && variable.sign == 0 ? inactive : active).add(variable);
    }
    int room =
        (state.matrix.columnLimit() - active.size())
            / (state.problem.penalty().freeCount() > 0 ? 2 : 1);
    int count = Math.min(Math.max(quota, active.size()), room);
    if (count <= 0) {
      return active.size() == x.length;
    }
    double bar = Math.max(LOOK_AHEAD * mu, mu - REACH * Math.abs(top - mu));
    int[] picked =
        Candidates.pick(
            state.problem, z, count, mu < Double.POSITIVE_INFINITY ? bar : mu, this::isActive);
    lasso.variables.clear();
    lasso.variables.addAll(active);
    take(state, picked, x);
    inactive.forEach(variable -> byEntry[variable.entry] = null);
    for (WorkingVariable variable : lasso.variables) {
      byEntry[variable.entry] = variable;
      variable.correlation = z[variable.entry];
    }
    return true;
  }

  /** Recomputes the residual in twice the precision, for when its rounding may be what is wrong. */
  void refineResidual(SolveState state) {
    double[] low = new double[state.data.length];
    Vectors.copy(state.data, lasso.residual);
    for (WorkingVariable variable : lasso.support()) {
      Compensated.addTo(-variable.value, variable.column, lasso.residual, low);
    }
    Compensated.normalise(lasso.residual, low);
  }

  /** Makes room for more candidates, after a round that did not finish at its μ. */
  void grow() {
    quota = (int) Math.min(byEntry.length, quota + quota / 4L);
  }

  boolean contains(int entry) {
    return byEntry[entry] != null;
  }

  private boolean isActive(int entry) {
    WorkingVariable variable = byEntry[entry];
    return variable != null && (variable.value != 0 || variable.sign != 0);
  }

  /** Adds these entries, and fetches in one batch the columns that are not at hand. */
  private void take(SolveState state, int[] entries, double[] x) {
    int[] missing = Arrays.stream(entries).filter(j -> byEntry[j] == null).toArray();
    List<Column> fetched = missing.length == 0 ? List.of() : state.matrix.columns().fetch(missing);
    state.context.countColumns(missing.length);
    for (int k = 0; k < missing.length; k++) {
      int entry = missing[k];
      byEntry[entry] = new WorkingVariable(state.problem, entry, fetched.get(k), x[entry]);
    }
    Arrays.stream(entries).forEach(j -> lasso.variables.add(Objects.requireNonNull(byEntry[j])));
  }
}
