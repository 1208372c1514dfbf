package dev.ell1.proximal.internal;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.prox.WeightedNorm;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.spi.Signal;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Block coordinate gradient descent (Yun and Toh, "A coordinate gradient descent method for
 * ℓ1-regularized convex minimization", Computational Optimization and Applications 48, 2011), with
 * the Hessian taken as θI, the Gauss-Southwell-r rule and an exact line search:
 *
 * <pre>
 * d = soft(x + Aᴴr/θ, λ/θ) − x;   dⱼ ← 0 where |dⱼ| &lt; υ‖d‖∞;   x ← x + αd for the best α
 * </pre>
 */
public final class Cgd extends AbstractIteration {
  private static final Option<Double> BLOCK =
      Option.real("block", "(0, 1]", "the first υ; 1 moves one entry, and near 0 moves all")
          .withDefault(0.9);
  private static final Option<Double> FIRST_LAMBDA =
      Option.real("first-lambda", "[0, 1]", "the first λ, as a share of ‖Aᴴb‖∞; 0 means one stage")
          .withDefault(0.01);

  /** λ falls by this factor when θ‖d‖∞ is below the given share of it. */
  private static final double LAMBDA_FACTOR = 0.25;

  private static final double STAGE_VIOLATION = 0.1;

  /** υ falls by this factor after each step that is not short, down to the given least. */
  private static final double WIDENING = 0.9;

  private static final double LEAST_BLOCK = 0.01;

  /** An α below this, or above its inverse, shows that θ is wrong. */
  private static final double SHORT = 0.1;

  private final WeightedNorm norm = context.problem().norm();
  private final double lambda = context.problem().lambda();
  private final double[] direction = new double[x.length];
  private final double[] image = new double[residual.length];
  private double stageLambda;
  private double theta;
  private double block = context.option(BLOCK);

  Cgd(Context context) {
    super(context);
    double[] top = context.adjointOfData();
    theta = Math.pow(Vectors.norm(top) / Vectors.norm(b), 2);
    double first = context.hasStartX() ? 0 : context.option(FIRST_LAMBDA);
    stageLambda = Math.max(lambda, first * norm.dual(top));
  }

  /** One iteration: two products. */
  @Override
  public Signal step() {
    products.adjoint(residual, back);
    double largest = findDirection();
    while (stageLambda > lambda && theta * largest <= STAGE_VIOLATION * stageLambda) {
      stageLambda = Math.max(lambda, LAMBDA_FACTOR * stageLambda);
      largest = findDirection();
    }
    if (stageLambda == lambda
        && context.usesPublishedStop()
        && theta * largest <= context.tolerance()) {
      return Signal.PUBLISHED_RULE_MET;
    }
    for (int j = 0; j < x.length; j++) {
      direction[j] = Math.abs(direction[j]) < block * largest ? 0 : direction[j];
    }
    products.apply(direction, image);
    double alpha = bestStep();
    if (!(alpha > 0 && Double.isFinite(alpha))) {
      return Signal.STALLED;
    }
    for (int j = 0; j < x.length; j++) {
      boolean atZero = alpha == kink(j) || (norm.isNonnegative() && alpha > kink(j));
      x[j] = atZero ? 0 : x[j] + alpha * direction[j];
    }
    Vectors.axpy(-alpha, image, residual);
    theta = alpha < SHORT || alpha > 1 / SHORT ? theta / alpha : theta;
    block = alpha < SHORT ? block : Math.max(Math.min(block, LEAST_BLOCK), WIDENING * block);
    return Signal.CONTINUE;
  }

  /** Computes d for all entries, and returns ‖d‖∞. */
  private double findDirection() {
    Vectors.combine(1, x, 1 / theta, back, direction);
    norm.shrink(direction, stageLambda / theta, direction);
    Vectors.subtract(direction, x, direction);
    return Vectors.normInf(direction, Field.REAL);
  }

  /** Minimises along d. The derivative is linear in α, with a jump where an entry passes 0. */
  private double bestStep() {
    double curvature = Vectors.dot(image, image);
    double slope = 0;
    PriorityQueue<Integer> crossing = new PriorityQueue<>(Comparator.comparingDouble(this::kink));
    for (int j = 0; j < x.length; j++) {
      if (direction[j] != 0) {
        double sign = Math.signum(x[j] == 0 ? direction[j] : x[j]);
        slope += direction[j] * (sign * stageLambda * norm.weight(j) - back[j]);
        if (sign * direction[j] < 0) {
          crossing.add(j);
        }
      }
    }
    while (!crossing.isEmpty() && slope + kink(crossing.element()) * curvature < 0) {
      int j = crossing.remove();
      slope += 2 * stageLambda * norm.weight(j) * Math.abs(direction[j]);
      if (norm.isNonnegative() || slope + kink(j) * curvature >= 0) {
        return kink(j);
      }
    }
    return -slope / curvature;
  }

  /** Returns the α at which an entry passes 0, or +∞ if it moves away from 0. */
  private double kink(int j) {
    double alpha = -x[j] / direction[j];
    return alpha > 0 ? alpha : Double.POSITIVE_INFINITY;
  }

  /** The solver {@code cgd}: block coordinate gradient descent. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "cgd",
          "Block coordinate gradient descent (Yun and Toh 2011)",
          Capabilities.serving(Model.LASSO)
              .with(Feature.REAL_X, Feature.NONNEGATIVE, Feature.WEIGHTS, Feature.ZERO_WEIGHTS)
              .withPublishedStop(1e-3),
          List.of(BLOCK, FIRST_LAMBDA),
          Cgd::new);
    }
  }
}
