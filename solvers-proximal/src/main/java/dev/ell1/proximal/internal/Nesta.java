package dev.ell1.proximal.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Penalty;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Request;
import dev.ell1.spi.Signal;
import java.util.List;
import java.util.Optional;

/**
 * NESTA (Becker, Bobin and Candès, "NESTA: a fast and accurate first-order method for sparse
 * recovery", SIAM Journal on Imaging Sciences 4, 2011). With P the projection on the feasible set,
 * and u the gradient of the norm smoothed by μ:
 *
 * <pre>
 * x ← (1 − τ)·P(x − μu) + τ·P(x₀ − μΣαᵢuᵢ),   αᵢ = (i + 1)/2,   τ = 2/(k + 3)
 * </pre>
 *
 * <p>As printed it solves the smoothed problem, whose optimum is off by about μ. Under the
 * certified stop each stage smooths around the u of the stage before. That is the method of
 * multipliers, which reaches the true optimum while μ stays positive.
 */
public final class Nesta extends AbstractIteration {
  private static final Option<Double> MU =
      Option.real("mu", "(0, inf)", "published: the smoothing of the last stage")
          .withComputedDefault("1e-4 of the first μ, which is 0.9‖x₀‖∞");
  private static final Option<Integer> STAGES =
      Option.integer("stages", "[1, 100]", "published: T, the stages of continuation")
          .withDefault(5);

  /** The paper's μ₀ as a share of the largest entry, its tolerance there, and its window. */
  private static final double FIRST_MU = 0.9;

  private static final double FIRST_TOLERANCE = 0.1;
  private static final int WINDOW = 10;

  /** The default of the last μ, and the least μ of the certified form, as shares of μ₀. */
  private static final double LAST_MU = 1e-4;

  private static final double LEAST_MU = 1e-5;

  /** A certified stage ends once a gradient step is this share of the multiplier's move. */
  private static final double INEXACTNESS = 0.1;

  private final Penalty penalty = context.problem().penalty();
  private final FeasibleSet set = new FeasibleSet(context);
  private final double[] u = new double[x.length];
  private final double[] centre = new double[x.length];

  /** The point x₀ − μΣαᵢuᵢ. Its residual, like that of x, is in the set's reflected coordinates. */
  private final double[] anchor = new double[x.length];

  private final double[] anchorResidual = new double[b.length];
  private final double[] image = new double[b.length];
  private final double[] w = new double[b.length];
  private final double[] anchorW = new double[b.length];
  private final double[] answer = x.clone();
  private final double[] reflectedY;
  private final double[] y = context.startY();
  private final double[] recent = new double[WINDOW];
  private final boolean inconsistent;
  private final double firstMu;
  private final double lastMu;
  private double mu;
  private double lastMove = Double.POSITIVE_INFINITY;
  private int stage;
  private int k;
  private int due = WINDOW;

  Nesta(Context context) {
    super(context);
    Problem problem = context.problem();
    set.reflect(residual);
    set.project(residual, w);
    set.reflectBack(w);
    set.reflectBack(residual);
    products.adjoint(w, back);
    Vectors.axpy(1, back, x);
    inconsistent =
        problem.fidelity().excess(residual) > context.tolerance() * Vectors.norm(b)
            && context.provesInfeasibility(residual);
    if (context.hasStartY() && !context.usesPublishedStop()) {
      products.adjoint(y, centre);
    }
    reflectedY = inconsistent ? residual.clone() : y.clone();
    set.reflect(reflectedY);
    firstMu = FIRST_MU * Vectors.normInf(x, problem.operator().domain());
    lastMu = context.optionIfSet(MU).orElse(LAST_MU * firstMu);
    mu = firstMu;
    if (context.usesPublishedStop()) {
      nextPublishedStage();
    }
  }

