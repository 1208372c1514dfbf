package dev.ell1.auto.internal.analysis;

import dev.ell1.operators.internal.analysis.DirectSystem;
import dev.ell1.operators.internal.analysis.OperatorPair;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the methods by their cost. Denoising of a signal has a direct method. The interior
 * point reaches any tolerance in a few dozen factorisations, so it runs at once if they are cheap.
 * Otherwise primal-dual steps run first, until they have cost a share of what it would.
 */
final class MethodChoice implements Iteration {
  /** The primal-dual method is given the work of this many factorisations. */
  private static final double FACTORISATIONS = 8;

  /** With fewer steps than this it would hardly finish, so it is skipped. */
  private static final long FEWEST_STEPS = 200;

  /** A factor of this cost takes a few milliseconds. */
  private static final double TRIFLING_COST = 5e6;

  /** A step's work for each value of x, y and z, in the units of {@link DirectSystem#cost}. */
  private static final double STEP_WORK = 15;

  /** A dense product does this many multiplications in one such unit. */
  private static final double PRODUCT_SPEED = 2;

  /** A picture with more pixels takes the fewest steps before its factor is even considered. */
  private static final int SMALL_PICTURE = 1 << 12;

  private final AnalysisState state;
  private AnalysisMethod method;
  private @Nullable DirectSystem equations;
  private long steps;

  /** The step at which the interior point is next considered. */
  private long handOver = Long.MAX_VALUE;

  MethodChoice(AnalysisState state) {
    this.state = state;
    if (startsOptimal() || NullSpaceFit.settles(state)) {
      method = () -> Signal.STALLED;
    } else if (SignalDenoiser.serves(state)) {
      method = new SignalDenoiser(state);
    } else if (isLargePicture()) {
      method = new HybridGradient(state);
      handOver = 2 * FEWEST_STEPS;
    } else {
      AnalysisMethod interior = interiorPointIfDue();
      method = interior != null ? interior : new HybridGradient(state);
    }
  }

  private boolean startsOptimal() {
    return state.context.hasStartX()
        && state.context.hasStartY()
        && state.isOptimal(state.certify(state.x, state.y, state.z));
  }

  private boolean isLargePicture() {
    OperatorPair pair = state.pair;
    return pair.regularizer.isFilter()
        && pair.xLength > SMALL_PICTURE
        && pair.regularizer.operator().rowCount() > pair.operator.columnCount();
  }

  /** Returns the interior point if its turn has come, and otherwise notes when it will. */
  private @Nullable AnalysisMethod interiorPointIfDue() {
    OperatorPair pair = state.pair;
    DirectSystem direct = equations != null ? equations : DirectSystem.of(pair);
    equations = direct;
    handOver = Long.MAX_VALUE;
    if (direct == null) {
      return null;
    }
    double stepCost = STEP_WORK * (pair.xLength + pair.yLength + pair.zLength);
    stepCost += pair.operator.hasColumns() ? 2 * direct.storedValues() / PRODUCT_SPEED : 0;
    long allowed = (long) (FACTORISATIONS * direct.cost() / stepCost);
    if (direct.cost() > TRIFLING_COST && allowed > Math.max(steps, FEWEST_STEPS)) {
      handOver = allowed;
      return null;
    }
    return new StackedForm(state, direct);
  }

  @Override
  public Signal step() {
    if (steps >= handOver) {
      AnalysisMethod interior = interiorPointIfDue();
      method = interior != null ? interior : method;
    }
    steps++;
    Signal signal = method.step();
    if (signal != Signal.STALLED) {
      return signal;
    } else if (handOver < Long.MAX_VALUE) {
      steps = handOver;
      return Signal.CONTINUE;
    }
    return Infeasibility.proves(state) ? Signal.INFEASIBLE : signal;
  }

  @Override
  public double[] x() {
    return state.withinBounds(state.x);
  }

  @Override
  public double[] y() {
    return AnalysisState.stack(state.y, state.z);
  }

  @Override
  public boolean asksForCertificates() {
    return true;
  }
}
