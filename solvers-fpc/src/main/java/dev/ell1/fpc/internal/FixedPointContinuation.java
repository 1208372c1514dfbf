package dev.ell1.fpc.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.WeightedNorm;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Signal;
import java.util.List;

/**
 * Algorithm 3.2: shrinkage on a series of lassos, whose λ falls to the problem's.
 *
 * <pre>
 * here         in the paper
 * stageLambda  1/μ, the λ of this stage
 * back         −g, which is Aᴴr
 * </pre>
 */
public class FixedPointContinuation extends AbstractIteration {
  static final Capabilities CAPABILITIES =
      Capabilities.serving(Model.LASSO)
          .with(Feature.COMPLEX, Feature.REAL_X, Feature.NONNEGATIVE)
          .with(Feature.WEIGHTS, Feature.ZERO_WEIGHTS)
          .promising(Promise.NO_ALLOCATION)
          .withPublishedStop(FixedPointContinuation.USUAL_XTOL);

  private static final double USUAL_XTOL = 1e-4;
  private static final Option<Double> TAU =
      Option.real("tau", "(0, 2)", "the fixed step, in units of 1/‖A‖²")
          .withComputedDefault("2.665 − 1.665m/n, within [1, 1.999]");
  private static final Option<Double> ETA =
      Option.real("eta", "(1, inf]", "the factor on μ between stages; inf means one stage")
          .withDefault(4.0);
  private static final Option<Double> XTOL =
      Option.real("xtol", "(0, inf)", "the relative change of x that ends a stage")
          .withComputedDefault("1e-4, or the tolerance of the published stop");
  private static final Option<Double> GTOL =
      Option.real("gtol", "(0, inf]", "the excess of μ‖Aᴴr‖∞ over 1 that ends a stage")
          .withDefault(0.2);
  static final List<Option<?>> OPTIONS = List.of(TAU, ETA, XTOL, GTOL);

  /** The paper's longest step. It hardly damps an error along A's first singular vector. */
  private static final double LONGEST_PRINTED = 1.999;

  /** The longest step under the certified stop, which has to wait for that error too. */
  private static final double LONGEST_DAMPED = 1.9;

  final WeightedNorm norm = context.problem().norm();
  final boolean published = context.usesPublishedStop();
  final double fixedStep;
  final double[] next = new double[x.length];
  final double lambda = context.problem().lambda();
  private final double eta = context.option(ETA);
  private final double xtol =
      context.optionIfSet(XTOL).orElse(published ? context.tolerance() : USUAL_XTOL);
  private final double gtol = context.option(GTOL);
  double stageLambda;

  FixedPointContinuation(Context context) {
    super(context, context.problem().data());
    Problem problem = context.problem();
    double rate = (double) problem.operator().rowCount() / problem.operator().columnCount();
    double longest = published ? LONGEST_PRINTED : LONGEST_DAMPED;
    double tau =
        context
            .optionIfSet(TAU)
            .orElse(Math.max(1, Math.min(longest, 2.665 - 1.665 * rate))); // (4.2)
    fixedStep = tau / context.operatorNorm() / context.operatorNorm();
    stageLambda = lambda; // A warm start is taken to be near the answer, and skips the stages.
    if (!context.hasStartX()) {
      Vectors.scale(fixedStep, context.adjointOfData(), x);
      norm.shrink(x, 0, x);
      stageLambda = Math.max(lambda, norm.dual(context.adjointOfData()) / eta);
    }
    updateResidual();
  }

  /** One iteration: two products, no allocation. */
  @Override
  public Signal step() {
    products.adjoint(residual, back);
    double allowed = xtol * Math.sqrt(stageLambda / lambda) * Vectors.norm(x);
    if (move() > allowed || norm.dual(back) / stageLambda - 1 > gtol) {
      return Signal.CONTINUE;
    } else if (stageLambda == lambda) {
      return Signal.PUBLISHED_RULE_MET;
    }
    stageLambda = Math.max(lambda, stageLambda / eta);
    beginStage();
    return Signal.CONTINUE;
  }

  /** Moves x and its residual, and returns how far x went. */
  double move() {
    shrink(fixedStep);
    double distance = Vectors.distance(next, x);
    Vectors.copy(next, x);
    updateResidual();
    return distance;
  }

  /** Called when μ has risen. */
  void beginStage() {}

  /** Computes next ← soft(x + τAᴴr, τ/μ). */
  final void shrink(double tau) {
    Vectors.combine(1, x, tau, back, next);
    norm.shrink(next, tau * stageLambda, next);
  }

  /** The solver {@code fpc}: fixed-point continuation with a fixed step. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "fpc",
          "Fixed-point continuation (Hale, Yin and Zhang 2010)",
          CAPABILITIES,
          OPTIONS,
          FixedPointContinuation::new);
    }
  }
}
