package dev.ell1.proximal.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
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
 * GPSR-BB (Figueiredo, Nowak and Wright, "Gradient projection for sparse reconstruction:
 * application to compressed sensing and other inverse problems", IEEE Journal of Selected Topics in
 * Signal Processing 1, 2007). With x = u − v and z = (u, v) ≥ 0 the lasso is a quadratic F, and
 *
 * <pre>
 * δ = (z − α∇F)₊ − z;   z ← z + sδ for the best s in [0, 1];   α ← ‖δ‖²/‖A(δu − δv)‖²
 * </pre>
 *
 * <p>Taking away what u and v have in common only lowers F, so x alone is stored.
 */
public final class Gpsr extends AbstractIteration {
  private static final Option<Integer> STAGES =
      Option.integer("stages", "[1, 100]", "the values of λ, evenly spaced in the logarithm")
          .withDefault(5);
  private static final Option<Boolean> MONOTONE =
      Option.flag("monotone", "search for the best s; false takes s = 1, and may diverge")
          .withDefault(true);

  /** An early stage ends when no entry of Aᴴr exceeds its λ by more than this share. */
  private static final double STAGE_EXCESS = 0.1;

  /** α is at most this multiple of the one before, in case A nearly annihilates δ. */
  private static final double MOST_GROWTH = 1e5;

  private final WeightedNorm norm = context.problem().norm();
  private final boolean monotone = context.option(MONOTONE);
  private final double lambda = context.problem().lambda();
  private final double spacing;
  private final double[] direction = new double[x.length];
  private final double[] image = new double[residual.length];
  private double alpha;
  private int stagesLeft;

  Gpsr(Context context) {
    super(context);
    double[] top = context.adjointOfData();
    alpha = Math.pow(Vectors.norm(b) / Vectors.norm(top), 2);
    int stages = context.hasStartX() ? 1 : context.option(STAGES);
    spacing = Math.pow(Math.max(1, norm.dual(top) / lambda), 1.0 / stages);
    stagesLeft = stages - 1;
  }

  /** One iteration: two products, no allocation. */
  @Override
  public Signal step() {
    products.adjoint(residual, back);
    if (stagesLeft > 0 && norm.dual(back) <= (1 + STAGE_EXCESS) * stageLambda()) {
      stagesLeft--;
    }
    double stageLambda = stageLambda();
    double slope = 0;
    double square = 0;
    double violation = 0; // ‖min(z, ∇F)‖²
    for (int j = 0; j < x.length; j++) {
      direction[j] = 0;
      for (int sign = 1; sign >= (norm.isNonnegative() ? 1 : -1); sign -= 2) {
        double part = Math.max(0, sign * x[j]);
        double gradient = stageLambda * norm.weight(j) - sign * back[j];
        if (part > 0 || gradient < 0) {
          double move = Math.max(-part, -alpha * gradient);
          double least = Math.min(part, gradient);
          direction[j] += sign * move;
          slope += move * gradient;
          square += move * move;
          violation += least * least;
        }
      }
    }
    if (stagesLeft == 0
        && context.usesPublishedStop()
        && Math.sqrt(violation) <= context.tolerance()) {
      return Signal.PUBLISHED_RULE_MET;
    } else if (!(slope < 0)) {
      return stagesLeft == 0 ? Signal.STALLED : Signal.CONTINUE;
    }
    products.apply(direction, image);
    double curvature = Vectors.dot(image, image);
    double share = monotone ? Math.min(1, -slope / curvature) : 1;
    Vectors.axpy(share, direction, x);
    Vectors.axpy(-share, image, residual);
    alpha = Math.min(square / curvature, MOST_GROWTH * alpha);
    return Signal.CONTINUE;
  }

  /** Returns the λ of this stage. */
  private double stageLambda() {
    return lambda * Math.pow(spacing, stagesLeft);
  }

  /** The solver {@code gpsr}: gradient projection with Barzilai-Borwein steps. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "gpsr",
          "Gradient projection for sparse reconstruction (Figueiredo, Nowak and Wright 2007)",
          Capabilities.serving(Model.LASSO)
              .with(Feature.REAL_X, Feature.NONNEGATIVE, Feature.WEIGHTS, Feature.ZERO_WEIGHTS)
              .promising(Promise.NO_ALLOCATION)
              .withPublishedStop(1e-2),
          List.of(STAGES, MONOTONE),
          Gpsr::new);
    }
  }
}
