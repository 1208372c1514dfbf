package dev.ell1.admm.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Context;
import dev.ell1.spi.Option;
import dev.ell1.spi.Request;
import dev.ell1.spi.Signal;
import dev.ell1.toolbox.Restarts;
import java.util.List;
import java.util.Optional;

/**
 * The primal method: (2.13), (2.16) and (2.17) in one, since they differ only in the fidelity.
 *
 * <pre>
 * here       in the paper
 * y          λy
 * σ          λβ
 * slack      r
 * residual   b − Ax
 * </pre>
 */
public final class PrimalAdm extends AlternatingDirection {
  private static final Option<Double> BETA =
      Option.real("beta", "(0, inf)", "the first penalty β on the constraint")
          .withComputedDefault("2m/(‖b‖₁‖A‖)");
  private static final Option<Double> TAU =
      Option.real("tau", "(0, 2)", "the step on x, in units of 1/‖A‖²; tau + gamma < 2")
          .withDefault(0.8);
  private static final Option<Double> GAMMA =
      Option.real("gamma", "(0, 2)", "the step on y, in units of β").withDefault(1.199);

  private final Fidelity fidelity = form.fidelity();
  private final Restarts restarts;
  private final double tau = context.option(TAU);
  private final double gamma = context.option(GAMMA);
  private final double norm = form.norm();
  private final double[] slack = new double[y.length];
  private final double[] predictedY = new double[y.length];
  private double sigma = 2 * form.lambda / norm / form.meanDatum();

  PrimalAdm(Context context) {
    super(context);
    sigma = context.optionIfSet(BETA).map(form::dualStep).orElse(sigma);
    if (context.hasStartX()) {
      form.residual(x, residual);
    }
    restarts = new Restarts(Restarts.isChosen(context), x, y, residual);
  }

  /** One iteration: two products, no allocation. */
  @Override
  public Signal step() {
    sigma *= restarts.beforeStep(sigma * norm);
    updateSlack();
    shrinkAlongGradient();
    updateMultiplier();
    return restarts.orDiverging(signal(x, predictedY), y);
  }

  /** r ← prox(y/β − (Ax − b)). */
  private void updateSlack() {
    Vectors.combine(1, residual, 1 / sigma, y, slack);
    fidelity.prox(slack, 1 / sigma, slack);
  }

  /** x ← soft(x − τAᴴ(Ax + r − b − y/β), τ/β). */
  private void shrinkAlongGradient() {
    double step = tau / (sigma * norm) / norm;
    Vectors.subtract(residual, slack, predictedY);
    Vectors.combine(1, y, sigma, predictedY, predictedY);
    form.adjoint(predictedY, back);
    Vectors.axpy(step, back, x);
    form.shrink(x, step, x);
    form.residual(x, residual);
  }

  /** y ← y − γβ(Ax + r − b). */
  private void updateMultiplier() {
    Vectors.subtract(residual, slack, slack);
    Vectors.axpy(gamma * sigma, slack, y);
  }

  @Override
  public double[] x() {
    return form.x(x);
  }

  /** The solver {@code padm}: the primal alternating direction method. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "padm",
          "Primal alternating direction method (Yang and Zhang 2011)",
          SplitForm.CAPABILITIES,
          List.of(BETA, TAU, GAMMA, RULE, Restarts.ADAPTIVE),
          PrimalAdm::new);
    }

    @Override
    public Optional<String> objection(Request request) {
      double tau = request.option(TAU);
      double gamma = request.option(GAMMA);
      return tau + gamma < 2
          ? Optional.empty()
          : Optional.of("it needs tau + gamma < 2, and they are " + tau + " and " + gamma);
    }
  }
}
