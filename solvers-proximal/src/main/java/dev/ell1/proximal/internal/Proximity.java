package dev.ell1.proximal.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.Penalty;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Signal;
import dev.ell1.toolbox.RelativeChange;

/**
 * The proximity algorithm (Chen, Shen, Suter and Xu, "A fast and accurate algorithm for ℓ1
 * minimization problems in compressive sampling", EURASIP Journal on Advances in Signal Processing,
 * 2015), written in the model's y so that one step serves every fidelity.
 *
 * <pre>
 * here       in the paper
 * x          u
 * y          −λβv
 * trend      −λβ(v − v⁻), which is −λβ(Au − w)
 * σ          λβ, the dual step
 * t          1/(λα), the primal step
 * </pre>
 */
public abstract class Proximity extends AbstractIteration {
  final Fidelity fidelity;
  final double[] y;
  final double[] trend;
  final double[] scratch;
  private final Penalty penalty;
  private final Schedule schedule;
  private final RelativeChange change;

  private Proximity(Context context) {
    super(context, context.problem().data());
    penalty = context.problem().penalty();
    fidelity = context.problem().fidelity();
    y = context.startY();
    change = new RelativeChange(context, x);
    scratch = new double[b.length];
    trend = new double[b.length];
    schedule = new Schedule(context, x, y, trend);
    if (!context.hasStartX() && !context.hasStartY()) {
      Vectors.scale(schedule.dualStep(), b, trend); // w⁰ = b
    }
  }

  /** One iteration: two products, no allocation. */
  @Override
  public final Signal step() {
    schedule.beforeStep();
    double t = schedule.primalStep();
    Vectors.combine(1, y, 1, trend, scratch);
    products.adjoint(scratch, back);
    Vectors.combine(1, x, t, back, back);
    penalty.prox(back, t, x); // x ← soft(x − (β/α)Aᴴ(2v − v⁻), 1/α)
    updateResidual();
    updateDual(residual, schedule.dualStep());
    return schedule.restarts.orDiverging(change.after(x), y);
  }

  /** Updates y and its trend from r = b − Ax. */
  abstract void updateDual(double[] r, double sigma);

  @Override
  public final double[] y() {
    return y;
  }

  /** Algorithm 2, from which w is eliminated. */
  static final class Merged extends Proximity {
    Merged(Context context) {
      super(context);
    }

    @Override
    void updateDual(double[] r, double sigma) {
      Vectors.combine(1, y, sigma, r, scratch);
      fidelity.proxConjugate(scratch, sigma, scratch); // v ← out(Ax + v − b, ε)
      Vectors.subtract(scratch, y, trend);
      Vectors.copy(scratch, y);
    }
  }

  /** Algorithm 1, with its w held as the slack b − w. */
  static final class Split extends Proximity {
    Split(Context context) {
      super(context);
    }

    @Override
    void updateDual(double[] r, double sigma) {
      Vectors.combine(1, r, 1 / sigma, y, scratch);
      fidelity.prox(scratch, 1 / sigma, scratch); // w ← the nearest to Ax + v within ε of b
      Vectors.combine(sigma, r, -sigma, scratch, trend);
      Vectors.axpy(1, trend, y); // v ← v + Ax − w
    }
  }

  /** The solver {@code proximity}: Algorithms 2 and 3 of Chen, Shen, Suter and Xu. */
  public static final class ProximityProvider extends AbstractSolverProvider {
    static final Capabilities CAPABILITIES =
        Capabilities.serving(Model.BP, Model.BPDN, Model.LASSO, Model.ENVELOPE)
            .with(Feature.COMPLEX, Feature.REAL_X, Feature.NONNEGATIVE)
            .with(Feature.WEIGHTS, Feature.ZERO_WEIGHTS)
            .promising(Promise.NO_ALLOCATION)
            .withPublishedStop(1e-5);

    /** For {@link java.util.ServiceLoader}. */
    public ProximityProvider() {
      super(
          "proximity",
          "Fixed-point proximity algorithm (Chen, Shen, Suter and Xu 2015, Algorithms 2 and 3)",
          CAPABILITIES,
          Schedule.OPTIONS,
          Merged::new);
    }

    @Override
    public int rank() {
      return 40;
    }
  }

  /** The solver {@code proximity-split}: Algorithm 1 of Chen, Shen, Suter and Xu. */
  public static final class SplitProximityProvider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public SplitProximityProvider() {
      super(
          "proximity-split",
          "Proximity algorithm with its auxiliary variable (Chen and others 2015, Algorithm 1)",
          ProximityProvider.CAPABILITIES,
          Schedule.OPTIONS,
          Split::new);
    }
  }
}
