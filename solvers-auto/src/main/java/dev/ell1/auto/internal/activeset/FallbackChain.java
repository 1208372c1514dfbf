package dev.ell1.auto.internal.activeset;

import dev.ell1.auto.internal.activeset.firstorder.Continuation;
import dev.ell1.auto.internal.activeset.firstorder.PrimalDual;
import dev.ell1.auto.internal.activeset.interior.InteriorPoint;
import dev.ell1.auto.internal.activeset.reformulation.Presolve;
import dev.ell1.auto.internal.activeset.reformulation.Scaling;
import dev.ell1.auto.internal.activeset.state.InfeasibilitySearch;
import dev.ell1.auto.internal.activeset.state.Method;
import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.workingset.ActiveSetMethod;
import dev.ell1.auto.internal.activeset.workingset.GramMethod;
import dev.ell1.auto.internal.composite.CompositeIteration;
import dev.ell1.linear.Field;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Runs the methods that suit a problem in turn, each from the point where the one before gave up,
 * until one is certified or none is left.
 */
final class FallbackChain implements Iteration {
  /** A sparse factor is considered again once a method expects this many times more work. */
  private static final int GROWTH = 4;

  /** Multiply-adds that take a fraction of a millisecond, and are not worth a change of method. */
  private static final double NEGLIGIBLE_WORK = 2e5;

  /** The methods, in the order in which they are tried on a matrix. */
  private enum Stage {
    GRAM,
    ACTIVE_SET,
    CONTINUATION,
    PRIMAL_DUAL,
    INTERIOR_POINT,
    COMPOSITE
  }

  private final SolveState caller;
  private final Presolve presolve;
  private final Deque<Stage> waiting = new ArrayDeque<>();

  /**
   * The form of the problem that is being solved, and the same on scaled columns once it is needed.
   */
  private SolveState state;

  private @Nullable SolveState scaled;
  private @Nullable Method earlier;
  private @Nullable Method method;

  /** Where the last method ended, in the caller's variables. */
  private Point point;

  private Stage stage = Stage.GRAM;

  /** The most work that a sparse factor is known not to undercut. */
  private double workConsidered;

  private Signal ending = Signal.CONTINUE;

  FallbackChain(SolveState caller) {
    Context context = caller.context;
    FallbackChain previous =
        context.previous().orElse(null) instanceof FallbackChain chain
                && chain.caller.hasColumnsOf(caller)
            ? chain
            : null;
    this.caller = caller;
    this.point = new Point(context.startX(), context.startY());
    this.presolve = new Presolve(caller, previous == null ? null : previous.presolve);
    this.state = presolve.first;
    this.earlier = previous == null ? null : previous.method;
    this.workConsidered = previous == null ? NEGLIGIBLE_WORK : previous.workConsidered;
    if (context.hasStartY() && earlier == null && !caller.isSolved()) {
      caller.certify(point.x(), point.y());
    }
    enqueueStages();
  }

  private void enqueueStages() {
    Arrays.stream(Stage.values()).filter(this::suits).forEach(waiting::add);
    if (!state.problem.operator().hasColumns()) {
      // Each column costs a product, so the methods that need none come first.
      moveToFront(Stage.PRIMAL_DUAL);
      moveToFront(Stage.CONTINUATION);
    } else if (!state.structure.isEuclidean() && state.problem.operator().range() == Field.REAL) {
      moveToFront(Stage.INTERIOR_POINT);
    }
    scaled = null;
  }

  private void moveToFront(Stage next) {
    if (waiting.remove(next)) {
      waiting.addFirst(next);
    }
  }

  private boolean suits(Stage candidate) {
    return switch (candidate) {
      case GRAM -> GramMethod.suits(state);
      case ACTIVE_SET -> ActiveSetMethod.suits(state);
      case CONTINUATION -> Continuation.suits(state);
      case INTERIOR_POINT -> InteriorPoint.suits(state);
      case PRIMAL_DUAL -> true;
      case COMPOSITE -> state == caller && CompositeIteration.serves(caller.problem);
    };
  }

  private Method startNext() {
    stage = waiting.remove();
    Method previous = earlier;
    earlier = null;
    SolveState on =
        stage == Stage.CONTINUATION || stage == Stage.PRIMAL_DUAL ? onScaledColumns() : state;
    Point start = on.fromCaller(point);
    return switch (stage) {
      case GRAM -> new GramMethod(on, start, previous);
      case ACTIVE_SET -> new ActiveSetMethod(on, start, previous);
      case CONTINUATION -> new Continuation(on, start);
      case PRIMAL_DUAL -> new PrimalDual(on, start);
      case INTERIOR_POINT -> new InteriorPoint(on, start);
      case COMPOSITE -> new CompositeMethod(on, start);
    };
  }

  private SolveState onScaledColumns() {
    if (scaled == null) {
      scaled = Scaling.ofUnevenColumns(state);
    }
    return scaled;
  }

  @Override
  public Signal step() {
    if (caller.isSolved()) {
      return Signal.CERTIFY;
    } else if (ending != Signal.CONTINUE) {
      return ending;
    }
    if (method == null) {
      method = startNext();
    }
    Signal signal = method.step();
    if (caller.isSolved()) {
      return Signal.CONTINUE;
    } else if (signal != Signal.STALLED && signal != Signal.INFEASIBLE) {
      considerSparseFactor(method);
    } else {
      point = method.callerPoint();
      method = null;
      ending = signal == Signal.INFEASIBLE ? signal : handOver();
    }
    return ending;
  }

  /** Interrupts the active set for the interior point, if a sparse factor has become cheaper. */
  private void considerSparseFactor(Method running) {
    double work = running.expectedWork();
    if (work > GROWTH * workConsidered && waiting.contains(Stage.INTERIOR_POINT)) {
      Method interior = InteriorPoint.ifCheaperThan(state, work);
      if (interior == null) {
        workConsidered = work;
      } else {
        waiting.remove(Stage.INTERIOR_POINT);
        waiting.addFirst(stage);
        stage = Stage.INTERIOR_POINT;
        method = interior;
      }
    }
  }

  private Signal handOver() {
    double[] x = state.fromCaller(point).x();
    double[] proof = InfeasibilitySearch.near(state, x);
    if (proof != null) {
      point = state.toCaller(new Point(x, proof));
      return Signal.INFEASIBLE;
    }

    if (stage != Stage.CONTINUATION && stage != Stage.PRIMAL_DUAL) {
      caller.certifyNearbyOptimum();
    }
    if (caller.isSolved() || (!waiting.isEmpty() && !caller.isAtRounding())) {
      return Signal.CONTINUE;
    }
    SolveState next = caller.isAtRounding() ? null : presolve.retries.poll();
    if (next == null) {
      return Signal.STALLED;
    }
    state = next;
    point = Point.zero(caller.problem);
    enqueueStages();
    return Signal.CONTINUE;
  }

  @Override
  public double[] x() {
    return current().x();
  }

  @Override
  public double[] y() {
    return current().y();
  }

  private Point current() {
    try {
      return method == null ? point : method.callerPoint();
    } catch (CancellationException | ArithmeticException noProduct) {
      // The way back from eliminated columns takes a product, which a cut solve may be refused.
      return point;
    }
  }

  @Override
  public boolean asksForCertificates() {
    return true;
  }
}
