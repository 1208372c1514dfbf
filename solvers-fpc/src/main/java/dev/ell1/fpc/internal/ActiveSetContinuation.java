package dev.ell1.fpc.internal;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Signal;
import dev.ell1.toolbox.ConjugateGradients;
import java.util.stream.Stream;

/**
 * FPC_AS (Wen, Yin, Goldfarb and Zhang, "A fast algorithm for sparse reconstruction based on
 * shrinkage, subspace optimization, and continuation", SIAM Journal on Scientific Computing 32,
 * 2010). Barzilai-Borwein shrinkage guesses the support and its signs. Once they settle, conjugate
 * gradients minimise the objective on them, where it is a smooth quadratic, and λ falls.
 */
public final class ActiveSetContinuation extends BarzilaiBorwein {
  private static final Option<Double> GAMMA =
      Option.real("gamma", "(0, 1)", "the factor on λ between stages").withDefault(0.1);
  private static final Option<Double> DELTA =
      Option.real("delta", "[1, inf]", "‖Aᴴr‖/‖subgradient‖ on the support at which it has settled")
          .withDefault(10.0);
  private static final Option<Integer> CG_STEPS =
      Option.integer("cg-steps", "[1, inf)", "the most conjugate gradient steps on one support")
          .withDefault(50);

  /** Within a stage, δ grows by this factor after each subspace step, which may have been early. */
  private static final double DELTA_GROWTH = 10;

  /** Conjugate gradients end when they have cut the gradient to this share. */
  private static final double REDUCTION = 0.03;

  /** A stage ends when no entry of the least subgradient is above this share of its λ. */
  private static final double STAGE_VIOLATION = 0.1;

  private final ConjugateGradients solver;
  private final double gamma = context.option(GAMMA);
  private final double firstDelta = context.option(DELTA);
  private final int cgSteps = context.option(CG_STEPS);
  private final double[] onSupport = new double[x.length];
  private final double[] descent = new double[x.length];
  private final double[] change = new double[x.length];
  private double delta = firstDelta;

  ActiveSetContinuation(Context context) {
    super(context);
    solver = new ConjugateGradients(this::applyHessian, onSupport);
  }

  /** One shrinkage, or one minimisation on the support. */
  @Override
  public Signal step() {
    products.adjoint(residual, back);
    double violation = findDescent();
    if (stageLambda == lambda && published && violation <= context.tolerance()) {
      return Signal.PUBLISHED_RULE_MET;
    } else if (stageLambda > lambda && violation <= STAGE_VIOLATION * stageLambda) {
      stageLambda = Math.max(lambda, gamma * Math.min(stageLambda, largestOffSupport()));
      delta = firstDelta;
      beginStage();
    } else if (hasSettled()) {
      minimiseOnSupport();
      delta *= DELTA_GROWTH;
      return Signal.CONTINUE;
    }
    move();
    return Signal.CONTINUE;
  }

  /** Computes minus the least subgradient, and returns its largest entry. */
  private double findDescent() {
    norm.shrink(back, stageLambda, descent);
    for (int j = 0; j < x.length; j++) {
      onSupport[j] = x[j] == 0 ? 0 : 1;
      descent[j] =
          x[j] == 0 ? descent[j] : back[j] - Math.copySign(stageLambda * norm.weight(j), x[j]);
    }
    return Vectors.normInf(descent, Field.REAL);
  }

  private double largestOffSupport() {
    for (int j = 0; j < x.length; j++) {
      change[j] = x[j] == 0 ? back[j] : 0;
    }
    return norm.dual(change);
  }

  /** The paper's test, on a support that b can determine. */
  private boolean hasSettled() {
    Vectors.multiply(onSupport, back, change);
    return Vectors.norm(change) > delta * Vectors.norm(descent)
        && Vectors.dot(onSupport, onSupport) <= residual.length;
  }

  /**
   * Entries that would change sign stop at 0. If that spoils the decrease, all stop where the first
   * of them reaches 0.
   */
  private void minimiseOnSupport() {
    solver.solve(descent, change, REDUCTION, Double.POSITIVE_INFINITY, cgSteps);
    double first = 1;
    for (int j = 0; j < x.length; j++) {
      first = x[j] * change[j] < 0 ? Math.min(first, -x[j] / change[j]) : first;
    }
    if (!moveIfLower(1) && first < 1) {
      moveIfLower(first);
    }
  }

  private boolean moveIfLower(double share) {
    for (int j = 0; j < x.length; j++) {
      boolean crosses = x[j] * change[j] < 0 && share >= -x[j] / change[j];
      direction[j] = crosses ? -x[j] : share * change[j];
    }
    products.apply(direction, image);
    if (Vectors.dot(image, image) / 2 >= Vectors.dot(descent, direction)) {
      return false;
    }
    Vectors.axpy(1, direction, x);
    Vectors.axpy(-1, image, residual);
    beginStage();
    return true;
  }

  private void applyHessian(double[] v, double[] out) {
    products.apply(v, image);
    products.adjoint(image, out);
  }

  /** The solver {@code fpc-as}: shrinkage, subspace optimisation and continuation. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "fpc-as",
          "Fixed-point continuation with an active set (Wen, Yin, Goldfarb and Zhang 2010)",
          Capabilities.serving(Model.LASSO)
              .with(Feature.REAL_X, Feature.NONNEGATIVE, Feature.WEIGHTS, Feature.ZERO_WEIGHTS)
              .promising(Promise.NO_ALLOCATION)
              .withPublishedStop(1e-6),
          Stream.concat(Stream.of(GAMMA, DELTA, CG_STEPS), SEARCH.stream()).toList(),
          ActiveSetContinuation::new);
    }
  }
}
