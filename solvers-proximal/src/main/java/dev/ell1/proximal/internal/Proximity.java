package dev.ell1.proximal.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.Penalty;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Signal;
import dev.ell1.toolbox.RelativeChange;
import dev.ell1.toolbox.Restarts;
import java.util.List;
import java.util.Optional;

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
public final class Proximity extends AbstractIteration {
  private static final Capabilities CAPABILITIES =
      Capabilities.serving(Model.BP, Model.BPDN, Model.LASSO, Model.ENVELOPE)
          .with(Feature.COMPLEX, Feature.REAL_X, Feature.NONNEGATIVE)
          .with(Feature.WEIGHTS, Feature.ZERO_WEIGHTS)
          .promising(Promise.NO_ALLOCATION)
          .withPublishedStop(1e-5);

  private static final Option<Double> ALPHA =
      Option.real("alpha", "(0, inf)", "the first α; x is thresholded at 1/α")
          .withComputedDefault("20(m/n)‖A‖²/‖Aᴴb‖∞");
  private static final Option<Double> STEP =
      Option.real("step", "(0, 1)", "β/α, in units of 1/‖A‖²").withDefault(0.999);
  private static final Option<Integer> UPDATES =
      Option.integer("updates", "[0, 100]", "T, how often α and β grow; 0 keeps them fixed")
          .withComputedDefault("⌊log₁₀((n/m)‖Aᴴb‖∞)⌋ + 1");
  private static final Option<Integer> PERIOD =
      Option.integer("period", "[1, inf)", "p, the iterations between updates").withDefault(20);
  private static final Option<Double> GROWTH =
      Option.real("growth", "[1, inf)", "the factor on α and β at an update").withDefault(4.0);
  private static final List<Option<?>> OPTIONS =
      List.of(ALPHA, STEP, UPDATES, PERIOD, GROWTH, Restarts.ADAPTIVE);

  /** The 20 in the paper's first α. */
  private static final double FIRST_ALPHA = 20;

  private final Fidelity fidelity = context.problem().fidelity();
  private final double[] y = context.startY();
  private final double[] trend = new double[b.length];
  private final double[] scratch = new double[b.length];
  private final Penalty penalty = context.problem().penalty();
  private final double norm = context.operatorNorm();
  private final double share = context.option(STEP);
  private final double growth = context.option(GROWTH);
  private final int period = context.option(PERIOD);
  private final Restarts restarts =
      new Restarts(Restarts.isChosen(context, UPDATES, PERIOD, GROWTH), x, y, trend);
  private final RelativeChange change = new RelativeChange(context, x);
  private final boolean split;
  private final long lastUpdate;
  private double sigma;
  private long steps;

  private Proximity(Context context, boolean split) {
    super(context, context.problem().data());
    this.split = split;
    Problem problem = context.problem();
    double rate = (double) problem.operator().rowCount() / problem.operator().columnCount();
    // The paper's ‖Aᴴb‖∞ in the units of the weights, unless b meets only unpenalised entries.
    double dual = problem.norm().dual(context.adjointOfData());
    double top = dual > 0 ? dual : Vectors.normInf(context.adjointOfData(), problem.norm().field());
    int updates = (int) Math.floor(Math.log10(top / rate)) + 1;
    lastUpdate = (long) period * context.optionIfSet(UPDATES).orElse(updates);
    Optional<Double> scaledAlpha = context.optionIfSet(ALPHA).map(alpha -> alpha / norm / norm);
    sigma = problem.lambda() * share * scaledAlpha.orElse(FIRST_ALPHA * rate / top);
    if (!context.hasStartX() && !context.hasStartY()) {
      Vectors.scale(sigma, b, trend); // w⁰ = b
    }
  }

  /** One iteration: two products, no allocation. */
  @Override
  public Signal step() {
    adjustSteps();
    double t = share / (sigma * norm) / norm;
    Vectors.combine(1, y, 1, trend, scratch);
    products.adjoint(scratch, back);
    Vectors.combine(1, x, t, back, back);
    penalty.prox(back, t, x); // x ← soft(x − (β/α)Aᴴ(2v − v⁻), 1/α)
    updateResidual();
    updateDual();
    return restarts.orDiverging(change.after(x), y);
  }

  private void adjustSteps() {
    if (restarts.isOn()) {
      sigma *= restarts.beforeStep(sigma * norm);
    } else if (steps > 0 && steps % period == 0 && steps <= lastUpdate) {
      // Algorithm 3 leaves v as it is, so y = −λβv grows with β.
      sigma *= growth;
      Vectors.scale(growth, y, y);
      Vectors.scale(growth, trend, trend);
    }
    steps++;
  }

  private void updateDual() {
    if (split) { // Algorithm 1, with its w held as the slack b − w
      Vectors.combine(1, residual, 1 / sigma, y, scratch);
      fidelity.prox(scratch, 1 / sigma, scratch); // w ← the nearest to Ax + v within ε of b
      Vectors.combine(sigma, residual, -sigma, scratch, trend);
      Vectors.axpy(1, trend, y); // v ← v + Ax − w
    } else { // Algorithm 2, from which w is eliminated
      Vectors.combine(1, y, sigma, residual, scratch);
      fidelity.proxConjugate(scratch, sigma, scratch); // v ← out(Ax + v − b, ε)
      Vectors.subtract(scratch, y, trend);
      Vectors.copy(scratch, y);
    }
  }

  @Override
  public double[] y() {
    return y;
  }

  /** The solver {@code proximity}: Algorithms 2 and 3 of Chen, Shen, Suter and Xu. */
  public static final class ProximityProvider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public ProximityProvider() {
      super(
          "proximity",
          "Fixed-point proximity algorithm (Chen, Shen, Suter and Xu 2015, Algorithms 2 and 3)",
          CAPABILITIES,
          OPTIONS,
          context -> new Proximity(context, /* split= */ false));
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
          CAPABILITIES,
          OPTIONS,
          context -> new Proximity(context, /* split= */ true));
    }
  }
}