  /** One iteration: two products, and one more at a restart. */
  @Override
  public Signal step() {
    if (inconsistent) {
      return Signal.INFEASIBLE;
    } else if (k == 0) {
      updateResidual();
      set.reflect(residual);
      Vectors.copy(x, anchor);
      Vectors.copy(residual, anchorResidual);
    }
    Vectors.combine(1, centre, 1 / mu, x, u);
    penalty.proxConjugate(u, 1 / mu, u);
    Vectors.combine(1, x, mu, centre, answer);
    penalty.prox(answer, mu, answer); // x + μ(centre − u), with exact zeros
    if (!context.usesPublishedStop()) {
      advance();
      return afterCertifiedStep();
    }
    double smoothed = penalty.value(answer) + mu * Vectors.dot(u, u) / 2;
    advance();
    penalty.prox(x, 0, answer);
    return afterPublishedStep(smoothed);
  }

  /** Both projections are affine in A·u and w, so that they share one product of each kind. */
  private void advance() {
    double alpha = (k + 1) / 2.0;
    double tau = 2.0 / (k + 3);
    products.apply(u, image);
    set.reflect(image);
    Vectors.axpy(-mu * alpha, u, anchor);
    Vectors.axpy(mu * alpha, image, anchorResidual);
    Vectors.axpy(mu, image, residual);
    set.project(residual, w);
    Vectors.scale(1 / mu, w, reflectedY);
    Vectors.copy(anchorResidual, image);
    set.project(image, anchorW);
    Vectors.combine(1 - tau, residual, tau, image, residual);
    Vectors.combine(1 - tau, w, tau, anchorW, w);
    set.reflectBack(w);
    products.adjoint(w, back);
    Vectors.axpy(tau, anchor, back);
    Vectors.axpy(-(1 - tau) * mu, u, back);
    Vectors.combine(1 - tau, x, 1, back, x);
    k++;
  }

  /** The paper's rule (3.9): the smoothed norm is close to its mean over the last ten steps. */
  private Signal afterPublishedStep(double smoothed) {
    int count = Math.min(k - 1, WINDOW);
    double mean = 0;
    for (int i = 0; i < count; i++) {
      mean += recent[i] / count;
    }
    recent[(k - 1) % WINDOW] = smoothed;
    double progress = (double) stage / context.option(STAGES);
    double tolerance = FIRST_TOLERANCE * Math.pow(context.tolerance() / FIRST_TOLERANCE, progress);
    if (count == 0 || Math.abs(smoothed - mean) > tolerance * mean) {
      return Signal.CONTINUE;
    } else if (progress == 1) {
      return Signal.PUBLISHED_RULE_MET;
    }
    nextPublishedStage();
    return Signal.CONTINUE;
  }

  private void nextPublishedStage() {
    stage++;
    k = 0;
    mu = firstMu * Math.pow(lastMu / firstMu, (double) stage / context.option(STAGES));
  }

  /** Tests the stage every ten steps. It halves μ when the multiplier converges slowly. */
  private Signal afterCertifiedStep() {
    if (k % WINDOW != 0) {
      return Signal.CONTINUE;
    }
    products.adjoint(y(), back);
    double move = Vectors.distance(u, centre);
    if (Vectors.distance(u, back) <= INEXACTNESS * move) {
      Vectors.copy(u, centre);
      mu = move > lastMove / 2 ? Math.max(mu / 2, LEAST_MU * firstMu) : mu;
      lastMove = move;
      k = 0;
      due = WINDOW;
    } else if (k >= due) {
      due += due / 2;
      k = 0;
    }
    return Signal.CONTINUE;
  }

  @Override
  public double[] x() {
    return answer;
  }

  @Override
  public double[] y() {
    Vectors.copy(reflectedY, y);
    set.reflectBack(y);
    return y;
  }

  /** The solver {@code nesta}: Nesterov's method on a smoothed norm. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "nesta",
          "Nesterov's method on a smoothed norm (Becker, Bobin and Candès 2011)",
          Capabilities.serving(Model.BP, Model.BPDN)
              .with(Feature.COMPLEX, Feature.REAL_X, Feature.NONNEGATIVE)
              .with(Feature.WEIGHTS, Feature.ZERO_WEIGHTS)
              .promising(Promise.NO_ALLOCATION)
              .withPublishedStop(1e-5),
          List.of(MU, STAGES),
          Nesta::new);
    }

    @Override
    public Optional<String> objection(Request request) {
      return FeasibleSet.objection(request.problem());
    }
  }
}
