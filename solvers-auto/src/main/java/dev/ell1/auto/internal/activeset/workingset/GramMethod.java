package dev.ell1.auto.internal.activeset.workingset;

import com.google.common.primitives.Ints;
import dev.ell1.auto.internal.activeset.pricing.Candidates;
import dev.ell1.auto.internal.activeset.state.Method;
import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.state.Structure;
import dev.ell1.auto.internal.progress.StallDetector;
import dev.ell1.internal.algebra.ColumnGram;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.spi.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The lasso on tall data, from the Gram matrix G = LLᵀ of a working set. The rows of L have the
 * same inner products as the columns of A and are far shorter, so the lasso is solved on them. The
 * rows of A are then read only to extend G, and to price or certify.
 *
 * <p>J. Friedman, T. Hastie and R. Tibshirani, "Regularization paths for generalized linear models
 * via coordinate descent", Journal of Statistical Software 33(1), 2010, section 2.2.
 */
public final class GramMethod extends Method {
  /** A local matrix is tall from this many rows for each column. */
  private static final int TALL = 4;

  /** With fewer rows than this, columns are short enough as they are. */
  private static final int LEAST_ROWS = 1000;

  /** The Gram matrix of this many columns costs about as much as the passes of two rounds. */
  private static final int LEAST_CANDIDATES = 256;

  /** If more than this share of the working set is in the support, the set is far too small. */
  private static final double CROWDED = 0.6;

  /** If this share of the other columns joins, all do: that costs less than another round. */
  private static final double MOST_OF_THE_REST = 0.6;

  /** The squared sine below which a column counts as dependent: the rounding of G. */
  private static final double DEPENDENT = 1e-13;

  /** Certificates in which the error must halve while the working set stays the same. */
  private static final int PATIENCE = 1;

  private final double[] pricing = state.adjointOfData().clone();
  private final StallDetector stall = new StallDetector(PATIENCE);
  private int[] entries = {};
  private List<Column> columns = new ArrayList<>();
  private double[][] factor = {};
  private RestrictedLasso lasso = new RestrictedLasso(new double[0]);
  private BitSet members = new BitSet();
  private int idleRounds;

  /** Returns true for a real lasso on tall data, which is dense or too long to move. */
  public static boolean suits(SolveState state) {
    LinearOperator a = state.problem.operator();
    if (a.domain() != Field.REAL
        || state.structure != Structure.LASSO
        || state.problem.epsilon() > 0) {
      return false;
    } else if (state.matrix.isRemote()) {
      return !state.matrix.canFetch();
    }
    return a.rowCount() >= Math.max(LEAST_ROWS, (long) TALL * a.columnCount())
        && state.matrix.isDense();
  }

  /** Starts at the x of a point, and takes over the factor of an earlier solve. */
  public GramMethod(SolveState state, Point start, @Nullable Method before) {
    super(state, start);
    if (before instanceof GramMethod earlier && earlier.state.hasColumnsOf(state)) {
      entries = earlier.entries;
      columns = earlier.columns;
      factor = earlier.factor;
      lasso = earlier.lasso;
      members = earlier.members;
      if (Arrays.equals(earlier.state.data, state.data)) {
        Vectors.copy(earlier.x, x);
        Vectors.copy(earlier.pricing, pricing);
        return;
      }
    }
    if (start.hasX()) {
      state.residual(x, y);
      state.products.adjoint(y, pricing);
    }
  }

  @Override
  public Signal step() {
    int[] added = candidates();
    if (entries.length + added.length > state.matrix.factorLimit) {
      return Signal.STALLED;
    } else if (added.length > 0) {
      extend(added);
    }
    Arrays.setAll(lasso.residual, i -> pricing[entries[i]]);
    Cholesky.forward(factor, entries.length, lasso.residual);
    for (WorkingVariable variable : lasso.variables) {
      variable.value = variable.square > 0 ? x[variable.entry] : 0;
      variable.correlation = pricing[variable.entry];
    }
    boolean solved =
        lasso.solve(state, state.problem.lambda(), state.tolerance)
            != RestrictedLasso.Accuracy.FAILED;
    for (WorkingVariable variable : lasso.variables) {
      x[variable.entry] = variable.value;
    }
    state.residual(x, y);
    if (solved && added.length >= LEAST_CANDIDATES && isCrowded()) {
      state.products.adjoint(y, pricing);
      return Signal.CONTINUE;
    }
    double error = state.certify(x, y);
    Vectors.copy(state.adjoint, pricing);
    boolean stalled = added.length == 0 && stall.hasStalled(++idleRounds, error);
    return solved && !stalled ? Signal.CONTINUE : Signal.STALLED;
  }

  private boolean isCrowded() {
    return entries.length < x.length && Candidates.count(x) > CROWDED * entries.length;
  }

  /** Returns the entries of the support that are not yet members, and the best other columns. */
  private int[] candidates() {
    int[] missing = Arrays.stream(Candidates.support(x)).filter(j -> !members.get(j)).toArray();
    int least = state.matrix.isRemote() ? WorkingSet.LEAST_REMOTE : LEAST_CANDIDATES;
    int wanted = Math.max(least, isCrowded() ? 3 * entries.length : entries.length / 2);
    int room = Math.max(1, state.matrix.factorLimit - entries.length - missing.length);
    // Remote passes are dear, so unlikely columns also join until the support has room to spare.
    boolean generous = state.matrix.isRemote() && (entries.length == 0 || isCrowded());
    double bar = generous ? -1 : WorkingSet.LOOK_AHEAD * state.problem.lambda();
    IntPredicate held = j -> members.get(j) || x[j] != 0;
    int[] picked = Candidates.pick(state.problem, pricing, Math.min(wanted, room), bar, held);
    int left = x.length - entries.length - missing.length;
    if (left <= room && picked.length < left && picked.length >= MOST_OF_THE_REST * left) {
      picked = Candidates.pick(state.problem, pricing, left, -1, held);
    }
    return Ints.concat(missing, picked);
  }

  /** Extends the factor, and makes the lasso whose columns are its rows. */
  private void extend(int[] added) {
    Execution execution = state.context.execution();
    int first = entries.length;
    entries = Ints.concat(entries, added);
    Arrays.stream(added).forEach(members::set);
    int order = entries.length;
    factor = Arrays.copyOf(factor, order);
    if (state.matrix.isRemote()) {
      System.arraycopy(state.matrix.columns().gram(entries), first, factor, first, added.length);
    } else {
      columns.addAll(state.matrix.columns().fetch(added));
      for (int i = first; i < order; i++) {
        factor[i] = new double[i + 1];
      }
      ColumnGram.extend(columns, y.length, first, factor, execution);
      state.context.countColumns(order);
    }
    Cholesky.factor(factor, first, order, DEPENDENT, execution);
    lasso = new RestrictedLasso(new double[order]);
    for (int i = 0; i < order; i++) {
      Column column = Column.dense(Cholesky.rootColumn(factor, i, order));
      lasso.variables.add(new WorkingVariable(state.problem, entries[i], column, x[entries[i]]));
    }
  }
}
