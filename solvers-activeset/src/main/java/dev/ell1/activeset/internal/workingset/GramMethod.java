package dev.ell1.activeset.internal.workingset;

import dev.ell1.activeset.internal.pricing.Candidates;
import dev.ell1.activeset.internal.state.Method;
import dev.ell1.activeset.internal.state.Point;
import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.activeset.internal.state.StallDetector;
import dev.ell1.activeset.internal.state.Structure;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.Arrays;

/**
 * The lasso on a remote matrix whose columns are too long to move. With G = LLᵀ the Gram matrix of
 * the working set, the rows of L stand in for its columns: they have the same inner products.
 */
public final class GramMethod extends Method {
  /** A pass for the Gram matrix of this many columns costs little more than a product. */
  private static final int LEAST_CANDIDATES = 400;

  /** The squared sine below which a column counts as dependent. */
  private static final double DEPENDENT = 1e-13;

  private final StallDetector stall = new StallDetector(2);
  private int rounds;

  /** Returns true for a real lasso on tall remote data. */
  public static boolean suits(SolveState state) {
    Problem problem = state.problem;
    return state.isRemote()
        && !state.canFetch()
        && problem.operator().domain() == Field.REAL
        && state.structure == Structure.LASSO
        && problem.epsilon() == 0;
  }

  /** Starts at the x of a point. */
  public GramMethod(SolveState state, Point start) {
    super(state, start);
  }

  @Override
  public Outcome step() {
    int[] support = Candidates.support(x);
    if (rounds++ == 0 && support.length == 0) {
      Vectors.copy(state.adjointOfData(), state.adjoint);
    } else if (rounds == 1) {
      state.residual(x, y);
      state.products.adjoint(y, state.adjoint);
    }
    int count =
        Math.min(Math.max(LEAST_CANDIDATES, support.length), state.factorLimit - support.length);
    if (count <= 0) {
      return Outcome.GAVE_UP;
    }
    int[] picked = Candidates.pick(state.problem, state.adjoint, count, -1, j -> x[j] != 0);
    RestrictedLasso lasso = standIn(Candidates.concat(support, picked));
    boolean solved = lasso.solveExactly(state, state.problem.lambda());
    for (Variable variable : lasso.variables) {
      x[variable.entry] = variable.value;
    }
    state.residual(x, y);
    double error = state.certify(x, y);
    return solved && !stall.hasStalled(rounds, error) ? Outcome.WORKING : Outcome.GAVE_UP;
  }

  private RestrictedLasso standIn(int[] entries) {
    int order = entries.length;
    double[][] factor = state.columns().gram(entries);
    Cholesky.factor(factor, 0, order, DEPENDENT, state.context.execution());
    double[] residual = new double[order];
    Arrays.setAll(residual, i -> state.adjoint[entries[i]]);
    Cholesky.forward(factor, order, residual);
    RestrictedLasso lasso = new RestrictedLasso(residual);
    for (int i = 0; i < order; i++) {
      double[] column = Arrays.copyOf(factor[i], order);
      column[i] = Cholesky.isDropped(factor, i) ? 0 : column[i];
      Variable variable =
          new Variable(state.problem, entries[i], Column.dense(column), x[entries[i]]);
      variable.correlation = state.adjoint[entries[i]];
      lasso.variables.add(variable);
    }
    return lasso;
  }
}
