package dev.ell1.auto.internal.composite.workingset;

import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.auto.internal.composite.subproblem.ColumnMatrix;
import dev.ell1.auto.internal.composite.subproblem.Layout;
import dev.ell1.auto.internal.composite.subproblem.OperatorMatrix;
import dev.ell1.auto.internal.composite.subproblem.Subproblem;
import dev.ell1.auto.internal.composite.subproblem.Work;
import dev.ell1.internal.algebra.Compensated;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Groups;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** The real variables of some groups, which hold the support of x, and the way there and back. */
final class Restriction {
  private final RoundObjective objective;
  private final double[] x;
  private final Blocks blocks;

  /** Where each variable lies in x. */
  private final int[] positions;

  /** Takes the variables of the groups, apart from those at the positions that are to stay. */
  Restriction(RoundObjective objective, double[] x, int[] chosen, IntPredicate stays) {
    GroupPenalty penalty = objective.penalty();
    Groups groups = penalty.groups();
    int parts = groups.field().width();
    int[] found = new int[parts * Arrays.stream(chosen).map(groups::size).sum()];
    this.objective = objective;
    this.x = x;
    this.blocks = new Blocks(found.length);
    int size = 0;
    for (int g : chosen) {
      int first = size;
      for (int k = 0; k < parts * groups.size(g); k++) {
        found[size] = parts * groups.entry(g, k / parts) + k % parts;
        size += stays.test(found[size]) ? 0 : 1;
      }
      blocks.add(penalty, g, size - first);
    }
    this.positions = Arrays.copyOf(found, size);
  }

  /** Returns the subproblem on an operator. */
  Subproblem on(OperatorMatrix whole, Work work) {
    double[] r = new double[whole.height()];
    if (Vectors.norm(x) > 0) {
      whole.apply(x, r);
    }
    Vectors.subtract(objective.data(), r, r);
    double[] start = Arrays.stream(positions).mapToDouble(at -> x[at]).toArray();
    return new Subproblem(whole.select(positions), blocks, objective.loss(), work, start, r);
  }

  /** Writes the answer of a subproblem on an operator to x. */
  void store(Subproblem solved) {
    for (int v = 0; v < positions.length; v++) {
      x[positions[v]] = solved.x[v];
    }
  }

  /** Returns the subproblem on reduced columns. A free variable there is a change, from 0. */
  Subproblem on(ColumnSource source, ColumnCache cache, Work work) {
    BitSet wanted = new BitSet();
    for (int position : positions) {
      wanted.set(source.columnAt(position));
    }
    cache.hold(source, wanted);
    Column[] columns = new Column[positions.length];
    int[] tasks = new int[positions.length];
    double[] start = new double[positions.length];
    for (int v = 0; v < positions.length; v++) {
      int column = source.columnAt(positions[v]);
      columns[v] = cache.get(column).reduced;
      tasks[v] = source.taskAt(positions[v]);
      start[v] = cache.isFree(column) ? 0 : x[positions[v]];
    }
    ColumnMatrix matrix = new ColumnMatrix(columns, tasks, source.layout, work);
    return new Subproblem(matrix, blocks, objective.loss(), work, start, residual(source, cache));
  }

  /** Writes the answer of a subproblem on reduced columns to x. */
  void store(Subproblem solved, ColumnSource source, ColumnCache cache) {
    double[][] freeChanges = new double[source.layout.tasks()][cache.basis.size()];
    for (int v = 0; v < positions.length; v++) {
      int column = source.columnAt(positions[v]);
      double[] changes = freeChanges[source.taskAt(positions[v])];
      double[] coefficients = cache.get(column).coefficients;
      double change = solved.x[v];
      if (cache.isFree(column)) {
        changes[coefficients.length] += change;
      } else {
        change -= x[positions[v]];
        x[positions[v]] = solved.x[v];
      }
      for (int k = 0; k < coefficients.length; k++) {
        changes[k] -= coefficients[k] * change;
      }
    }
    for (int task = 0; task < freeChanges.length; task++) {
      for (int k = 0; k < cache.basis.size(); k++) {
        x[source.position(cache.basis.index(k), task)] += freeChanges[task][k];
      }
    }
  }

  /** Returns b − Ax, with compensation where its terms cancel, as beside a large intercept. */
  private double[] residual(ColumnSource source, ColumnCache cache) {
    Layout layout = source.layout;
    double[][] tasks = layout.newTasks();
    layout.split(objective.data(), tasks);
    for (int task = 0; task < tasks.length; task++) {
      int own = task;
      int[] support =
          Arrays.stream(positions).filter(at -> x[at] != 0 && source.taskAt(at) == own).toArray();
      double[] high = tasks[task].clone();
      double largest = 0;
      for (int at : support) {
        StoredColumn column = cache.get(source.columnAt(at));
        column.original.addTo(-x[at], tasks[task]);
        largest = Math.max(largest, Math.abs(x[at]) * column.norm);
      }
      if (largest > FreeBasis.CANCELLATION * Vectors.norm(tasks[task])) {
        double[] low = new double[high.length];
        for (int at : support) {
          Compensated.addTo(-x[at], cache.get(source.columnAt(at)).original, high, low);
        }
        Vectors.combine(1, high, 1, low, tasks[task]);
      }
    }
    double[] r = new double[layout.size()];
    layout.merge(tasks, r);
    return r;
  }
}
