package dev.ell1.proximal.internal;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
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
import dev.ell1.spi.TermKinds;
import dev.ell1.toolbox.Restarts;
import java.util.List;

/**
 * The primal-dual hybrid gradient method (Chambolle and Pock, "A first-order primal-dual algorithm
 * for convex problems with applications to imaging", Journal of Mathematical Imaging and Vision 40,
 * 2011). It needs only the proximity operators of the penalty g and of the fidelity's conjugate f*:
 *
 * <pre>
 * x ← prox of t·g at x + tAᴴy;   y ← prox of σ·f* at y + σ(2r − r⁻);   tσ‖A‖² &lt; 1
 * </pre>
 *
 * <p>r is b − Ax for the new x, and r⁻ for the one before.
 */
public final class Pdhg extends AbstractIteration {
  private static final Option<Double> SIGMA =
      Option.real("sigma", "(0, inf)", "the first σ, the step on y")
          .withComputedDefault("a guess at ‖y‖/‖r‖ from x = 0");
  private static final Option<Double> STEP =
      Option.real("step", "(0, 1)", "tσ, in units of 1/‖A‖²").withDefault(0.99);

  private final Penalty penalty = context.problem().penalty();
  private final Fidelity fidelity = context.problem().fidelity();
  private final Restarts restarts;
  private final double share = context.option(STEP);
  private final double norm = context.operatorNorm() > 0 ? context.operatorNorm() : 1;
  private final double[] y = context.startY();
  private double sigma;

  Pdhg(Context context) {
    super(context);
    sigma = context.optionIfSet(SIGMA).orElseGet(this::guessSigma);
    restarts = new Restarts(Restarts.isChosen(context), x, y, residual);
  }

  /** Returns a σ in the units of the data: the size of a feasible y, over that of a residual. */
  private double guessSigma() {
    double[] slope = b.clone();
    if (!fidelity.isConstraint()) {
      fidelity.subgradient(b, slope);
    }
    products.adjoint(slope, back);
    double gauge = penalty.dualGauge(back);
    double guess =
        fidelity.isConstraint()
            ? 1 / (gauge > 0 ? gauge : Vectors.normInf(back, Field.REAL))
            : Vectors.dot(slope, slope) / Math.max(1, gauge) / fidelity.value(b);
    return guess > 0 && Double.isFinite(guess) ? guess : 1;
  }

  /** One iteration: two products, no allocation. */
  @Override
  public Signal step() {
    sigma *= restarts.beforeStep(sigma * norm);
    double t = share / (sigma * norm) / norm;
    products.adjoint(y, back);
    Vectors.combine(1, x, t, back, back);
    penalty.prox(back, t, x);
    Vectors.axpy(-sigma, residual, y);
    updateResidual();
    Vectors.axpy(2 * sigma, residual, y);
    fidelity.proxConjugate(y, sigma, y);
    return fidelity.isConstraint() ? restarts.orDiverging(Signal.CONTINUE, y) : Signal.CONTINUE;
  }

  @Override
  public double[] y() {
    return y;
  }

  /** The solver {@code pdhg}: a primal-dual method for any pair of terms. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "pdhg",
          "Primal-dual hybrid gradient (Chambolle and Pock 2011), with restarts",
          Capabilities.serving(Model.BP, Model.values())
              .withComposite(TermKinds.ANY)
              .with(Feature.COMPLEX, Feature.REAL_X, Feature.NONNEGATIVE)
              .with(Feature.WEIGHTS, Feature.ZERO_WEIGHTS, Feature.ZERO_LAMBDA)
              .promising(Promise.NO_ALLOCATION),
          List.of(SIGMA, STEP, Restarts.ADAPTIVE),
          Pdhg::new);
    }

    @Override
    public int rank() {
      return 20;
    }
  }
}
