package dev.ell1.admm.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Context;
import dev.ell1.spi.Option;
import dev.ell1.spi.Request;
import dev.ell1.spi.Signal;
import dev.ell1.toolbox.Restarts;
import java.util.List;
import java.util.Optional;

/**
 * The dual method: (2.25), (2.27) and (2.29), with z eliminated. By Moreau's identity x + β(Aᴴy −
 * z) is the soft threshold of x + βAᴴy. That point is sparse and admissible, which x is only in the
 * limit, so it is the answer; and its residual is all that the step on y needs.
 *
 * <pre>
 * here       in the paper
 * y          λy
 * t          β/λ
 * back       λAᴴy
 * sparse     x + β(Aᴴy − z)
 * </pre>
 */
public final class DualAdm extends AlternatingDirection {
  private static final Option<Double> BETA =
      Option.real("beta", "(0, inf)", "the first penalty β on the dual constraint")
          .withComputedDefault("‖b‖₁/(m‖A‖)");
  private static final Option<Double> GAMMA =
      Option.real("gamma", "(0, 1.618]", "the step on x, in units of β").withDefault(1.618);

  private final DualStep dualStep;
  private final Restarts restarts;
  private final double gamma = context.option(GAMMA);
  private final double[] sparse = new double[x.length];
  private final double[] answer = x.clone();
  private double t = form.meanDatum() / form.norm() / form.lambda;

  DualAdm(Context context) {
    super(context);
    t = context.optionIfSet(BETA).map(form::primalStep).orElse(t);
    dualStep = new DualStep(context, form, t);
    if (context.hasStartY()) {
      form.adjoint(y, back);
    }
    restarts =
        dualStep.isExact()
            ? new Restarts(Restarts.isChosen(context), x, back, y)
            : new Restarts(Restarts.isChosen(context), x, y, back);
  }

  /** One iteration: two products, no allocation. */
  @Override
  public Signal step() {
    t /= restarts.beforeStep(dualStep.isExact() ? 1 / t : 1 / (t * form.norm()));
    threshold(sparse); // z ← the projection of Aᴴy + x/β
    form.residual(sparse, residual);
    Vectors.combine(1 - gamma, x, gamma, sparse, x); // x ← x − γβ(z − Aᴴy⁺), in two parts
    Vectors.axpy(-gamma * t, back, x);
    dualStep.update(residual, t, y, back);
    Vectors.axpy(gamma * t, back, x);
    threshold(answer);
    return restarts.orDiverging(signal(sparse, y), y);
  }

  private void threshold(double[] out) {
    Vectors.combine(1, x, t, back, out);
    form.shrink(out, t, out);
  }

  @Override
  public double[] x() {
    return form.x(answer);
  }

  /** The solver {@code dadm}: the dual alternating direction method. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "dadm",
          "Dual alternating direction method, the method of YALL1 (Yang and Zhang 2011)",
          SplitForm.CAPABILITIES,
          List.of(BETA, GAMMA, DualStep.KIND, RULE, Restarts.ADAPTIVE),
          DualAdm::new);
    }

    @Override
    public int rank() {
      return 30;
    }

    @Override
    public Optional<String> objection(Request request) {
      return request.optionIfSet(DualStep.KIND).flatMap(kind -> kind.objection(request.problem()));
    }
  }
}
