package dev.ell1.auto.internal.path;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.PathIteration.Proposal;
import dev.ell1.spi.Signal;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One problem on a distributed matrix whose columns are too long to fetch, as a path of one point.
 * A Newton step then takes two or three passes, where other methods take one for each column.
 */
public final class RemoteNewton implements Iteration {
  /** Where Newton's steps fail below this error, rounding is the cause, as for any other method. */
  private static final double ROUNDING = 1e-6;

  private final Context context;
  private final PathMethod path;
  private final Supplier<Iteration> others;
  private Proposal point;
  private @Nullable Iteration fallback;
  private boolean exhausted;
  private double leastError = Double.POSITIVE_INFINITY;

  private RemoteNewton(Context context, GroupPenalty penalty, Supplier<Iteration> others) {
    this.context = context;
    this.path = new PathMethod(context, penalty);
    this.others = others;
    this.point = new Proposal(context.problem());
    Vectors.copy(path.x(), point.x());
  }

  /**
   * Returns this method if it suits the problem, and else the other, which also takes over if this
   * one fails.
   */
  public static Iteration or(Context context, Supplier<Iteration> others) {
    Problem problem = context.problem();
    boolean suits =
        problem.operator().hasColumns()
            && problem.operator().range() == Field.REAL
            && problem.fidelity().smoothRows().isPresent()
            && !problem.penalty().hasRadius()
            && context.products().columns().access() == Columns.Access.REMOTE_TALL;
    return suits
        ? new RemoteNewton(context, problem.penalty().blocks().orElseThrow(), others)
        : others.get();
  }

  @Override
  public Signal step() {
    if (exhausted) {
      fallback = fallback == null ? others.get() : fallback;
      return fallback.step();
    }
    Problem problem = context.problem();
    exhausted = path.propose(List.of(problem), 0).isEmpty();
    if (path.proposals.isEmpty()) {
      return Signal.CONTINUE;
    }
    // Even a failed attempt may be optimal, or show that there is no optimum.
    point = path.proposals.get(0);
    if (exhausted || !point.hasDual()) {
      double[] residual = new double[problem.yLength()];
      context.products().apply(point.x(), residual);
      problem.toResidual(residual);
      problem.fidelity().subgradient(residual, point.y());
    }
    leastError =
        Math.min(leastError, context.certify(point.x(), point.y(), point.adjoint()).error());
    return exhausted && leastError < ROUNDING ? Signal.STALLED : Signal.CONTINUE;
  }

  @Override
  public double[] x() {
    return fallback == null ? point.x() : fallback.x();
  }

  @Override
  public double[] y() {
    return fallback == null ? point.y() : fallback.y();
  }

  @Override
  public boolean asksForCertificates() {
    return true;
  }
}
