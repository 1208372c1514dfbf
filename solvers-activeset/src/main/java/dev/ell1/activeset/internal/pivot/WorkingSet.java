package dev.ell1.activeset.internal.pivot;

import dev.ell1.activeset.internal.task.Candidates;
import dev.ell1.activeset.internal.task.Task;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The support, and the columns that seem closest to joining it. */
final class WorkingSet {
  /** A column is a candidate from this share of the level on, before it violates anything. */
  private static final double LOOK_AHEAD = 0.6;

  /** Nearer the end, only a column within this many worst violations of the level is. */
  private static final double REACH = 2;

  private static final int LEAST_LOCAL = 50;
  private static final int LEAST_REMOTE = 1000;

  /** The least quota as a share of all columns, so that a round costs about what a pass does. */
  private static final int SHARE = 50;

  final SmallLasso lasso;
  private final @Nullable Atom[] byEntry;
  private int quota;

  /** Starts from the support of x. */
  WorkingSet(Task task, double[] x) {
    int rows = task.data.length;
    this.lasso = new SmallLasso(task.data.clone());
    this.byEntry = new Atom[x.length];
    this.quota =
        task.isRemote() ? LEAST_REMOTE : Math.max(LEAST_LOCAL, Math.min(x.length / SHARE, rows));
    take(task, Candidates.support(x), x);
    refreshResidual(task);
  }

  /** Recomputes the residual from the values. */
  void refreshResidual(Task task) {
    List<Atom> support = lasso.support();
    double[] factors = new double[support.size()];
    Arrays.setAll(factors, k -> -support.get(k).value);
    Vectors.copy(task.data, lasso.residual);
    new Block(task.context).accumulate(support, factors, lasso.residual);
  }

  /**
   * Replaces the idle columns by the best candidates at a level, judging by z = Aᴴr, whose dual
   * norm is top. Returns false if the support leaves no room for any.
   */
  boolean renew(Task task, double[] z, double top, double level, double[] x) {
    List<Atom> idle = new ArrayList<>();
    List<Atom> busy = new ArrayList<>();
    for (Atom atom : lasso.atoms) {
      (atom.value == 0 && atom.sign == 0 ? idle : busy).add(atom);
    }
    int room =
        (task.columnLimit() - busy.size()) / (task.problem.penalty().freeCount() > 0 ? 2 : 1);
    int count = Math.min(Math.max(quota, busy.size()), room);
    if (count <= 0) {
      return busy.size() == x.length;
    }
    double bar = Math.max(LOOK_AHEAD * level, level - REACH * Math.abs(top - level));
    int[] picked =
        Candidates.pick(
            task.problem, z, count, level < Double.POSITIVE_INFINITY ? bar : level, this::isBusy);
    lasso.atoms.clear();
    lasso.atoms.addAll(busy);
    take(task, picked, x);
    for (Atom atom : idle) {
      byEntry[atom.entry] = null;
    }
    for (Atom atom : lasso.atoms) {
      byEntry[atom.entry] = atom;
      atom.slope = z[atom.entry];
    }
    return true;
  }

  /** Makes room for more candidates, after a round that did not finish at its level. */
  void grow() {
    quota = (int) Math.min(byEntry.length, quota + quota / 4L);
  }

  private boolean isBusy(int entry) {
    Atom atom = byEntry[entry];
    return atom != null && (atom.value != 0 || atom.sign != 0);
  }

  /** Adds these entries, and fetches in one batch the columns that are not at hand. */
  private void take(Task task, int[] entries, double[] x) {
    int[] missing = new int[entries.length];
    int count = 0;
    for (int entry : entries) {
      missing[count] = entry;
      count += byEntry[entry] == null ? 1 : 0;
    }
    List<Column> fetched =
        count == 0 ? List.of() : task.columns().fetch(Arrays.copyOf(missing, count));
    task.context.countColumns(count);
    int next = 0;
    for (int entry : entries) {
      Atom atom = byEntry[entry];
      if (atom == null) {
        atom = new Atom(task.problem, entry, fetched.get(next++), x[entry]);
        byEntry[entry] = atom;
      }
      lasso.atoms.add(atom);
    }
  }
}
