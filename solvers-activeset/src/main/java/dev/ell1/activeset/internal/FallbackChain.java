package dev.ell1.activeset.internal;

import dev.ell1.activeset.internal.firstorder.Continuation;
import dev.ell1.activeset.internal.firstorder.PrimalDual;
import dev.ell1.activeset.internal.interior.InteriorPoint;
import dev.ell1.activeset.internal.newton.SemismoothNewton;
import dev.ell1.activeset.internal.reformulation.ColumnScaling;
import dev.ell1.activeset.internal.state.InfeasibilityProof;
import dev.ell1.activeset.internal.state.Method;
import dev.ell1.activeset.internal.state.Point;
import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.activeset.internal.workingset.ActiveSetMethod;
import dev.ell1.activeset.internal.workingset.GramMethod;
import dev.ell1.linear.Vectors;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs the methods that suit a problem in turn, each from the point where the one before gave up,
 * until one is certified or none is left.
 */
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
    enqueueMethods(earlier);
  }

  private void enqueueMethods(@Nullable Method earlier) {
    if (Continuation.suits(state)) {
      waiting.add(start -> ColumnScaling.ifUneven(state, start, Continuation::new));
    }
    waiting.add(start -> ColumnScaling.ifUneven(state, start, PrimalDual::new));
    if (GramMethod.suits(state)) {
      enqueueDirect(start -> new GramMethod(state, start));
    } else if (ActiveSetMethod.suits(state)) {
      enqueueDirect(start -> new ActiveSetMethod(state, start, earlier));
    } else if (InteriorPoint.suits(state)) {
      enqueueDirect(start -> new InteriorPoint(state, start));
    }
    waiting.add(start -> ColumnScaling.always(state, start, SemismoothNewton::new));
  }

  /** Puts a method on columns first, unless each column would cost a product. */
  private void enqueueDirect(Function<Point, Method> direct) {
    if (state.problem.operator().hasColumns()) {
      waiting.addFirst(direct);
    } else {
      waiting.addLast(direct);
    }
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
    Method.Outcome outcome = method.step();
    if (outcome != Method.Outcome.WORKING && !state.isSolved()) {
      point = method.point();
      method = null;
      ending = outcome == Method.Outcome.INFEASIBLE ? Signal.INFEASIBLE : handOver();
    }
    return ending;
  }

  private Signal handOver() {
    if (!Vectors.isFinite(point.x()) || !Vectors.isFinite(point.y())) {
      point = Point.zero(state.problem);
    }
    double[] proof = InfeasibilityProof.near(state, point.x());
    if (proof != null) {
      point = new Point(point.x(), proof);
      return Signal.INFEASIBLE;
    } else if (state.bestError() <= ROUNDING) {
      return Signal.STALLED;
    } else if (waiting.isEmpty() && mayRestartCold) {
      // A warm start must not fail where a cold one would succeed.
      mayRestartCold = false;
      point = Point.zero(state.problem);
      enqueueMethods(null);
    }
    return waiting.isEmpty() ? Signal.STALLED : Signal.CONTINUE;
  }

  @Override
  public double[] x() {
    return (method == null ? point : method.point()).x();
  }

  @Override
  public double[] y() {
    return (method == null ? point : method.point()).y();
  }

  @Override
  public boolean asksForCertificates() {
    return true;
  }
}
