package dev.ell1.activeset.internal.pivot;

import dev.ell1.activeset.internal.task.Candidates;
import dev.ell1.activeset.internal.task.Method;
import dev.ell1.activeset.internal.task.Outcome;
import dev.ell1.activeset.internal.task.Patience;
import dev.ell1.activeset.internal.task.Point;
import dev.ell1.activeset.internal.task.Task;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.L1Norm;
import java.util.Arrays;

/**
 * The lasso on a remote matrix whose columns are too long to move. With G = LLᵀ the Gram matrix of
 * the working set, the rows of L stand in for its columns: they have the same inner products.
 */
public final class GramRounds implements Method {
  private static final int LEAST_CANDIDATES = 400;

  /** The squared sine below which a column counts as dependent. */
  private static final double DEPENDENT = 1e-13;

  private final Task task;
  private final double[] x;
  private final double[] y;
  private final Patience patience = new Patience(2);
  private int rounds;

  /** Returns true for a real lasso on tall remote data. */
  public static boolean suits(Task task) {
    Problem problem = task.problem;
    return task.isRemote()
        && !task.canFetch()
        && problem.operator().domain() == Field.REAL
        && problem.penalty() instanceof L1Norm
        && problem.fidelity().isSmooth()
        && problem.epsilon() == 0;
  }

  /** Starts at the x of a point. */
  public GramRounds(Task task, Point start) {
    this.task = task;
    this.x = start.x();
    this.y = start.y();
  }

  @Override
  public Outcome step() {
    int[] support = Candidates.support(x);
    if (rounds++ == 0 && support.length == 0) {
      Vectors.copy(task.adjointOfData(), task.adjoint);
    } else if (rounds == 1) {
      task.residual(x, y);
      task.products.adjoint(y, task.adjoint);
    }
    int count =
        Math.min(Math.max(LEAST_CANDIDATES, support.length), task.factorLimit - support.length);
    if (count <= 0) {
      return Outcome.GAVE_UP;
    }
    int[] picked = Candidates.pick(task.problem, task.adjoint, count, -1, j -> x[j] != 0);
    SmallLasso lasso = standIn(Candidates.concat(support, picked));
    boolean solved = lasso.solveExactly(task, task.problem.lambda());
    for (Atom atom : lasso.atoms) {
      x[atom.entry] = atom.value;
    }
    task.residual(x, y);
    double error = task.certify(x, y);
    return solved && !patience.isExhausted(rounds, error) ? Outcome.WORKING : Outcome.GAVE_UP;
  }

  private SmallLasso standIn(int[] entries) {
    int order = entries.length;
    double[][] factor = task.columns().gram(entries);
    Cholesky.factor(factor, 0, order, DEPENDENT, task.context.execution());
    double[] residual = new double[order];
    Arrays.setAll(residual, i -> task.adjoint[entries[i]]);
    Cholesky.forward(factor, order, residual);
    SmallLasso lasso = new SmallLasso(residual);
    for (int i = 0; i < order; i++) {
      double[] column = Arrays.copyOf(factor[i], order);
      column[i] = Cholesky.isDropped(factor, i) ? 0 : column[i];
      Atom atom = new Atom(task.problem, entries[i], Column.dense(column), x[entries[i]]);
      atom.slope = task.adjoint[entries[i]];
      lasso.atoms.add(atom);
    }
    return lasso;
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double[] y() {
    return y;
  }
}
