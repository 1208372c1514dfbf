package dev.ell1.activeset.internal;

import dev.ell1.activeset.internal.state.Method;
import dev.ell1.activeset.internal.state.Outcome;
import dev.ell1.activeset.internal.state.Point;
import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.linear.Vectors;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs the methods of the plan one after another, until one certifies or none is left. */
final class FallbackChain implements Iteration {
  /** An error this small is rounding, which no other method would lower. */
  private static final double ROUNDING = 1e-13;

  private final SolveState state;
  private final Deque<Function<Point, Method>> waiting = new ArrayDeque<>();
  private @Nullable Method method;
  private Point point;
  private boolean startUnchecked;
  private boolean mayRestartCold;
  private Signal ending = Signal.CONTINUE;

  FallbackChain(SolveState state) {
    Context context = state.context;
    Method earlier =
        context.previous().orElse(null) instanceof FallbackChain chain ? chain.method : null;
    this.state = state;
    this.point = new Point(context.startX(), context.startY());
    this.startUnchecked = context.hasStartY() && earlier == null;
    this.mayRestartCold = context.hasStartX() || context.hasStartY();
    waiting.addAll(Plan.of(state, earlier));
  }

  @Override
  public Signal step() {
    if (state.isSolved()) {
      return Signal.CERTIFY;
    } else if (ending != Signal.CONTINUE) {
      return ending;
    } else if (startUnchecked) {
      startUnchecked = false;
      state.certify(point.x(), point.y());
      return Signal.CONTINUE;
    }
    if (method == null) {
      method = waiting.remove().apply(point);
    }
    Outcome outcome = method.step();
    if (outcome != Outcome.WORKING && !state.isSolved()) {
      point = new Point(method.x(), method.y());
      method = null;
      ending = outcome == Outcome.INFEASIBLE ? Signal.INFEASIBLE : handOver();
    }
    return ending;
  }

  private Signal handOver() {
    if (!Vectors.isFinite(point.x()) || !Vectors.isFinite(point.y())) {
      point = Point.zero(state.problem);
    }
    double[] proof = state.proofOfInfeasibility(point.x());
    if (proof != null) {
      point = new Point(point.x(), proof);
      return Signal.INFEASIBLE;
    } else if (state.bestError() <= ROUNDING) {
      return Signal.STALLED;
    } else if (waiting.isEmpty() && mayRestartCold) {
      // So that a warm start never fails where a cold one succeeds.
      mayRestartCold = false;
      point = Point.zero(state.problem);
      waiting.addAll(Plan.of(state, null));
    }
    return waiting.isEmpty() ? Signal.STALLED : Signal.CONTINUE;
  }

  @Override
  public double[] x() {
    return method == null ? point.x() : method.x();
  }

  @Override
  public double[] y() {
    return method == null ? point.y() : method.y();
  }

  @Override
  public boolean asksForCertificates() {
    return true;
  }
}
